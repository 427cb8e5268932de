import * as fs from "node:fs";
import { dirname, join, sep } from "node:path";
import {
	decode,
	decodeLossily,
	encode,
	encodingOf,
	mayBeMisread,
	noteEncoding,
	type Encoding,
} from "../../base/encoding";
import { causeOf, codeOf, FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isWithinFolder, isNotePath } from "../../base/paths";
import { foldCase } from "../../base/words";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { FileChange, Files, FileStat, FileTimes } from "../../vault/platform";
import { ReusedBuffer } from "./reused-buffer";

const { O_RDONLY, O_RDWR, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants;
/** Far above any real note, and well below the longest string that Node can hold. */
const LARGEST_FILE = 128 * 1024 * 1024;

export function statOf({ birthtimeMs, mtimeMs, size }: fs.Stats): FileStat {
	return { ctime: Math.round(birthtimeMs || mtimeMs), mtime: mtimeMs, size };
}

export function unlessMissing<T>(work: () => T): T | undefined {
	try {
		return work();
	} catch (error) {
		if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
		throw error;
	}
}

/** The system lets root write anything, but the user's mark still counts. */
function refuseReadOnly({ mode }: fs.Stats): void {
	if ((mode & 0o222) === 0) throw new FileError(outcome("read-only-file"));
}

function readAll(descriptor: number, stats: fs.Stats, into: ReusedBuffer): Buffer {
	if (!stats.isFile()) throw new FileError(outcome("not-ordinary-file"));
	if (stats.size > LARGEST_FILE) throw new FileError(outcome("too-large"));
	const bytes = into.take(stats.size);
	let length = 0;
	while (length < bytes.length) {
		const count = fs.readSync(descriptor, bytes, length, bytes.length - length, length);
		if (count === 0) break;
		length += count;
	}
	return bytes.subarray(0, length);
}

function textOf(bytes: Buffer, decodeCarefully: (bytes: Uint8Array) => string = decode): string {
	const text = bytes.toString();
	return mayBeMisread(text) ? decodeCarefully(bytes) : text;
}

/** In place, because a new file would have a new creation time. The journal makes that safe. */
function overwrite(descriptor: number, bytes: Uint8Array, oldLength: number): void {
	for (let at = 0; at < bytes.length;) at += fs.writeSync(descriptor, bytes, at, bytes.length - at, at);
	if (bytes.length < oldLength) fs.ftruncateSync(descriptor, bytes.length);
}

/** Some disks give a path back in another letter case or composition. */
function placeKey(place: string): string {
	return foldCase(join(place, sep));
}

/** A vault on disk. Node's synchronous calls are several times as fast as its promises for small files. */
export class DiskFiles implements Files {
	readonly writesInPlace = true;
	readonly encodings = new Map<string, Encoding>();
	/** Why the index has only a part of a note's characters. */
	readonly garbled = new Map<string, string>();
	/** Folders known to lie inside the vault, until the event loop next turns. */
	private readonly checkedFolders = new Set<string>();
	private readonly oldBytes = new ReusedBuffer();
	/** Apart from the old ones, which are put back if a write fails. */
	private readonly newBytes = new ReusedBuffer();

	/** `root` has no symbolic link in it. */
	constructor(
		private readonly root: string,
		private readonly index: VaultIndex,
		private readonly configDir: string,
	) {}

	async checkWritable(path: string): Promise<void> {
		// A link to any other file is refused when the file is read.
		if (this.isConfigFile(path)) this.checkInside(join(this.root, path));
		let place = this.locate(path);
		let stats = unlessMissing(() => fs.statSync(place));
		// A new file needs a folder that can be written in.
		while (!stats) stats = unlessMissing(() => fs.statSync((place = dirname(place))));
		refuseReadOnly(stats);
		fs.accessSync(place, fs.constants.W_OK);
	}

	async read(path: string): Promise<string | undefined> {
		return this.withFile(path, O_RDONLY, (descriptor, stats) => {
			const bytes = readAll(descriptor, stats, this.oldBytes);
			noteEncoding(this.encodings, path, bytes);
			return textOf(bytes);
		});
	}

	async readBytes(path: string): Promise<Uint8Array | undefined> {
		return this.withFile(path, O_RDONLY, (descriptor, stats) =>
			Buffer.from(readAll(descriptor, stats, this.oldBytes)),
		);
	}

	/** For the index, which should list the tags of a note that cannot be written, so that a run reports it. */
	readLossily(path: string): { text: string; stat: FileStat } | undefined {
		const decodeAnyhow = (bytes: Uint8Array): string => {
			try {
				return decode(bytes);
			} catch (error) {
				this.garbled.set(path, causeOf(error));
				return decodeLossily(bytes);
			}
		};
		this.garbled.delete(path);
		return this.withFile(path, O_RDONLY, (descriptor, stats) => ({
			text: textOf(readAll(descriptor, stats, this.oldBytes), decodeAnyhow),
			stat: statOf(stats),
		}));
	}

	async replace(change: FileChange, times?: FileTimes): Promise<boolean> {
		const { path, before, after, modified } = change;
		if (before === undefined) return this.create(path, after ?? "", change.encoding);
		const replaced = this.withFile(path, O_RDWR, (descriptor, stats) => {
			refuseReadOnly(stats);
			const old = readAll(descriptor, stats, this.oldBytes);
			if (textOf(old) !== before) return false;
			if (after === undefined) return true;
			const encoding = encodingOf(old);
			const bytes = encoding === "utf-8" ? this.newBytes.utf8Of(after) : encode(after, encoding);
			try {
				overwrite(descriptor, bytes, old.length);
			} catch (error) {
				// The old bytes need no new space, so this works on a full disk.
				overwrite(descriptor, old, Infinity);
				throw error;
			}
			const mtime = times?.mtime ?? modified;
			if (mtime !== undefined) fs.futimesSync(descriptor, stats.atime, new Date(mtime));
			this.noteWritten(path, fs.fstatSync(descriptor), after);
			return true;
		});
		if (replaced && after === undefined) {
			fs.unlinkSync(this.locate(path));
			this.index.delete(path);
		}
		return replaced ?? false;
	}

	async move(from: string, to: string): Promise<void> {
		const [source, target] = [this.locate(from), this.locate(to)];
		const text = (await this.read(from)) ?? "";
		const other = fs.lstatSync(target, { throwIfNoEntry: false });
		// On most disks, a name in another letter case is the same file.
		const isItself = foldCase(from) === foldCase(to) && other?.ino === fs.lstatSync(source).ino;
		if (other && !isItself) throw new FileError(outcome("file-exists", { path: to }));
		fs.mkdirSync(dirname(target), { recursive: true });
		fs.renameSync(source, target);
		this.index.delete(from);
		this.noteWritten(to, fs.statSync(target), text);
	}

	async restore(path: string, bytes: Uint8Array): Promise<void> {
		this.withFile(path, O_RDWR, (descriptor, stats) => {
			overwrite(descriptor, bytes, stats.size);
			this.noteWritten(path, fs.fstatSync(descriptor), decodeLossily(bytes));
		});
	}

	private create(path: string, text: string, encoding: Encoding = "utf-8"): boolean {
		const file = this.locate(path);
		if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
		fs.mkdirSync(dirname(file), { recursive: true });
		try {
			fs.writeFileSync(file, encode(text, encoding), { flag: "wx" });
		} catch (error) {
			if (codeOf(error) === "EEXIST") return false;
			fs.rmSync(file, { force: true });
			throw error;
		}
		this.noteWritten(path, fs.statSync(file), text);
		return true;
	}

	private noteWritten(path: string, stats: fs.Stats, text: string): void {
		if (!path.startsWith(".")) this.index.set(path, statOf(stats), isNotePath(path) ? text : undefined);
	}

	private isConfigFile(path: string): boolean {
		return isWithinFolder(path, this.configDir) && !path.includes("..");
	}

	private withFile<T>(
		path: string,
		access: number,
		use: (descriptor: number, stats: fs.Stats) => T,
	): T | undefined {
		// Vaults often share config files through links. One that needs no change is not worth a skip.
		const descriptor = unlessMissing(() =>
			access === O_RDONLY && this.isConfigFile(path)
				? fs.openSync(join(this.root, path), access | O_NONBLOCK)
				: fs.openSync(this.locate(path), access | O_NOFOLLOW | O_NONBLOCK),
		);
		if (descriptor === undefined) return undefined;
		try {
			return use(descriptor, fs.fstatSync(descriptor));
		} finally {
			fs.closeSync(descriptor);
		}
	}

	/** The file's place on disk. Throws if that is outside the vault, or if a link leads there. */
	private locate(path: string): string {
		const folder = path.slice(0, path.lastIndexOf("/") + 1);
		const file = `${this.root}/${path}`;
		if (!this.checkedFolders.has(folder)) {
			this.checkInside(join(this.root, folder));
			if (this.checkedFolders.size === 0) setImmediate(() => this.checkedFolders.clear());
			this.checkedFolders.add(folder);
		}
		// Windows cannot refuse a link while opening.
		if (O_NOFOLLOW === 0) this.checkInside(file);
		return file;
	}

	private checkInside(place: string): void {
		const real = unlessMissing(() => fs.realpathSync.native(place));
		if (real === undefined) this.checkInside(dirname(place));
		else if (!(real + sep).startsWith(join(this.root, sep))) throw new FileError(outcome("outside-vault"));
		else if (placeKey(real) !== placeKey(place)) throw new FileError(outcome("behind-link"));
	}
}
