import { isList, isRecord, stringsIn } from "../../../base/values";
import type { Device } from "../../platform";

/** Only version 0.1.0 wrote `undoing`. With `undone`, nothing more is to be taken back, whatever the other lists say. */
const STATES = ["running", "done", "undoing", "undone"] as const;
export type RunState = (typeof STATES)[number];

/** When a run, or its completion, began to write, and in which way. */
export interface Attempt {
	time: number;
	inPlace: boolean;
}

export interface Origin extends Device {
	byScript: boolean;
}

/** Some of the files of an original run, in whichever form is shorter. */
export type KeySet = { only: string[] } | { except: string[] };

/** What makes a run an undo or a redo. */
export interface Reversal {
	kind: "undo" | "redo";
	/** The id and the title of the original run, also for the redo of an undo. */
	of: string;
	title: string;
	keys: KeySet;
}

/** What is known of a run before it writes its first file. */
export interface RunHeader {
	title: string;
	/** How many files it is to change. */
	files: number;
	/** Version 0.1.0 stored none. */
	origin: Origin | undefined;
	/** These three are the job's. */
	inOrder: boolean;
	automatic: boolean;
	undoNeeds: readonly string[];
	reversal: Reversal | undefined;
}

/**
 * What has become of a run. Each change is a new line of its log, so a crash cannot spoil the earlier ones.
 * Files are named by their keys: see `JournalEntry.key`.
 */
export interface RunStatus {
	state: RunState;
	/** Files that it never wrote. Version 0.1.0 listed those that it had undone here too. */
	settled: string[];
	/** Files whose write failed and may have left them half done. */
	suspect: string[];
	/** Files that are not to be taken back, because the user chose so or because they needed nothing. */
	kept: string[];
	/** Files that the last attempt to take them back had to leave. */
	blocked: string[];
	attempt?: Attempt | undefined;
}

export interface Run extends RunHeader, RunStatus {
	id: string;
	time: number;
	/** How many parts were written before the first file. */
	parts: number;
}

export function isUnfinished(run: Run): boolean {
	return run.state === "running" || run.state === "undoing";
}

export function interruption({ state, title, reversal }: Run): string {
	const kind = state === "undoing" ? "undo" : reversal?.kind;
	return `${kind ? `The ${kind} of ` : ""}“${reversal?.title ?? title}” was interrupted.`;
}

/**
 * Whether a run was made on this device. The app and Node cannot see each other's ids, so between the two it is the
 * copy of the vault that tells. A run without an origin counts as this device's.
 */
export function isFrom(device: Device, { origin }: Run): boolean {
	if (!origin) return true;
	return origin.program === device.program ? origin.id === device.id : origin.vaultCopy === device.vaultCopy;
}

/** Whether a run was made in this very copy of the vault, so that none of its files can be on their way by sync. */
export function isLocal(device: Device, run: Run): boolean {
	return isFrom(device, run) && (run.origin?.vaultCopy ?? device.vaultCopy) === device.vaultCopy;
}

function readOrigin(stored: unknown): Origin | undefined {
	if (!isRecord(stored)) return undefined;
	return {
		program: stored.program === "app" ? "app" : "node",
		id: String(stored.id),
		vaultCopy: Number(stored.vaultCopy),
		byScript: stored.byScript === true,
	};
}

function readReversal(stored: unknown): Reversal | undefined {
	if (!isRecord(stored)) return undefined;
	const { only, except } = isRecord(stored.keys) ? stored.keys : ({} as Record<string, unknown>);
	return {
		kind: stored.kind === "redo" ? "redo" : "undo",
		of: String(stored.of),
		title: String(stored.title),
		keys: isList(except) ? { except: stringsIn(except) } : { only: stringsIn(only) },
	};
}

function readAttempt(stored: unknown): Attempt | undefined {
	return isRecord(stored) ? { time: Number(stored.time), inPlace: stored.inPlace === true } : undefined;
}

/** A run from the lines of its log. `plannedFiles` stands in for the count that version 0.1.0 did not store. */
export function readRun(
	id: string,
	plannedFiles: number,
	header: Record<string, unknown>,
	lines: readonly (Record<string, unknown> | undefined)[],
): Run {
	const status = lines.filter((line) => STATES.some((state) => state === line?.state)).at(-1);
	return {
		id,
		title: String(header.title),
		time: Number(header.time),
		parts: Number(header.parts),
		files: typeof header.files === "number" ? header.files : plannedFiles,
		origin: readOrigin(header.origin),
		inOrder: header.inOrder === true,
		automatic: header.automatic === true,
		undoNeeds: stringsIn(header.undoNeeds),
		reversal: readReversal(header.reversal),
		state: (status?.state ?? "running") as RunState,
		settled: stringsIn(status?.settled),
		suspect: stringsIn(status?.suspect),
		kept: stringsIn(status?.kept),
		blocked: stringsIn(status?.blocked),
		attempt: readAttempt(status ? status.attempt : header),
	};
}
