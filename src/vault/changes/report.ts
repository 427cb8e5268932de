import { describeWarning, outcome, type Warning } from "../../base/outcomes";
import { forEachPaced, type Pace } from "../../base/pacing";
import { detached } from "../../base/text";
import type { FileChange, Platform, Spool } from "../platform";
import { fileDiff } from "./diff";
import type { Plan, PlannedFile, Report, WriteOptions } from "./job";
import { isChange, MOST_CHARACTERS_KEPT } from "./plan-file";
import type { Planner } from "./planner";
import { type Skip, skipOf } from "./skip";

/** What became of a plan's files. */
export interface Results {
	/** Files that were written. */
	written: readonly PlannedFile[];
	/** Files that had changed since they were planned, and then needed nothing. */
	needless: readonly PlannedFile[];
	failed: readonly Skip[];
	cancelled: boolean;
}

/** A report without its diff. */
export type Summary = Omit<Report, "diff">;

function inMemory(text: string): () => string {
	const copy = detached(text);
	return () => copy;
}

/** Gathers the diff of a report. That of a small run is worked out when it is asked for, and that of a large one now. */
export class Diffs {
	private readonly parts: (() => string)[] = [];
	private room = MOST_CHARACTERS_KEPT;
	private spool: Spool | undefined;
	private readonly isWanted: boolean;

	constructor(
		private readonly platform: Pick<Platform, "createSpool">,
		{ byUser }: WriteOptions,
	) {
		this.isWanted = !byUser;
	}

	/** Files may come in any order, so each says where it belongs. */
	add(position: number, change: FileChange): void {
		if (!this.isWanted) return;
		this.room -= (change.before ?? change.after ?? "").length;
		if (this.room > 0) this.parts[position] = () => fileDiff(change);
		else this.parts[position] = (this.spool ??= this.platform.createSpool?.() ?? inMemory)(fileDiff(change));
	}

	readonly text = (): string => {
		if (!this.isWanted) throw new Error("A run that the user made in the app keeps no diff.");
		return this.parts.map((part) => part()).join("");
	};
}

/** What a plan and these of its files skip and warn of. */
export async function remarksOf(
	pace: Pace,
	plan: Plan,
	files = plan.files,
): Promise<{ skipped: Skip[]; warnings: Warning[] }> {
	const skipped = [...plan.skipped];
	const warnings = [...plan.warnings];
	await forEachPaced(pace, files, (file) => {
		for (const reason of file.left) skipped.push(skipOf(file.path, reason));
		for (const warning of file.warnings) warnings.push(warning);
	});
	return { skipped, warnings };
}

/** Without results, the summary of a dry run. */
export async function summaryOf(pace: Pace, plan: Plan, results?: Results): Promise<Summary> {
	const { written = plan.files, needless = [], failed = [], cancelled = plan.cancelled } = results ?? {};
	const { skipped, warnings } = await remarksOf(pace, plan, [...written, ...needless]);
	if (cancelled) warnings.push(outcome("cancelled"));
	return {
		changed: written.map(({ path, movedTo }) => movedTo ?? path),
		skipped: [...skipped, ...failed],
		warnings: warnings.map(describeWarning),
		...(cancelled ? { cancelled } : {}),
	};
}

/** The report of a run that has no file to write, or that was cancelled before the first. */
export async function emptyReport(pace: Pace, plan: Plan, cancelled = plan.cancelled): Promise<Report> {
	const summary = await summaryOf(pace, plan, { written: [], needless: [], failed: [], cancelled });
	return { ...summary, diff: () => "" };
}

export async function dryReport(
	{ platform, planner }: { platform: Platform; planner: Planner },
	plan: Plan,
	options: WriteOptions,
): Promise<Report> {
	const diffs = new Diffs(platform, options);
	await forEachPaced(platform, options.byUser ? [] : plan.files, async (planned, position, slice) => {
		// A file that has gone since it was planned a moment ago has no diff to show.
		const file = await planner.load(planned, slice).catch(() => undefined);
		if (file && isChange(file)) diffs.add(position, file);
	});
	return { ...(await summaryOf(platform, plan)), diff: diffs.text };
}
