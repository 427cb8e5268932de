import type * as api from "obsidian";
import { arrayBufferToBase64, base64ToArrayBuffer } from "./bytes";
import type { Connection } from "./connection";
import { nameOf, splitName } from "./paths";

type Options = api.DataWriteOptions;

export interface VaultPlace {
	name: string;
	folder: string;
}

/** Reaches hidden files too, keeps a byte order mark, and creates no missing folder when it writes. */
export class Adapter implements api.DataAdapter {
	readonly #disk: Connection;
	/** The last operation on each path. The next one waits for it, which makes `process` atomic. */
	readonly #queues = new Map<string, Promise<unknown>>();

	constructor(
		disk: Connection,
		protected readonly place: VaultPlace,
	) {
		this.#disk = disk;
	}

	#queue<T>(paths: string[], work: () => Promise<T>): Promise<T> {
		const result = Promise.all(paths.map((path) => this.#queues.get(path))).then(work);
		const release = () => {
			for (const path of paths) if (this.#queues.get(path) === done) this.#queues.delete(path);
		};
		const done: Promise<void> = result.then(release, release);
		for (const path of paths) this.#queues.set(path, done);
		return result;
	}

	getName(): string {
		return this.place.name;
	}

	async exists(path: string): Promise<boolean> {
		return (await this.stat(path)) !== null;
	}

	stat(path: string) {
		return this.#queue([path], () => this.#disk.call("stat", path));
	}

	list(path: string) {
		return this.#queue([path], () => this.#disk.call("list", path || "/"));
	}

	read(path: string) {
		return this.#queue([path], () => this.#disk.call("read", path, "utf8"));
	}

	async readBinary(path: string) {
		return base64ToArrayBuffer(await this.#queue([path], () => this.#disk.call("read", path, "base64")));
	}

	write(path: string, data: string, options?: Options) {
		return this.#queue([path], () => this.#disk.call("write", path, data, "utf8", options));
	}

	writeBinary(path: string, data: ArrayBuffer, options?: Options) {
		return this.#queue([path], () =>
			this.#disk.call("write", path, arrayBufferToBase64(data), "base64", options),
		);
	}

	append(path: string, data: string, options?: Options) {
		return this.#queue([path], () => this.#disk.call("append", path, data, "utf8", options));
	}

	appendBinary(path: string, data: ArrayBuffer, options?: Options) {
		return this.#queue([path], () =>
			this.#disk.call("append", path, arrayBufferToBase64(data), "base64", options),
		);
	}

	process(path: string, change: (data: string) => string, options?: Options) {
		return this.#queue([path], async () => {
			const before = await this.#disk.call("read", path, "utf8");
			const after = change(before);
			if (after !== before) await this.#disk.call("write", path, after, "utf8", options);
			return after;
		});
	}

	getResourcePath(path: string): string {
		return `${location.origin}/vault/${path.split("/").map(encodeURIComponent).join("/")}`;
	}

	mkdir(path: string) {
		return this.#queue([path], () => this.#disk.call("mkdir", path));
	}

	/** There is no system bin, so callers fall back to the vault's own. */
	trashSystem(): Promise<boolean> {
		return Promise.resolve(false);
	}

	async trashLocal(path: string): Promise<void> {
		await this.mkdir(".trash");
		const [basename, extension] = splitName(nameOf(path));
		let target = `.trash/${nameOf(path)}`;
		for (let n = 2; await this.exists(target); n++)
			target = `.trash/${basename} ${n}${extension && `.${extension}`}`;
		await this.rename(path, target);
	}

	rmdir(path: string, recursive: boolean) {
		return this.#queue([path], () => this.#disk.call("rmdir", path, recursive));
	}

	remove(path: string) {
		return this.#queue([path], () => this.#disk.call("remove", path));
	}

	async rename(path: string, newPath: string) {
		if (path !== newPath) await this.#queue([path, newPath], () => this.#disk.call("rename", path, newPath));
	}

	copy(path: string, newPath: string) {
		return this.#queue([path, newPath], () => this.#disk.call("copy", path, newPath));
	}
}

export class FileSystemAdapter extends Adapter implements Omit<api.FileSystemAdapter, "getFilePath"> {
	/** Undocumented: Node's module of that name. */
	fsPromises: { lstat(fullPath: string): Promise<{ mode: number; isSymbolicLink(): boolean }> };

	constructor(disk: Connection, place: VaultPlace) {
		super(disk, place);
		this.fsPromises = {
			async lstat(fullPath) {
				if (!fullPath.startsWith(`${place.folder}/`)) throw new Error(`${fullPath} is outside the vault`);
				const { isLink, mode } = await disk.call("lstat", fullPath.slice(place.folder.length + 1));
				return { mode, isSymbolicLink: () => isLink };
			},
		};
	}

	getBasePath(): string {
		return this.place.folder;
	}

	getFullPath(path: string): string {
		return `${this.place.folder}/${path}`;
	}
}

/** The adapter on phones, which is no `FileSystemAdapter`. */
export class CapacitorAdapter extends Adapter {}
