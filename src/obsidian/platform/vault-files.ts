import type { App, TFile } from "obsidian";
import { decode, encode, encodingOf, mayBeMisread, noteEncoding, type Encoding } from "../../base/encoding";
import { codeOf, FileError, outcomeOf } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { folderOf } from "../../base/paths";
import { BOM, invertEdits, type Edit } from "../../base/text";
import { foldCase } from "../../base/words";
import type { FileChange, Files, FileTimes } from "../../vault/platform";
import { canDispatch, dispatchEdits } from "../internals/editor-dispatch";
import { LinkGuard } from "../internals/symbolic-links";
import type { OpenEditors } from "./open-editors";

/** A modification time this close to the wanted one is not worth a second write. */
const NEAR_ENOUGH_MILLISECONDS = 2000;
const WAIT_MILLISECONDS = 100;
const MOST_WAITS = 30;

/** Thrown inside `process`, which then writes nothing. */
class Mismatch extends Error {
	constructor(readonly found: string) {
		super();
	}
}

/** The vault through Obsidian. Files of the config folder have no `TFile`, and go through the adapter. */
export class VaultFiles implements Files {
	readonly encodings = new Map<string, Encoding>();
	private readonly links: LinkGuard;

	constructor(
		private readonly app: App,
		private readonly editors: OpenEditors,
		private readonly onWritten: (file: TFile, text: string) => void,
	) {
		this.links = new LinkGuard(app.vault.adapter);
	}

	async checkWritable(path: string): Promise<void> {
		const mode = await this.links.check(path);
		if (mode !== undefined && (mode & 0o222) === 0) throw new FileError(outcome("read-only-file"));
	}

	async read(path: string): Promise<string | undefined> {
		await this.editors.untilEmbedHasSaved(path);
		const { onDisk, unsaved } = await this.readBoth(path);
		return unsaved ?? onDisk;
	}

	readBytes(path: string): Promise<Uint8Array | undefined> {
		return this.unlessMissing(
			path,
			async () => new Uint8Array(await this.app.vault.adapter.readBinary(path)),
		);
	}

	async replace(change: FileChange, times?: FileTimes): Promise<boolean> {
		const { path, before, after, modified } = change;
		await this.checkWritable(path);
		if (before === undefined) return this.create(path, after ?? "", change.encoding);
		await this.editors.untilEmbedHasSaved(path);
		const file = this.app.vault.getFileByPath(path);
		if (after === undefined) {
			if ((await this.read(path)) !== before) return false;
			await (file ? this.app.fileManager.trashFile(file) : this.app.vault.adapter.remove(path));
			return true;
		}
		const written =
			(file && this.editors.viewsOf(file)[0] ? await this.replaceInEditor(file, change, times) : undefined) ??
			(await this.replaceOnDisk(path, before, after, times ?? (modified ? { mtime: modified } : undefined)));
		if (written && file) this.onWritten(file, after);
		return written;
	}

	/** `FileManager.renameFile` would change links behind the journal's back, and in read-only folders too. */
	async move(from: string, to: string): Promise<void> {
		const { vault } = this.app;
		for (const path of [from, to]) await this.links.check(path);
		// On most disks, a name in another letter case is the same file.
		if (await vault.adapter.exists(to, foldCase(from) === foldCase(to)))
			throw new FileError(outcome("file-exists", { path: to }));
		const file = vault.getFileByPath(from);
		const isConfig = folderOf(to) === vault.configDir;
		if (!isConfig) await ensureFolder(this.app, folderOf(to));
		await (file && !isConfig ? vault.rename(file, to) : vault.adapter.rename(from, to));
	}

	async restore(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
		const { vault } = this.app;
		await this.links.check(path);
		const file = vault.getFileByPath(path);
		await (file ? vault.modifyBinary(file, bytes.buffer) : vault.adapter.writeBinary(path, bytes.buffer));
	}

	/**
	 * Reads a file from the disk, and any unsaved text from its editor. An editor that differs from the disk may have
	 * newer typing, or may lack a synced change that the app has not noticed yet. Saving it would overwrite that change,
	 * so this waits until the app has merged the two.
	 */
	private async readBoth(path: string): Promise<{ onDisk?: string; unsaved?: string }> {
		const { vault } = this.app;
		for (let waits = 0; waits < MOST_WAITS; waits++) {
			const file = vault.getFileByPath(path);
			const { mtime = 0, size } = file?.stat ?? {};
			const onDisk = await this.readDisk(path);
			const unsaved = file && onDisk !== undefined ? this.editors.unsavedText(file, onDisk) : undefined;
			const stat = unsaved === undefined ? null : await vault.adapter.stat(path);
			if (!stat || (stat.size === size && Math.abs(stat.mtime - mtime) <= 1)) return { onDisk, unsaved };
			await sleep(WAIT_MILLISECONDS);
		}
		throw new FileError(outcome("editor-behind-disk"));
	}

	/** `Vault.read` drops a BOM, and only on the desktop is the adapter known to keep it. */
	private async readDisk(path: string): Promise<string | undefined> {
		const bytes = await this.readBytes(path);
		if (bytes) noteEncoding(this.encodings, path, bytes);
		return bytes && decode(bytes);
	}

	private async unlessMissing<T>(path: string, read: () => Promise<T>): Promise<T | undefined> {
		const { vault } = this.app;
		if (!vault.getFileByPath(path) && !(await vault.adapter.exists(path))) return undefined;
		try {
			return await read();
		} catch (error) {
			// Phones give no error code.
			if (codeOf(error) === "ENOENT" || !(await vault.adapter.exists(path))) return undefined;
			throw error;
		}
	}

	/**
	 * Makes the change in the editor, which keeps the cursor, unsaved text and Ctrl+Z. Returns undefined if it has to be
	 * made on disk.
	 */
	private async replaceInEditor(
		file: TFile,
		change: FileChange,
		times?: FileTimes,
	): Promise<boolean | undefined> {
		const { before = "", after = "", edits } = change;
		const { onDisk, unsaved } = await this.readBoth(file.path);
		const views = this.editors.viewsOf(file);
		const [view] = views;
		if (!view || onDisk === undefined) return undefined;
		if ((unsaved ?? onDisk) !== before) return false;
		// An editor drops the BOM and carriage returns when it saves, and takes no write options.
		const suitsEditor =
			view.editor.getValue() === before && survivesEditor(after) && !times && canDispatch(view.editor);
		if (!suitsEditor) {
			if (unsaved !== undefined) await view.save();
			return undefined;
		}
		// Every pane gets the edits. Otherwise the app would merge a second pane's copy of the unsaved typing with the
		// saved text.
		const dispatchWhere = (text: string, changes: readonly Edit[]): void => {
			for (const pane of views)
				if (pane.file === file && pane.editor.getValue() === text) dispatchEdits(pane.editor, changes);
		};
		dispatchWhere(before, edits);
		try {
			await view.save();
		} catch (error) {
			dispatchWhere(after, invertEdits(before, edits));
			throw error;
		}
		if (change.modified && Math.abs(file.stat.mtime - change.modified) > NEAR_ENOUGH_MILLISECONDS) {
			// `process` may skip a write that changes no text. The note is saved, whatever becomes of its time.
			await this.app.vault.append(file, "", { mtime: change.modified }).catch(console.error);
		}
		return true;
	}

	private async replaceOnDisk(
		path: string,
		before: string,
		after: string,
		times?: FileTimes,
	): Promise<boolean> {
		const { vault } = this.app;
		const file = vault.getFileByPath(path);
		if (!file && !(await vault.adapter.exists(path))) return false;
		let writing = false;
		const swap = (found: string): string => {
			// Whether the callback gets the BOM is not documented.
			if (found !== before && BOM + found !== before) throw new Mismatch(found);
			writing = true;
			return after;
		};
		try {
			await (file ? vault.process(file, swap, times) : vault.adapter.process(path, swap, times));
			return true;
		} catch (error) {
			if (error instanceof Mismatch)
				return mayBeMisread(error.found) && this.replaceBytes(path, before, after);
			if (codeOf(error) === "ENOENT") return false;
			if (writing && (await this.restoreAfterFailedWrite(path, before, after)))
				throw new FileError(outcomeOf(error));
			throw error;
		}
	}

	/** Writes a file in UTF-16, which the app cannot read as text. */
	private async replaceBytes(path: string, before: string, after: string): Promise<boolean> {
		const bytes = await this.readBytes(path);
		if (!bytes || decode(bytes) !== before) return false;
		try {
			await this.restore(path, encode(after, encodingOf(bytes)));
		} catch (error) {
			// If the old bytes cannot be restored either, the writer notices the half-written file.
			await this.restore(path, new Uint8Array(bytes)).catch(() => undefined);
			throw error;
		}
		return true;
	}

	/**
	 * Restores a file that a failed write has cut short, which can happen because the app empties a file before it
	 * writes. Returns whether the file has its old text.
	 */
	private async restoreAfterFailedWrite(path: string, before: string, after: string): Promise<boolean> {
		try {
			const found = await this.app.vault.adapter.read(path);
			if (found === before) return true;
			if (!after.startsWith(found.replace(/\uFFFD$/, ""))) return false;
			await this.restore(path, encode(before, "utf-8"));
			return true;
		} catch {
			return false;
		}
	}

	private async create(path: string, text: string, encoding: Encoding = "utf-8"): Promise<boolean> {
		const { vault } = this.app;
		if (await vault.adapter.exists(path)) return false;
		const { buffer } = encode(text, encoding);
		if (folderOf(path) === vault.configDir) await vault.adapter.writeBinary(path, buffer);
		else {
			await ensureFolder(this.app, folderOf(path));
			// Whether `create` keeps a byte order mark is not documented.
			const file = await (text.startsWith(BOM) ? vault.createBinary(path, buffer) : vault.create(path, text));
			this.onWritten(file, text);
		}
		return true;
	}
}

function survivesEditor(text: string): boolean {
	return !text.includes("\r") && !text.startsWith(BOM);
}

async function ensureFolder({ vault }: App, folder: string): Promise<void> {
	if (folder === "" || vault.getFolderByPath(folder)) return;
	try {
		await vault.createFolder(folder);
	} catch (error) {
		// Another write of the same run may have just made it.
		if (!(await vault.adapter.exists(folder))) throw error;
	}
}
