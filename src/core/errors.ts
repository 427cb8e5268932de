import { lineAndColumn } from "./text";
import { isRecord } from "./values";

/** A request that cannot be met as given. Its message is for the user, and nothing has been written. */
export class InputError extends Error {
	override name = "InputError";
}

/** A mistake at a known place in a file. `line` and `column` count from 1, from the top of the file. */
export class SourceError extends InputError {
	override name = "SourceError";

	constructor(
		readonly reason: string,
		readonly line: number,
		readonly column: number,
	) {
		super(`${reason} (line ${line}, column ${column})`);
	}
}

export function sourceErrorAt(text: string, offset: number, reason: string): SourceError {
	const { line, column } = lineAndColumn(text, offset);
	return new SourceError(reason, line, column);
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** A file that cannot be read or written. The message gives the cause; whoever reports it adds the path. */
export class FileError extends Error {
	override name = "FileError";
}

const SYSTEM_CAUSES: Record<string, string> = {
	EACCES: "Permission was denied: it is read-only or unreadable.",
	EPERM: "Permission was denied: it is read-only or unreadable.",
	EROFS: "It is on a read-only disk.",
	ENOSPC: "The disk is full.",
	EDQUOT: "The disk quota is used up.",
	EFBIG: "It would be larger than the system allows.",
	EBUSY: "Another program is using it.",
	EISDIR: "It is a folder.",
	ELOOP: "It is a symbolic link.",
};

export function codeOf(error: unknown): string | undefined {
	return isRecord(error) && typeof error.code === "string" ? error.code : undefined;
}

/** Why something failed for a file, in the user's words where the system's are known. */
export function causeOf(error: unknown): string {
	return SYSTEM_CAUSES[codeOf(error) ?? ""] ?? messageOf(error);
}
