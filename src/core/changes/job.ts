import type { Note } from "../markdown/note";
import type { FileChange, FileTimes } from "../platform";
import type { Sliced } from "../sliced";
import type { Edit } from "../text";

/** One file, as an operation sees it. */
export interface Source {
	readonly path: string;
	readonly text: string;
	/** Scanned on first use, once for all steps. */
	readonly note: Note;
	/** False when the step is about to create the file. */
	readonly exists: boolean;
	/** The file that the step named, when this one is its stand-in. */
	readonly standsFor?: string;
	/** Tells the user something about this file; the path is added. */
	warn(message: string): void;
	/** Lists the file as skipped for a part of the work, while the returned edits still apply. */
	leave(reason: string): void;
	/** Has the write leave the file with this modification time, for a note that states its own. */
	setModified(time: number): void;
	/** Sends the file to the trash. Only for undoing its creation: this cannot be undone in turn. */
	remove(): void;
}

/** Pure, and run again if the file changes before it is written. To skip the file, throw the reason. */
export type Operation = (source: Source) => readonly Edit[];

export interface Step {
	/** The heading under which the preview lists these edits. */
	group?: string;
	paths: readonly string[];
	operation: Operation;
	/** The same work as `operation`, for one that is slow enough on a long note to need pauses. */
	inSlices?: (source: Source) => Sliced<readonly Edit[]>;
	/** A missing file starts from this text, instead of being skipped. */
	initialText?: string;
	/** The step sets tags or fields, so for a file that must not change it goes to the file's stand-in. */
	usesStandIn?: boolean;
}

/** What to do, before any file is read. Steps that share a file must not edit the same characters. */
export interface Job {
	/** An imperative, as the history shows it: "Rename #a to #b". */
	title: string;
	steps: readonly Step[];
	warnings?: readonly string[];
	/** An operation that throws fails the whole job, instead of skipping its file. */
	strict?: boolean;
	/** Each file depends on those before it: they are written in turn, and the first failure ends the run. */
	inOrder?: boolean;
	/** Upkeep of derived data, which Undo must not land on: it is in the journal only while it runs. */
	unlisted?: boolean;
	times?: FileTimes;
}

export interface Skip {
	path: string;
	reason: string;
}

export interface Target {
	path: string;
	steps: readonly Step[];
	initialText: string | undefined;
	standsFor?: string;
}

export interface PlannedFile extends FileChange, Target {
	/** The edits again, under the group of the step that made them. */
	groups: readonly { group: string | undefined; edits: readonly Edit[] }[];
	warnings: readonly string[];
	/** What the operations left undone. */
	left: readonly string[];
}

/** What a job would do to the files as they are now. */
export interface Plan {
	job: Job;
	/** Only those that change. */
	files: readonly PlannedFile[];
	/** About the job and the files that do not change. */
	skipped: readonly Skip[];
	warnings: readonly string[];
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
