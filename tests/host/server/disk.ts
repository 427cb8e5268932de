import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import type { DataWriteOptions, ListedFiles, Stat } from "obsidian";
import { type Encoding, isHidden, type Operations, type Survey } from "./protocol";

const OWNER_READ = 0o400;
const OWNER_WRITE = 0o200;

export function systemError(code: string, message: string): Error {
	return Object.assign(new Error(`${code}: ${message}`), { code });
}

export function childPath(folder: string, name: string): string {
	return folder === "/" ? name : `${folder}/${name}`;
}

/** Writes in place, and never leaves the time unchanged: the system's clock is coarser than a test is quick. */
export function writeInPlace(file: string, data: string | Uint8Array, flag = "w", mtime?: number): void {
	const before = fs.statSync(file, { throwIfNoEntry: false });
	fs.writeFileSync(file, data, { flag });
	const after = fs.statSync(file);
	if (before && Math.round(after.mtimeMs) === Math.round(before.mtimeMs)) mtime ??= before.mtimeMs + 1;
	if (mtime !== undefined) fs.utimesSync(file, after.atime, mtime / 1000);
}

const isWithin = (place: string, folder: string) => (place + sep).startsWith(folder + sep);

/**
 * The files of one vault. Symbolic links into the `linked` folders are followed, as the desktop app follows any that
 * leaves the vault. No other path leads out of its folder.
 */
export class Disk implements Operations {
	readonly root: string;
	private readonly linked: string[];
	/** Node cannot set a creation time, so the ones asked for are remembered. */
	private readonly createdAt = new Map<string, number>();

	constructor(folder: string, linked: string[] = []) {
		this.root = fs.realpathSync.native(folder);
		this.linked = linked.map((each) => fs.realpathSync.native(each));
		if (!this.linked.every((each) => isWithin(dirname(each), fs.realpathSync.native(tmpdir()))))
			throw new Error("Links may lead only to temporary folders.");
	}

	locate(path: string): string {
		const file = join(this.root, path);
		let existing = file;
		while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
		const real = fs.realpathSync.native(existing);
		if (!isWithin(file, this.root) || !(isWithin(real, this.root) || this.isLinked(real))) {
			throw systemError("EPERM", `'${path}' is outside the vault`);
		}
		return file;
	}

	private isLinked(real: string): boolean {
		return this.linked.some((folder) => isWithin(real, folder));
	}

	lstat(path: string): { isLink: boolean; mode: number } {
		const stats = fs.lstatSync(join(this.locate(dirname(path)), basename(path)));
		return { isLink: stats.isSymbolicLink(), mode: stats.mode };
	}

	/** Root may read and write anything. The app runs as a user who may not. */
	private demand(file: string, permission: number): void {
		const stat = fs.statSync(file, { throwIfNoEntry: false });
		if (stat && !(stat.mode & permission)) throw systemError("EACCES", `permission denied, open '${file}'`);
	}

	/** Locates a path that is about to be created, moved or removed. */
	private locateEntry(path: string): string {
		const file = this.locate(path);
		if (join(file, sep) === join(this.root, sep)) throw systemError("EPERM", "the vault itself must stay");
		this.demand(dirname(file), OWNER_WRITE);
		return file;
	}

	read(path: string, encoding: Encoding): string {
		const file = this.locate(path);
		this.demand(file, OWNER_READ);
		return fs.readFileSync(file, encoding);
	}

	index(path: string) {
		return { stat: this.stat(path), text: this.read(path, "utf8") };
	}

	write(path: string, data: string, encoding: Encoding, options?: DataWriteOptions, flag = "w"): void {
		const file = this.locate(path);
		this.demand(fs.existsSync(file) ? file : dirname(file), OWNER_WRITE);
		writeInPlace(file, Buffer.from(data, encoding), flag, options?.mtime);
		if (options?.ctime) this.createdAt.set(path, options.ctime);
	}

	append(path: string, data: string, encoding: Encoding, options?: DataWriteOptions): void {
		this.write(path, data, encoding, options, "a");
	}

	stat(path: string): Stat | null {
		return this.describe(path, this.locate(path));
	}

	describe(path: string, file: string): Stat | null {
		let stat = fs.lstatSync(file, { throwIfNoEntry: false });
		if (stat?.isSymbolicLink() && fs.existsSync(file) && this.isLinked(fs.realpathSync.native(file)))
			stat = fs.statSync(file);
		if (!stat || !(stat.isFile() || stat.isDirectory())) return null;
		const ctime = this.createdAt.get(path) ?? Math.round(stat.birthtimeMs);
		return {
			type: stat.isFile() ? "file" : "folder",
			ctime,
			mtime: Math.round(stat.mtimeMs),
			size: stat.size,
		};
	}

	list(path: string): ListedFiles {
		const listed: ListedFiles = { files: [], folders: [] };
		for (const entry of fs.readdirSync(this.locate(path), { withFileTypes: true })) {
			const child = childPath(path, entry.name);
			const isFolder = !entry.isFile() && this.describe(child, join(this.root, child))?.type === "folder";
			(isFolder ? listed.folders : listed.files).push(child);
		}
		return listed;
	}

	mkdir(path: string): void {
		if (this.stat(path)?.type !== "folder") fs.mkdirSync(this.locateEntry(path), { recursive: true });
	}

	remove(path: string): void {
		fs.unlinkSync(this.locateEntry(path));
		this.createdAt.delete(path);
	}

	rmdir(path: string, recursive: boolean): void {
		if (recursive) fs.rmSync(this.locateEntry(path), { recursive });
		else fs.rmdirSync(this.locateEntry(path));
	}

	rename(path: string, newPath: string): void {
		const [from, to] = [this.locateEntry(path), this.locateEntry(newPath)];
		// Where the disk ignores case, a change of case finds the file itself there.
		if (fs.existsSync(to) && fs.statSync(to).ino !== fs.statSync(from).ino) {
			throw new Error("Destination file already exists!");
		}
		fs.renameSync(from, to);
	}

	copy(path: string, newPath: string): void {
		fs.cpSync(this.locate(path), this.locateEntry(newPath), {
			recursive: true,
			force: false,
			errorOnExist: true,
		});
	}

	survey(path: string): Survey {
		const entries: Survey["entries"] = [];
		const visit = (at: string, file: string) => {
			const stat = isHidden(at) ? null : this.describe(at, file);
			if (stat) entries.push([at, stat]);
			if (stat?.type !== "folder") return;
			for (const name of fs.readdirSync(file)) visit(childPath(at, name), join(file, name));
		};
		if (!isHidden(path)) visit(path, this.locate(path));
		return { path, entries };
	}
}
