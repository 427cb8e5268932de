import type moment from "moment";
import type { Encoding } from "../base/encoding";
import type { Pace } from "../base/pacing";
import type { Edit } from "../base/text";

/** Times in milliseconds, size in bytes. `ctime` is the creation time, as in Obsidian. */
export interface FileStat {
	ctime: number;
	mtime: number;
	size: number;
}

export type FileTimes = Partial<Pick<FileStat, "ctime" | "mtime">>;

/** One file's step from one text to another. Undefined stands for no file. */
export interface FileChange {
	path: string;
	before: string | undefined;
	after: string | undefined;
	/** In text order. */
	edits: readonly Edit[];
	/** The modification time that the file is to have afterwards. Unlike write options, it suits an editor. */
	modified?: number | undefined;
	/** Where the file moves once its text has changed. */
	movedTo?: string | undefined;
	/** How a new file is encoded, if not as UTF-8. A file that exists keeps its encoding. */
	encoding?: Encoding | undefined;
}

/** Tells the places from which a vault is changed apart. */
export interface Device {
	program: "app" | "node";
	/** The same for every run of that program on one device. It reveals nothing about the device. */
	id: string;
	/** When the config folder was created on this disk. Both programs can see it, and each synced copy has its own. */
	vaultCopy: number;
}

/** Puts a text aside, and returns a way to get it back. */
export type Spool = (text: string) => () => string;

/** The vault's files. Only the writer calls the methods that change them. */
export interface Files {
	/** A write goes over the old bytes, so one that stops early never leaves less than there was. The app empties first. */
	readonly writesInPlace?: boolean;
	/** The files that were not UTF-8 when they were last read. */
	readonly encodings?: ReadonlyMap<string, Encoding>;
	/** Rejects if the file is read-only, or if a write there would go through a symbolic link. */
	checkWritable(path: string): Promise<void>;
	/** The text as the user has it: BOM and unsaved typing included. Throws if writing it back would damage it. */
	read(path: string): Promise<string | undefined>;
	readBytes(path: string): Promise<Uint8Array | undefined>;
	/** Makes the change if the file still holds `before`. Resolves to false, with nothing written, if not. */
	replace(change: FileChange, times?: FileTimes): Promise<boolean>;
	/** Gives a file another path, and changes no link to it. Rejects if another file has that path. */
	move(from: string, to: string): Promise<void>;
	/** Overwrites a file that an interrupted write has left half done. */
	restore(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** The plugin's own folder. Folders come into being as files are written in them. */
export interface Store {
	/** With `strictly`, bytes that are no text are an error. Otherwise they read as U+FFFD. */
	read(path: string, strictly?: boolean): Promise<string | undefined>;
	write(path: string, text: string): Promise<void>;
	append(path: string, text: string): Promise<void>;
	/** The names of a folder's files and folders; none if it is missing. */
	list(folder: string): Promise<string[]>;
	removeFile(path: string): Promise<void>;
	removeFolder(path: string): Promise<void>;
}

/** All that the core needs from Obsidian or from Node. */
export interface Platform extends Pace {
	files: Files;
	store: Store;
	/** The vault's config folder, as a vault path. */
	configDir: string;
	now(): Date;
	sleep(milliseconds: number): Promise<void>;
	/** Brings the index up to date with changes that it has not heard of, for these files or for all. */
	refresh(paths?: readonly string[]): Promise<void>;
	/** The names of the folders directly in a folder, empty ones included. The vault's root is the empty path. */
	subfolders?(folder: string): string[];
	saveSettings(data: Record<string, unknown>): Promise<void>;
	/** Writes the settings file with exactly this text. */
	writeSettings(text: string): Promise<void>;
	device(): Promise<Device>;
	/** Makes a place outside memory for the diffs of a very large run, where the platform can read one without waiting. */
	createSpool?(): Spool;
	/** Obsidian's own copy in the app, so that the plugin need not ship one. */
	moment: typeof moment;
	/** Names this process to others that share the vault, where the platform can. */
	process?: string;
	/** Whether a process so named still runs; undefined where that cannot be told. */
	isRunning?(process: string): boolean | undefined;
}
