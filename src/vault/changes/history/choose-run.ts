import { InputError } from "../../../base/errors";
import { compareText } from "../../../base/words";
import type { Device } from "../../platform";
import { type Chain, chainsOf } from "../journal/chain";
import type { JournalContents } from "../journal/journal";
import { isFrom, isUnfinished, type Run } from "../journal/run";

/** A run, with the chain that tells its state. */
export interface ChainedRun {
	run: Run;
	chain: Chain;
}

export function findRun({ runs, problems, incomplete }: JournalContents, id: string): ChainedRun {
	const problem = problems.find((each) => each.id === id);
	if (problem) throw new InputError(problem.message);
	const run = runs.find((each) => each.id === id);
	const chain = run && chainsOf(runs).find((each) => each.runs.includes(run));
	if (run && chain) return { run, chain };
	throw new InputError(
		incomplete.includes(id)
			? "Only a part of this change's record is here. If it comes by sync, try again when the rest has arrived."
			: "This change is not in the history. Newer changes may have pushed it out, so choose one that the history lists.",
	);
}

/** Taking back an older run in place of an unreadable newer one would not be what was asked. */
function checkNoneNewer({ problems }: JournalContents, id: string | undefined): void {
	const problem = problems.find((each) => each.id > (id ?? ""));
	if (problem)
		throw new InputError(problem.message + (id ? " An older change can be chosen from the history." : ""));
}

function nothingTo(verb: "undo" | "redo", other: Run | undefined): InputError {
	if (!other) return new InputError(`There is nothing to ${verb}.`);
	return new InputError(
		`There is nothing to ${verb} from this device. To ${verb} “${other.reversal?.title ?? other.title}”, which came from another one, choose it from the history.`,
	);
}

/** The run that an undo of this id means. Without one, it is the change that this device last made or redid. */
export function runToUndo(contents: JournalContents, device: Device, id: string | undefined): ChainedRun {
	if (id !== undefined) {
		const { run, chain } = findRun(contents, id);
		const { kept } = chain.count(run);
		if (chain.remaining(run) + kept > 0 || chain.runs.some(isUnfinished)) return { run, chain };
		const verb = run.reversal?.kind === "undo" ? "redone" : "undone";
		throw new InputError(`“${run.reversal?.title ?? run.title}” has been ${verb} already.`);
	}
	const chains = chainsOf(contents.runs).filter(({ undoable }) => undoable && !undoable.automatic);
	const chain = chains.find(({ lastApplied }) => lastApplied && isFrom(device, lastApplied));
	checkNoneNewer(contents, chain?.lastApplied?.id);
	if (chain?.undoable) return { run: chain.undoable, chain };
	throw nothingTo("undo", chains[0]?.undoable);
}

/** The undo that a redo takes back: the one with this id, the newest of the run with this id, or this device's newest. */
export function undoToRedo(contents: JournalContents, device: Device, id: string | undefined): ChainedRun {
	if (id !== undefined) {
		const { run, chain } = findRun(contents, id);
		if (run.reversal?.kind === "undo") return runToUndo(contents, device, id);
		const [undo] = chain.redoable;
		if (undo) return { run: undo, chain };
		throw new InputError(`“${run.reversal?.title ?? run.title}” is not undone, so there is nothing to redo.`);
	}
	const undos = chainsOf(contents.runs)
		.flatMap((chain) => chain.redoable.map((run) => ({ run, chain })))
		.sort((a, b) => compareText(b.run.id, a.run.id));
	const own = undos.find(({ run }) => isFrom(device, run));
	checkNoneNewer(contents, own?.run.id);
	if (own) return own;
	throw nothingTo("redo", undos[0]?.run);
}
