import { compareText, counted, formatCount } from "../../../base/words";
import type { Device } from "../../platform";
import { type Chain, chainsOf } from "../journal/chain";
import { isFrom, isUnfinished, type Run } from "../journal/run";
import type { ChainedRun } from "./choose-run";

/** One line of the history, in the words that the view and the command line share. */
export interface HistoryItem extends ChainedRun {
	origin: string;
	state: string;
	/** It is still being written, although its log looks like that of an interrupted run. */
	isUnderWay: boolean;
}

/** What taking this run back is called. */
export function verbFor({ reversal }: Partial<Run>): "Undo" | "Redo" {
	return reversal?.kind === "undo" ? "Redo" : "Undo";
}

function describeOrigin(run: Run, device: Device): string {
	if (!run.origin) return "An earlier version";
	if (isFrom(device, run)) return run.origin.byScript ? "A script" : "This device";
	return run.origin.byScript ? "A script on another device" : "Another device";
}

function describeState(run: Run, chain: Chain): string {
	if (isUnfinished(run)) return "interrupted";
	const { open, blocked, kept, "taken-back": takenBack } = chain.count(run);
	const files = counted(open + blocked + kept + takenBack, "file");
	const past = verbFor(run) === "Redo" ? "redone" : "undone";
	if (takenBack > 0 && open + blocked + kept === 0) return `${files}, ${past}`;
	const parts = [
		[takenBack, past],
		[blocked, "in conflict"],
		[kept, "kept"],
	] as const;
	return [
		files,
		...parts.flatMap(([count, word]) => (count > 0 ? `${formatCount(count)} ${word}` : [])),
	].join(", ");
}

/** `underWay` is the id of the run that is being written now, if one is. */
export function itemOf({ run, chain }: ChainedRun, device: Device, underWay?: string): HistoryItem {
	const isUnderWay = run.id === underWay && isUnfinished(run);
	const state = isUnderWay ? "under way" : describeState(run, chain);
	return { run, chain, origin: describeOrigin(run, device), state, isUnderWay };
}

/** Every run, undo and redo, newest first. */
export function itemsOf(runs: readonly Run[], device: Device, underWay: string | undefined): HistoryItem[] {
	return chainsOf(runs)
		.flatMap((chain) => chain.runs.map((run) => itemOf({ run, chain }, device, underWay)))
		.sort((a, b) => compareText(b.run.id, a.run.id));
}
