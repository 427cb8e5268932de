import { outcome } from "../../../base/outcomes";
import { forEachPaced } from "../../../base/pacing";
import { addToList } from "../../../base/values";
import type { VaultIndex } from "../../index/vault-index";
import type { Platform } from "../../platform";
import type { Plan } from "../job";
import type { Planner } from "../planner";
import { type Skip, skipFor, skipOf } from "../skip";
import type { EntryInfo } from "./entries";
import { type Journal, needsRecovery } from "./journal";
import { isUnfinished, type Run } from "./run";
import { findTear, type Tear } from "./torn-write";

/** Far longer than a run takes from one write to the next. */
const WRITE_GAP_MILLISECONDS = 30_000;

export interface JournalParts {
	platform: Platform;
	index: VaultIndex;
	planner: Planner;
	journal: Journal;
}

export interface TornFile extends Tear {
	key: string;
	path: string;
	found: Uint8Array;
}

export interface TornFiles {
	/** Files that look half written, and that the run can have left so. */
	torn: TornFile[];
	/** Files that look the same, but that the user must have shortened. */
	shortened: TornFile[];
	failed: Skip[];
}

/** The entries whose write may have been cut short, the latest for each file first. */
export async function entriesAtRisk(journal: Journal, run: Run): Promise<EntryInfo[]> {
	const all = [...(await journal.entries(run, "undo")).entries, ...(await journal.entries(run)).entries];
	const suspects = new Set(run.suspect);
	return all.filter(({ key, effect }) => effect !== "delete" && (isUnfinished(run) || suspects.has(key)));
}

/** Looks at the files of these entries for what an interrupted or failed write leaves. */
export async function findTornFiles(
	{ platform, index, planner }: JournalParts,
	{ suspect, attempt }: Run,
	entries: readonly EntryInfo[],
): Promise<TornFiles> {
	const byPath = new Map<string, EntryInfo[]>();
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
			const key = changes[0]?.key ?? path;
			const tear = findTear(await Promise.all(changes.map(({ load }) => load())), found, suspects.has(key));
			if (tear === "intact") writeTimes.push(index.stat(path)?.mtime ?? 0);
			else if (tear !== "edited") findings.push({ ...tear, key, path, found });
		} catch (error) {
			failed.push(skipFor(path, error));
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

/** Keeps runs away from files that an earlier run left half written, since an edit would hide the damage from recovery. */
export class TornFileGuard {
	/** By run and status, so that a large interrupted run is not read again for each small edit. */
	private atRisk = new Map<string, EntryInfo[]>();

	constructor(private readonly parts: JournalParts) {}

	/** The plan with such files skipped. The runs in `recovered` have been seen to. */
	async screen(plan: Plan, recovered: readonly Run[] = []): Promise<Plan> {
		if (plan.files.length === 0) return plan;
		const { runs } = await this.parts.journal.contents(true);
		const risky = runs.filter((run) => needsRecovery(run) && !recovered.some(({ id }) => id === run.id));
		const known = this.atRisk;
		this.atRisk = new Map();
		const skips = new Map<string, Skip>();
		for (const run of risky) {
			const status = JSON.stringify([run.id, run.state, run.suspect]);
			const entries = known.get(status) ?? (await entriesAtRisk(this.parts.journal, run));
			this.atRisk.set(status, entries);
			for (const path of await this.tornPaths(plan, run, entries))
				skips.set(path, skipOf(path, outcome("half-written", { title: run.title })));
		}
		if (skips.size === 0) return plan;
		const files = plan.job.inOrder ? [] : plan.files.filter(({ path }) => !skips.has(path));
		return { ...plan, files, skipped: [...plan.skipped, ...skips.values()] };
	}

	private async tornPaths(plan: Plan, run: Run, entries: readonly EntryInfo[]): Promise<string[]> {
		const planned = new Set(plan.files.map(({ path }) => path));
		const shared = entries.filter(({ path }) => planned.has(path));
		const { torn, shortened } = await findTornFiles(this.parts, run, shared);
		// Telling the one from the other needs the times of all the run's files.
		const sorted = shortened.length > 0 ? (await findTornFiles(this.parts, run, entries)).torn : torn;
		return sorted.map(({ path }) => path).filter((path) => planned.has(path));
	}
}
