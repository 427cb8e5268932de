import { filterPaced, forEachPaced } from "../../../base/pacing";
import { extensionOf, fileNameOf } from "../../../base/paths";
import { isPrintableAscii, normalized } from "../../../base/words";
import { type Chain } from "../journal/chain";
import type { EntryInfo, EntryList } from "../journal/entries";
import { type Run } from "../journal/run";
import type { JournalParts } from "../journal/torn-files";
import { isSameNote } from "./identity";

/** The coarsest file times, those of FAT. */
const CLOCK_STEP_MILLISECONDS = 2_000;

/** An entry with the path that its file has now, or would have if it were there. */
export interface Located extends EntryInfo {
	place: string;
	/** The file at that path is another note: the entry's own has been seen elsewhere, or another entry's is there. */
	isForeign?: boolean;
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

/** Of the files that share an entry's creation time, those that may be its note. */
async function findRenamed(
	{ platform }: JournalParts,
	entry: Located,
	candidates: readonly string[],
): Promise<string[]> {
	const nameOf = (path: string): string => fileNameOf(path).toLowerCase();
	const sameName = candidates.filter((path) => nameOf(path) === nameOf(entry.path));
	const change = await entry.load().catch(() => undefined);
	const untouched: string[] = [];
	const edited: string[] = [];
	for (const path of sameName.length > 0 ? sameName : candidates) {
		const text = await platform.files.read(path).catch(() => undefined);
		if (text === undefined || !change) continue;
		if (text === change.after) untouched.push(path);
		else if (sameName.length > 0 || isSameNote(change, text)) edited.push(path);
	}
	return untouched.length > 0 ? untouched : edited;
}

/** Gives each entry the place at which it was found, unless an entry that was not found still has that place. */
function relocate(located: readonly Located[], found: Map<Located, string>): void {
	const byPlace = new Map(located.map((entry) => [entry.place, entry]));
	for (let isSettled = false; !isSettled;) {
		isSettled = true;
		for (const [entry, place] of found) {
			const holder = byPlace.get(place);
			if (!holder || found.has(holder)) continue;
			entry.isForeign = holder.isForeign = true;
			found.delete(entry);
			isSettled = false;
		}
	}
	for (const [entry, place] of found) entry.place = place;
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

	const byCreation = new Map<number | undefined, string[]>(missing.map(({ created }) => [created, []]));
	await forEachPaced(platform, index.filePaths(), (path) => {
		const { ctime = 0, mtime = 0 } = index.stat(path) ?? {};
		// Notes copied in one go share a creation time, but only those of the run were written since.
		const wasWritten = mtime > ctime + 1 && mtime > runTime - CLOCK_STEP_MILLISECONDS;
		if (wasWritten && !taken.has(path)) byCreation.get(ctime)?.push(path);
	});
	const found = new Map<Located, string>();
	await forEachPaced({ pause: () => platform.pause(), concurrency: 1 }, missing, async (entry) => {
		const isCandidate = (path: string): boolean =>
			!taken.has(path) && extensionOf(path) === extensionOf(entry.path);
		const candidates = (byCreation.get(entry.created) ?? []).filter(isCandidate);
		const [path, rival] = candidates.length > 0 ? await findRenamed(parts, entry, candidates) : [];
		if (rival !== undefined) entry.isForeign = true;
		else if (path !== undefined) {
			taken.add(path);
			found.set(entry, path);
		}
	});
	relocate(located, found);
	return located;
}

/**
 * The files of a run as an undo of it has to see them. Where a redo has made the change again, around later edits or by
 * force, that is the change to take back.
 */
export async function locateLatest(parts: JournalParts, chain: Chain, run: Run): Promise<EntryList<Located>> {
	const { entries, problems } = await parts.journal.entries(run);
	const byKey = new Map(entries.map((entry) => [entry.key, entry]));
	const isLatestRedo = (key: string, redo: Run): boolean => byKey.has(key) && chain.lastWriter(key) === redo;
	for (const redo of run.reversal ? [] : chain.runs) {
		if (redo.reversal?.kind !== "redo" || chain.remaining(redo) === 0) continue;
		for (const entry of (await parts.journal.entries(redo)).entries)
			if (isLatestRedo(entry.key, redo)) byKey.set(entry.key, entry);
	}
	return { entries: await locate(parts, [...byKey.values()], run.time), problems };
}
