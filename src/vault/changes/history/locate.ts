import { filterPaced, forEachPaced } from "../../../base/pacing";
import { fileNameOf } from "../../../base/paths";
import { isPrintableAscii, normalized } from "../../../base/words";
import type { EntryInfo } from "../journal/entries";
import type { JournalParts } from "../journal/torn-files";
import { isSameNote } from "./identity";

/** The coarsest file times, those of FAT. */
const CLOCK_STEP_MILLISECONDS = 2_000;

/** An entry with the path that its file has now, or would have if it were there. */
export interface Located extends EntryInfo {
	place: string;
}

/** Finds a file whose name has its accents encoded in the other way, as after sync between two systems. */
function spellingFinder({ index }: JournalParts): (path: string) => string | undefined {
	let byNormalized: Map<string, string> | undefined;
	return (path) => {
		if (index.stat(path)) return path;
		if (isPrintableAscii(path)) return undefined;
		byNormalized ??= new Map(index.filePaths().map((file) => [normalized(file), file]));
		return byNormalized.get(normalized(path));
	};
}

/** Of the files that share an entry's creation time, the only one that is its note. */
async function findRenamed(
	{ platform, index }: JournalParts,
	entry: Located,
	candidates: readonly string[],
): Promise<string | undefined> {
	const nameOf = (path: string): string => fileNameOf(path).toLowerCase();
	const sameName = candidates.filter((path) => nameOf(path) === nameOf(entry.path));
	const change = await entry.load().catch(() => undefined);
	const untouched: string[] = [];
	const edited: string[] = [];
	for (const path of sameName.length > 0 ? sameName : candidates) {
		const text = await platform.files.read(path).catch(() => undefined);
		if (text === undefined || !change) continue;
		if (text === change.after) untouched.push(path);
		else if (sameName.length > 0 || (candidates.length === 1 && isSameNote(change, text))) edited.push(path);
	}
	const [path, rival] = untouched.length > 0 ? untouched : edited;
	// The file that has the old name now may be the note itself, saved anew by another editor.
	const present = index.stat(entry.place) && (await platform.files.read(entry.place).catch(() => undefined));
	const isInDoubt = untouched.length === 0 && change && present !== undefined && isSameNote(change, present);
	return rival === undefined && !isInDoubt ? path : undefined;
}

/** Finds where the files of a run are now. A renamed or moved note is known by its creation time and its text. */
export async function locate(
	parts: JournalParts,
	entries: readonly EntryInfo[],
	runTime: number,
): Promise<Located[]> {
	const { platform, index } = parts;
	const find = spellingFinder(parts);
	const located: Located[] = [];
	const taken = new Set<string>();
	// The index does not list the files of the config folder.
	const findMoved = async (path: string): Promise<string | undefined> =>
		find(path) ?? ((await platform.files.readBytes(path).catch(() => undefined)) && path);
	await forEachPaced(platform, entries, async (entry, position) => {
		const moved = entry.movedTo === undefined ? undefined : await findMoved(entry.movedTo);
		const place = moved ?? find(entry.path) ?? entry.path;
		located[position] = { ...entry, place };
		// Another note may have taken the name since.
		if (entry.created === undefined || index.stat(place)?.ctime === entry.created) taken.add(place);
	});
	const missing = await filterPaced(
		platform,
		located,
		({ place, effect, movedTo }) => !taken.has(place) && effect === "edit" && movedTo === undefined,
	);
	if (missing.length === 0) return located;

	const places = new Set(located.map(({ place }) => place));
	const byCreation = new Map<number | undefined, string[]>(missing.map(({ created }) => [created, []]));
	await forEachPaced(platform, index.filePaths(), (path) => {
		const { ctime = 0, mtime = 0 } = index.stat(path) ?? {};
		// Notes copied in one go share a creation time, but only those of the run were written since.
		const wasWritten = mtime > ctime + 1 && mtime > runTime - CLOCK_STEP_MILLISECONDS;
		if (wasWritten && !places.has(path)) byCreation.get(ctime)?.push(path);
	});
	await forEachPaced({ pause: () => platform.pause(), concurrency: 1 }, missing, async (entry) => {
		const candidates = (byCreation.get(entry.created) ?? []).filter((path) => !places.has(path));
		const path = candidates.length > 0 ? await findRenamed(parts, entry, candidates) : undefined;
		if (path === undefined) return;
		places.add(path);
		entry.place = path;
	});
	return located;
}
