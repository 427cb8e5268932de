import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { decode, decodeLossily } from "../../base/encoding";
import { FileError } from "../../base/errors";
import { folderOf } from "../../base/paths";
import type { Store } from "../../vault/platform";
import { unlessMissing } from "./disk-files";

function withDescriptor(file: string, flags: fs.OpenMode, use: (descriptor: number) => void): void {
	const descriptor = fs.openSync(file, flags);
	try {
		use(descriptor);
	} finally {
		fs.closeSync(descriptor);
	}
}

/** The plugin's folder on disk. */
export class DiskStore implements Store {
	constructor(private readonly folder: string) {}

	async read(path: string, strictly = false): Promise<string | undefined> {
		return unlessMissing(() => (strictly ? decode : decodeLossily)(fs.readFileSync(join(this.folder, path))));
	}

	/** Whole or not at all, and on the disk before it returns: the notes' safety rests on it. */
	async write(path: string, text: string): Promise<void> {
		const file = this.locate(path);
		fs.mkdirSync(dirname(file), { recursive: true });
		if (text === "") return fs.writeFileSync(file, "");
		const draft = `${file}.draft`;
		try {
			fs.rmSync(draft, { force: true });
			withDescriptor(draft, "wx", (descriptor) => {
				// The option `flush` would first copy the text into a buffer, which is slow.
				fs.writeFileSync(descriptor, text);
				fs.fsyncSync(descriptor);
			});
			fs.renameSync(draft, file);
		} catch (error) {
			fs.rmSync(draft, { force: true });
			throw error;
		}
	}

	async append(path: string, text: string): Promise<void> {
		const { O_WRONLY, O_APPEND, O_NOFOLLOW = 0 } = fs.constants;
		withDescriptor(this.locate(path), O_WRONLY | O_APPEND | O_NOFOLLOW, (descriptor) =>
			fs.writeFileSync(descriptor, text),
		);
	}

	/** Links are left out: through one, a run's files could be anywhere. */
	async list(folder: string): Promise<string[]> {
		const entries =
			unlessMissing(() => fs.readdirSync(join(this.folder, folder), { withFileTypes: true })) ?? [];
		return entries.filter((entry) => !entry.isSymbolicLink()).map((entry) => entry.name);
	}

	async removeFile(path: string): Promise<void> {
		fs.rmSync(this.locate(path), { force: true });
	}

	async removeFolder(path: string): Promise<void> {
		fs.rmSync(this.locate(path), { force: true, recursive: true });
	}

	/** The place of a file that is to change. The plugin's folder may be a link, but none within it is followed. */
	private locate(path: string): string {
		for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
			if (unlessMissing(() => fs.lstatSync(join(this.folder, folder)))?.isSymbolicLink())
				throw new FileError(`${folder} in the plugin's folder is a symbolic link.`);
		}
		return join(this.folder, path);
	}
}
