import type { Encoding } from "../../base/encoding";
import { type Outcome, type Warning } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import type { Sliced } from "../../base/sliced";
import type { Edit } from "../../base/text";
import type { Note } from "../../syntax/markdown/note";
import type { FileChange, FileTimes } from "../platform";
import type { Limits } from "./check";
import { type Skip } from "./skip";

/** One file, as an operation sees it. */
export interface Source {
	readonly path: string;
	readonly text: string;
	/** Scanned on first use, once for all steps. */
	readonly note: Note;
	/** False when the step is about to create the file. */
	readonly exists: boolean;
	/** The file that the step named, when this one is its shadow note. */
	readonly shadowOf?: string;
	/** Tells the user something about this file; the path is added. */
	warn(warning: Outcome): void;
	/** Lists the file as skipped for a part of the work, while the returned edits still apply. */
	leave(reason: Outcome): void;
	/** Has the write leave the file with this modification time, for a note that states its own. */
	setModified(time: number): void;
	/** Has a missing file created, even if it stays empty. */
	create(encoding?: Encoding): void;
	/** Has the file deleted. Its text stays in the journal. */
	remove(): void;
	/** Has the file moved after its edits are made. Links to it are the job's concern. */
	moveTo(path: string): void;
}

/** Pure, and run again if the file changes before it is written. To skip the file, throw an `InputError` with the outcome. */
export type Operation = (source: Source) => readonly Edit[];

/** A step that declares its own `changes`, as one that follows references does, is exempt from the limits of its job. */
export interface Step extends Limits {
	/** The heading under which the preview lists these edits. */
	group?: string;
	paths: readonly string[];
	operation: Operation;
	/** The same work as `operation`, for one that is slow enough on a long note to need pauses. */
	inSlices?: (source: Source) => Sliced<readonly Edit[]>;
	/** A missing file starts from this text, instead of being skipped. */
	initialText?: string;
	/** The step sets tags or fields, so for a file that must not change it goes to the file's shadow note. */
	usesShadow?: boolean;
	/** The step was added because of what the job's own steps change. */
	isFollowUp?: boolean;
	/** The step's file is already the shadow note of this one. */
	shadowOf?: string | undefined;
}

/** What to do, before any file is read. Steps that share a file must not edit the same characters. */
export interface Job extends Limits {
	/** An imperative, as the history shows it: "Rename #a to #b". */
	title: string;
	steps: readonly Step[];
	warnings?: readonly Warning[];
	/** Whether a file lies within what the caller has confined the job to. Steps that follow up on its plan keep to this. */
	isInScope?: ((path: string) => boolean) | undefined;
	/** Files that the job has already found it must leave. */
	skipped?: readonly Skip[];
	/** An operation that throws fails the whole job, instead of skipping its file. */
	strict?: boolean;
	/**
	 * Each file depends on those before it. They are written in turn, the first failure ends the run, and an undo takes
	 * back all of them or none.
	 */
	inOrder?: boolean;
	/** Notes that the earlier text only links to, so that an undo without them would lose their content. */
	undoNeeds?: readonly string[];
	/** It follows something that the user did elsewhere, so only an undo that names it takes it back. */
	automatic?: boolean;
	/** Gives the warnings that need the user's consent, such as merges, as they are once no other run can write. */
	recheck?: () => Promise<readonly Outcome[]>;
	/** Upkeep of derived data, which Undo must not land on: it is in the journal only while it runs. */
	unlisted?: boolean;
	times?: FileTimes;
}

export interface Target {
	path: string;
	steps: readonly Step[];
	/** Stands in for `steps` where those need text that is too much to hold for all files at once. */
	loadSteps?: (() => Promise<readonly Step[]>) | undefined;
	initialText: string | undefined;
	shadowOf?: string | undefined;
	/** For an undo or a redo, the path under which the original run knew the file. */
	key?: string | undefined;
}

export type Effect = "create" | "edit" | "delete";

/** What is to happen to one file. */
export interface PlannedFile extends Target, Omit<FileChange, "before" | "after"> {
	effect: Effect;
	/** The text that the edits are for. A large plan keeps only its fingerprint, and `Planner.load` reads it again. */
	basis: { text: string | undefined } | { fingerprint: string };
	/** The edits again, under the group of the step that made them. */
	groups: readonly { group: string | undefined; edits: readonly Edit[] }[];
	warnings: readonly Warning[];
	/** What the operations left undone. */
	left: readonly Outcome[];
}

/** A planned file with its whole text before and after. Nothing may hold one for each file of a run. */
export type LoadedFile = PlannedFile & FileChange;

/** What a job would do to the files as they are now. Its size follows the edits, and not the files' text. */
export interface Plan {
	job: Job;
	/** Only those that change. */
	files: readonly PlannedFile[];
	/** About the job and the files that do not change. */
	skipped: readonly Skip[];
	warnings: readonly Warning[];
	/** Planning was stopped, so files are missing. */
	cancelled: boolean;
}

export interface Report {
	/** For `history.undo`. Absent when nothing was written. */
	id?: string;
	changed: string[];
	skipped: Skip[];
	warnings: string[];
	/** Present when the run was stopped before its end. */
	cancelled?: true;
	/** The changes as a unified diff. */
	diff: () => string;
}

/** How a run is made. */
export interface RunOptions extends Control {
	dryRun?: boolean;
}

/** The options of a run as the core sees them. */
export interface WriteOptions extends RunOptions {
	/** The user asked for it in the app, and no script did. Its report then keeps no diff, as nobody can ask for one. */
	byUser?: boolean;
	/** Called with what `Job.recheck` finds and the plan had not warned of. It throws to refuse the run. */
	review?: (warnings: readonly Warning[]) => void;
	/** Counts the files planned in a run that goes on to write them. */
	onPlanProgress?: Control["onProgress"];
}
