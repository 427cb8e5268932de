import * as fs from "node:fs";
import { mayBeMisread } from "../../base/encoding";
import { causeOf, FileError } from "../../base/errors";
import { isNotePath } from "../../base/paths";
import { scanNote } from "../../syntax/markdown/scan";
import { linkTargets, recordOf } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";
import { statOf, unlessMissing, type DiskFiles } from "./disk-files";

/** Feeds the index from a folder. Hidden files and symbolic links are not part of the vault. */
export class DiskFeed {
	constructor(
		private readonly root: string,
		private readonly index: VaultIndex,
		private readonly files: DiskFiles,
	) {}

	/** Reads what is new or changed, and forgets what is gone. */
	refreshAll(): void {
		const gone = new Set(this.index.filePaths());
		this.index.unreadable.clear();
		this.walk("", (path) => {
			gone.delete(path);
			this.refreshFile(path);
		});
		for (const path of gone) this.index.delete(path);
	}

	refreshFile(path: string): void {
		try {
			const known = this.index.stat(path);
			if (known || !isNotePath(path)) {
				const stats = unlessMissing(() => fs.lstatSync(`${this.root}/${path}`));
				if (!stats?.isFile()) return this.index.delete(path);
				const { ctime, mtime, size } = statOf(stats);
				if (mtime === known?.mtime && size === known.size && ctime === known.ctime) return;
				if (!isNotePath(path)) return this.index.set(path, statOf(stats));
			}
			const read = this.files.readLossily(path);
			if (read) this.index.set(path, read.stat, recordOf(scanNote(read.text), this.linksLater(path)));
			else if (mayBeMisread(path)) throw new FileError("Its name is not valid UTF-8. Rename it first.");
		} catch (error) {
			this.index.delete(path);
			this.index.unreadable.set(path, causeOf(error));
		}
	}

	/** A method of its own, so that the closure holds the path and not the text. */
	private linksLater(path: string): () => string {
		return () => linkTargets(scanNote(this.files.readLossily(path)?.text ?? ""));
	}

	private walk(prefix: string, visit: (path: string) => void): void {
		let entries: fs.Dirent[] = [];
		try {
			entries = fs.readdirSync(`${this.root}/${prefix}`, { withFileTypes: true });
		} catch (error) {
			this.index.unreadable.set(prefix, causeOf(error));
		}
		for (const entry of entries) {
			if (entry.name.startsWith(".")) continue;
			if (entry.isDirectory()) this.walk(`${prefix}${entry.name}/`, visit);
			else if (entry.isFile()) visit(prefix + entry.name);
		}
	}
}
