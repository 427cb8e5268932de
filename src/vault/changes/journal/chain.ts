import { addToList } from "../../../base/values";
import { compareText } from "../../../base/words";
import { isUnfinished, type KeySet, type Run } from "./run";

/** Stands for all the files that no list in a chain names, which have all fared alike. */
const UNNAMED = Symbol("the other files");
type Key = string | typeof UNNAMED;

/** What has become of one file of one run. An `open` file has the run's change, which can be taken back. */
export type FileState = "open" | "blocked" | "kept" | "taken-back" | "unwritten";

export type StateCounts = Record<FileState, number>;

export function keysOf(run: Run): KeySet {
	return run.reversal?.keys ?? { except: [] };
}

/** A run's lists as sets. */
class Lists {
	readonly listed: ReadonlySet<Key>;
	readonly settled: ReadonlySet<Key>;
	readonly kept: ReadonlySet<Key>;
	readonly blocked: ReadonlySet<Key>;
	private readonly isOnly: boolean;

	constructor(readonly run: Run) {
		const keys = keysOf(run);
		this.isOnly = "only" in keys;
		this.listed = new Set("only" in keys ? keys.only : keys.except);
		this.settled = new Set(run.settled);
		this.kept = new Set(run.kept);
		this.blocked = new Set(run.blocked);
	}

	planned(key: Key): boolean {
		return this.listed.has(key) === this.isOnly;
	}

	/** An undo or a redo that was interrupted counts for nothing until recovery has found out how far it got. */
	wrote(key: Key): boolean {
		return this.planned(key) && !this.settled.has(key) && !(this.run.reversal && isUnfinished(this.run));
	}
}

/**
 * A run with its undos and redos. No run's log says what the others did: for each file, the last run that wrote it
 * decides. So the state is right after a crash at any moment, and whichever logs have arrived by sync.
 */
export class Chain {
	private readonly lists: Lists[];
	private readonly counts = new Map<Run, StateCounts>();

	/** `runs` is newest first, and not empty. */
	constructor(readonly runs: readonly Run[]) {
		this.lists = runs.map((run) => new Lists(run));
	}

	/** Undefined if it has not arrived by sync, or an older version of Tagsmith has removed it. */
	get original(): Run | undefined {
		return this.runs.find(({ reversal }) => !reversal);
	}

	/** The last run that made the change: the newest redo, or else the original. */
	get lastApplied(): Run | undefined {
		return this.runs.find(({ reversal }) => reversal?.kind !== "undo");
	}

	/** The run whose write the file has last had. */
	lastWriter(key: string): Run | undefined {
		return this.lists.find((each) => each.wrote(key))?.run;
	}

	stateOf(run: Run, key: Key): FileState {
		const own = this.lists[this.runs.indexOf(run)] as Lists;
		if (own.settled.has(key)) return "unwritten";
		const last = isUnfinished(run) ? own : (this.lists.find((each) => each.wrote(key)) ?? own);
		// The original run is open again after a redo.
		const isCurrent = last === own || (!run.reversal && last.run.reversal?.kind === "redo");
		if (!isCurrent) return "taken-back";
		if (run.state === "undone" || own.kept.has(key) || last.kept.has(key)) return "kept";
		return own.blocked.has(key) ? "blocked" : "open";
	}

	/** How many of a run's files are in each state. */
	count(run: Run): StateCounts {
		const known = this.counts.get(run);
		if (known) return known;
		const counts = { open: 0, blocked: 0, kept: 0, "taken-back": 0, unwritten: 0 };
		const own = this.lists[this.runs.indexOf(run)] as Lists;
		const named = new Set(
			this.lists.flatMap(({ listed, settled, kept, blocked }) => [
				...listed,
				...settled,
				...kept,
				...blocked,
			]),
		);
		let unnamed = run.files;
		for (const key of named) {
			if (!own.planned(key)) continue;
			counts[this.stateOf(run, key)]++;
			unnamed--;
		}
		counts[this.stateOf(run, UNNAMED)] += Math.max(0, unnamed);
		this.counts.set(run, counts);
		return counts;
	}

	/** How many files of a run can still be taken back, with or without a conflict. */
	remaining(run: Run): number {
		const { open, blocked } = this.count(run);
		return open + blocked;
	}

	/** The original run, if there is anything of it to undo. */
	get undoable(): Run | undefined {
		const { original } = this;
		return original && (this.remaining(original) > 0 || this.runs.some(isUnfinished)) ? original : undefined;
	}

	/** The undos that can be redone, newest first. */
	get redoable(): Run[] {
		return this.runs.filter((run) => run.reversal?.kind === "undo" && this.remaining(run) > 0);
	}

	/** The same chain with a newer status of one of its runs. */
	with(run: Run): Chain {
		return new Chain(this.runs.map((other) => (other.id === run.id ? run : other)));
	}
}

/** Groups runs that are newest first. The chain whose change was last made or redone comes first. */
export function chainsOf(runs: readonly Run[]): Chain[] {
	const groups = new Map<string, Run[]>();
	for (const run of runs) addToList(groups, run.reversal?.of ?? run.id, run);
	return [...groups.values()]
		.map((group) => new Chain(group))
		.sort((a, b) => compareText(b.lastApplied?.id ?? "", a.lastApplied?.id ?? ""));
}
