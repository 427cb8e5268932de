import type { DataWriteOptions, ListedFiles, Stat } from "obsidian";

export type Encoding = "utf8" | "base64";

/** A path and all that is at or below it now. Hidden paths come with no entries. */
export interface Survey {
	path: string;
	entries: [path: string, stat: Stat][];
}

/** What the page can ask of the vault's folder. Paths are relative to it, and "/" is the folder itself. */
export interface Operations {
	read(path: string, encoding: Encoding): string;
	/** A read by the metadata cache, which tests count and disturb apart from a plugin's reads. */
	index(path: string): { text: string; stat: Stat | null };
	write(path: string, data: string, encoding: Encoding, options?: DataWriteOptions): void;
	append(path: string, data: string, encoding: Encoding, options?: DataWriteOptions): void;
	stat(path: string): Stat | null;
	/** Of the entry itself. Throws if there is none. */
	lstat(path: string): { isLink: boolean; mode: number };
	list(path: string): ListedFiles;
	mkdir(path: string): void;
	remove(path: string): void;
	rmdir(path: string, recursive: boolean): void;
	rename(path: string, newPath: string): void;
	copy(path: string, newPath: string): void;
	survey(path: string): Survey;
}

export interface Request {
	id: number;
	name: keyof Operations;
	args: [path: string, ...rest: unknown[]];
}

/** With an id it answers a request. Without one it reports a change from outside. */
export interface Reply {
	id?: number;
	result?: unknown;
	error?: { message: string; code?: string };
	changes?: Survey[];
}

export function isHidden(path: string): boolean {
	return path.startsWith(".") || path.includes("/.");
}
