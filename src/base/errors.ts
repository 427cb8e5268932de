import { describeOutcome, outcome, type Outcome } from "./outcomes";
import { lineAndColumn } from "./text";
import { isRecord } from "./values";

/** A request that cannot be met as given. Its message is for the user, and nothing has been written. */
export class InputError extends Error {
	override name = "InputError";
	readonly outcome: Outcome;

	/** An error that can become the reason for a skipped file is given an outcome, so that the skip has a code. */
	constructor(cause: string | Outcome = "", options?: ErrorOptions) {
		super(typeof cause === "string" ? cause : describeOutcome(cause), options);
		this.outcome = typeof cause === "string" ? outcome("refused", { message: cause }) : cause;
	}
}

/** A mistake at a known place in a file. `line` and `column` count from 1, from the top of the file. */
export class SourceError extends InputError {
	override name = "SourceError";

	constructor(
		readonly reason: string,
		readonly line: number,
		readonly column: number,
	) {
		super(outcome("invalid-source", { reason, line, column }));
	}
}

export function sourceErrorAt(text: string, offset: number, reason: string): SourceError {
	const { line, column } = lineAndColumn(text, offset);
	return new SourceError(reason, line, column);
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** A file that cannot be read or written. The message gives the cause, and whoever reports it adds the path. */
export class FileError extends Error {
	override name = "FileError";
	readonly outcome: Outcome;

	constructor(cause: string | Outcome = "", options?: ErrorOptions) {
		super(typeof cause === "string" ? cause : describeOutcome(cause), options);
		this.outcome = typeof cause === "string" ? outcome("file-error", { message: cause }) : cause;
	}
}

const SYSTEM_CAUSES: Record<string, Outcome> = {
	EACCES: outcome("permission-denied"),
	EPERM: outcome("permission-denied"),
	EROFS: outcome("read-only-disk"),
	ENOSPC: outcome("disk-full"),
	EDQUOT: outcome("quota-used"),
	EFBIG: outcome("too-large-for-system"),
	EBUSY: outcome("busy"),
	EISDIR: outcome("is-folder"),
	ELOOP: outcome("is-link"),
};

/** The system's code for a failed file operation, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
	return isRecord(error) && typeof error.code === "string" ? error.code : undefined;
}

/** Why something failed for a file, in the user's words where the system's are known. */
export function causeOf(error: unknown): string {
	const known = SYSTEM_CAUSES[codeOf(error) ?? ""];
	return known ? describeOutcome(known) : messageOf(error);
}

/** Whether an error is one that the user or the disk can cause. Any other is a defect in Tagsmith. */
export function isExpected(error: unknown): boolean {
	return error instanceof InputError || error instanceof FileError || /^E[A-Z]+$/.test(codeOf(error) ?? "");
}

/** The outcome of a failed read or write. Phones give such errors no code, so none is taken for a defect. */
export function outcomeOf(error: unknown): Outcome {
	if (error instanceof InputError || error instanceof FileError) return error.outcome;
	return SYSTEM_CAUSES[codeOf(error) ?? ""] ?? outcome("file-error", { message: messageOf(error) });
}
