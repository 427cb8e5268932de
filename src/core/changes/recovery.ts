import { decodeLossily } from "../encoding";
import { causeOf } from "../errors";
import type { VaultIndex } from "../index/vault-index";
import { filterPaced, forEachPaced } from "../pacing";
import { fileNameOf } from "../paths";
import type { Platform } from "../platform";
import { addToList } from "../values";
import type { Skip } from "./job";
import type { Journal, JournalEntry, Run } from "./journal";
import type { Planner } from "./planner";
import { findTear, type Tear } from "./torn-write";

/** The coarsest file times, those of FAT. */
const CLOCK_STEP_MILLISECONDS = 2_000;
/** Far longer than a run takes from one write to the next. */
const WRITE_GAP_MILLISECONDS = 30_000;

interface RecoveryParts {
	platform: Platform;
	index: VaultIndex;
	planner: Planner;
	journal: Journal;
}

export interface Repairs {
	warnings: string[];
	failed: Skip[];
}

interface TornFile extends Tear {
	path: string;
	found: Uint8Array;
}

/** Sorts the files that look half written into those that the run can have left so, and those that it cannot. */
async function findTornFiles(
	{ platform, index, planner }: RecoveryParts,
	{ suspect, attempt }: Run,
	entries: readonly JournalEntry[],
): Promise<{ torn: TornFile[]; shortened: TornFile[]; failed: Skip[] }> {
	const byPath = new Map<string, JournalEntry[]>();
	for (const entry of entries) addToList(byPath, entry.path, entry);
	const suspects = new Set(suspect);
	const findings: TornFile[] = [];
	const failed: Skip[] = [];
	// The intact files tell when the run was writing, by the disk's own clock and also in a copy of the vault.
	const writeTimes = [attempt?.time ?? 0];
	await forEachPaced(platform, [...byPath], async ([path, changes]) => {
		if (planner.banOn(path)) return;
		try {
			const found = await platform.files.readBytes(path);
			if (!found) return;
			const tear = findTear(changes, found, suspects.has(path));
			if (tear === "intact") writeTimes.push(index.stat(path)?.mtime ?? 0);
			else if (tear !== "edited") findings.push({ ...tear, path, found });
		} catch (error) {
			failed.push({ path, reason: causeOf(error) });
		}
	});

	const isEdit = ({ path, shape }: TornFile): boolean => {
		if (shape === "garbled" || !attempt) return false;
		if (shape === "shorter" && attempt.inPlace) return true;
		const mtime = index.stat(path)?.mtime;
		return !!mtime && writeTimes.every((time) => Math.abs(mtime - time) > WRITE_GAP_MILLISECONDS);
	};
	return { torn: findings.filter((each) => !isEdit(each)), shortened: findings.filter(isEdit), failed };
}

/**
 * Gives files that a crash or a failed write left half written their earlier bytes. A note that the user has
 * shortened can look the same, so whichever text does not end up in the note is kept beside the journal.
 */
export async function repairTornFiles(
	parts: RecoveryParts,
	run: Run,
	entries: readonly JournalEntry[],
): Promise<Repairs> {
	const { platform, journal } = parts;
	const { torn, shortened, failed } = await findTornFiles(parts, run, entries);
	// The repair can be cut short in turn, and must then be recognised.
	const suspect = [...run.suspect, ...torn.map(({ path }) => path)];
	if (torn.length > 0) await journal.mark(run.id, { ...run, suspect }).catch(() => undefined);

	const warnings: string[] = [];
	for (const finding of [...torn, ...shortened]) {
		const { path, found, whole } = finding;
		try {
			if (torn.includes(finding)) {
				const copy = found.length > 0 && (await journal.keep(decodeLossily(found)));
				await platform.files.restore(path, whole);
				const held = copy ? `What it held is in ${copy}.` : "It was empty.";
				warnings.push(`${path}: It looked half written, and has been restored. ${held}`);
			} else {
				const copy = await journal.keep(decodeLossily(whole));
				warnings.push(`${path}: It was shortened since, and stays so. Its earlier text is in ${copy}.`);
			}
		} catch (error) {
			failed.push({ path, reason: causeOf(error) });
		}
	}
	return { warnings, failed };
}

/** The entries by where their files are now. A renamed or moved note is known by its creation time and text. */
export async function followRenames(
	{ platform, index }: RecoveryParts,
	entries: readonly JournalEntry[],
	runTime: number,
): Promise<Map<string, JournalEntry>> {
	const located = new Map<string, JournalEntry>();
	await forEachPaced(platform, entries, (entry) => void located.set(entry.path, entry));
	// Another note may have taken the name since.
	const missing = await filterPaced(
		platform,
		entries,
		({ path, created }) => created !== undefined && index.stat(path)?.ctime !== created,
	);
	if (missing.length === 0) return located;

	const byCreation = new Map<number | undefined, string[]>(missing.map(({ created }) => [created, []]));
	await forEachPaced(platform, index.filePaths(), (path) => {
		const { ctime = 0, mtime = 0 } = index.stat(path) ?? {};
		// Notes copied in one go share a creation time, but only those of the run were written since.
		const wasWritten = mtime > ctime + 1 && mtime > runTime - CLOCK_STEP_MILLISECONDS;
		if (wasWritten && !located.has(path)) byCreation.get(ctime)?.push(path);
	});
	const nameOf = (path: string): string => fileNameOf(path).toLowerCase();

	await forEachPaced({ pause: () => platform.pause(), concurrency: 1 }, missing, async (entry) => {
		const candidates = (byCreation.get(entry.created) ?? []).filter((path) => !located.has(path));
		const sameName = candidates.filter((path) => nameOf(path) === nameOf(entry.path));
		const found: string[] = [];
		for (const path of sameName.length > 0 ? sameName : candidates) {
			const text = await platform.files.read(path).catch(() => undefined);
			if (text === entry.after) found.push(path);
		}
		const [path, rival] = found.length > 0 || index.stat(entry.path) ? found : sameName;
		if (path === undefined || rival !== undefined) return;
		located.delete(entry.path);
		located.set(path, entry);
	});
	return located;
}
