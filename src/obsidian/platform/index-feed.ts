import {
	Component,
	debounce,
	Notice,
	TFile,
	type App,
	type CachedMetadata,
	type TAbstractFile,
} from "obsidian";
import { decodeLossily, mayBeMisread } from "../../base/encoding";
import { causeOf } from "../../base/errors";
import { fingerprintOf } from "../../base/fingerprint";
import { forEachPaced, type Pace, Slice } from "../../base/pacing";
import { isNotePath } from "../../base/paths";
import { asInEditor } from "../../base/text";
import type { Note } from "../../syntax/markdown/note";
import { scanAhead, scanNote } from "../../syntax/markdown/scan";
import { distinct, recordOf, type NoteRecord } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";
import { agreedRecord, confirmedTags, recordFromCache } from "./cached-record";
import type { OpenEditors } from "./open-editors";
import { ScanCache } from "./scan-cache";

/** A note that is longer than this is scanned with pauses. */
const LONG_NOTE_CHARACTERS = 20_000;
/** Typing counts as paused after this time, which is longer than the two seconds between an editor's saves. */
const TYPING_PAUSE_MILLISECONDS = 3_000;
/** The app may still be loading its own cache when the layout is ready. It is given five seconds to show progress. */
const POLL_MILLISECONDS = 100;
const MOST_IDLE_POLLS = 50;

/** Feeds the index from the metadata cache, and reads notes only for what that cache lacks. */
export class IndexFeed extends Component {
	private readonly scans: ScanCache;
	private readonly unloading = new AbortController();
	/**
	 * The notes that have changed since they were last read. The app's cache events come late, so `refresh` reads these
	 * itself.
	 */
	private readonly outdated = new Set<TFile>();
	/** The fingerprint of what a run has just written, until the app's cache has caught up. */
	private readonly ownWrites = new Map<TFile, string>();
	/** Long notes that are being typed in. They stay outdated until the typing pauses, or `refresh` needs them. */
	private readonly postponed = new Set<TFile>();
	private readonly readPostponed = debounce(
		() => {
			const paths = [...this.postponed].map(({ path }) => path);
			this.postponed.clear();
			this.refresh(paths).catch(console.error);
		},
		TYPING_PAUSE_MILLISECONDS,
		true,
	);

	constructor(
		private readonly app: App,
		private readonly index: VaultIndex,
		private readonly editors: OpenEditors,
		private readonly pace: Pace,
	) {
		super();
		this.scans = new ScanCache(app, (error) => {
			new Notice(`Tagsmith cannot use its cache, and reads the notes instead. ${causeOf(error)}`);
		});
	}

	override onload(): void {
		// Before the layout is ready, the vault announces every file as new.
		this.app.workspace.onLayoutReady(() => {
			if (this.unloading.signal.aborted) return;
			this.listen();
			this.build().catch(console.error);
		});
	}

	override onunload(): void {
		this.unloading.abort();
		this.readPostponed.cancel();
		this.scans.saveSome();
		this.scans.close();
	}

	async refresh(paths?: readonly string[]): Promise<void> {
		const wanted = paths?.flatMap((path) => this.app.vault.getFileByPath(path) ?? []);
		const files = new Set(wanted ?? [...this.outdated, ...this.editors.files()]);
		const behind = [...files].filter(
			(file) =>
				this.outdated.has(file) || !this.index.stat(file.path) || this.editors.mayHaveUnsavedText(file),
		);
		await forEachPaced(this.pace, behind, (file, _, slice) => this.read(file, slice));
	}

	noteWritten(file: TFile, text: string): void {
		if (!isNotePath(file.path)) return this.set(file);
		this.outdated.delete(file);
		this.ownWrites.set(file, fingerprintOf(asInEditor(text)));
		this.set(file, this.remember(file, scanNote(text)));
	}

	private listen(): void {
		const { vault, metadataCache, workspace } = this.app;
		const touched = (file: TAbstractFile): void => {
			if (!(file instanceof TFile)) return;
			if (!isNotePath(file.path)) return this.set(file);
			if (this.ownWrites.has(file) && this.isAsIndexed(file)) return;
			this.ownWrites.delete(file);
			this.outdated.add(file);
		};
		this.registerEvent(vault.on("create", touched));
		this.registerEvent(vault.on("modify", touched));
		this.registerEvent(vault.on("delete", (file) => this.forget(file, file.path)));
		this.registerEvent(vault.on("rename", (file, oldPath) => this.renamed(file, oldPath)));
		this.registerEvent(
			metadataCache.on("changed", (file, text, cache) => this.cacheChanged(file, text, cache)),
		);
		this.registerEvent(workspace.on("file-open", () => this.scans.saveWhenIdle()));
		this.registerEvent(workspace.on("quit", () => this.scans.saveSome()));
	}

	private async build(): Promise<void> {
		const { signal } = this.unloading;
		const stored = await this.scans.load();
		let files = this.app.vault.getFiles();
		const total = files.length;
		for (let idlePolls = 0; files.length > 0 && !signal.aborted;) {
			const later: TFile[] = [];
			const add = (file: TFile, _: number, slice: Slice): void | Promise<void> => {
				if (this.index.stat(file.path)) return;
				const scanned = stored.get(file.path);
				if (scanned?.mtime !== file.stat.mtime || scanned.size !== file.stat.size)
					return this.read(file, slice);
				const cache = this.app.metadataCache.getFileCache(file);
				if (!cache && file.extension === "md" && idlePolls < MOST_IDLE_POLLS) return void later.push(file);
				const record = cache && agreedRecord(cache, scanned);
				return record ? this.set(file, record) : this.read(file, slice);
			};
			const onProgress = (done: number): void =>
				this.index.reportProgress(total - files.length + done - later.length, total);
			await forEachPaced(this.pace, files, add, { signal, onProgress });
			idlePolls = later.length < files.length ? 0 : idlePolls + 1;
			files = later;
			if (files.length > 0) await sleep(POLL_MILLISECONDS);
		}
		const forgetIfGone = (path: string): void => {
			if (!this.index.stat(path)) this.scans.put(path, undefined);
		};
		await forEachPaced(this.pace, [...stored.keys()], forgetIfGone, { signal });
		if (!signal.aborted) this.index.markComplete();
	}

	private async read(file: TFile, slice = new Slice(this.pace)): Promise<void> {
		if (!isNotePath(file.path)) return this.set(file);
		const { vault, metadataCache } = this.app;
		try {
			const { mtime, size } = file.stat;
			// `Vault.read` would keep the text of every note in the app's memory.
			let text = await vault.adapter.read(file.path);
			if (mayBeMisread(text)) text = decodeLossily(new Uint8Array(await vault.readBinary(file)));
			const note = scanNote(text);
			if (text.length > LONG_NOTE_CHARACTERS) await slice.run(scanAhead(note));
			// Whatever changed the note meanwhile has put newer facts in the index, or has marked it as outdated.
			const changedDuringRead = file.stat.mtime !== mtime || file.stat.size !== size;
			if (changedDuringRead && this.index.stat(file.path)) return;
			// The mark is cleared only after the read, because a concurrent `refresh` would otherwise go on without this
			// note.
			if (!changedDuringRead) this.outdated.delete(file);
			const unsaved = this.editors.unsavedText(file, text);
			const record =
				unsaved !== undefined
					? recordOf(scanNote(unsaved))
					: changedDuringRead
						? recordOf(note)
						: this.remember(file, note);
			const cached = confirmedTags(metadataCache.getFileCache(file), unsaved ?? text);
			const isCovered = cached.every((tag) => record.tags.includes(tag));
			this.set(file, isCovered ? record : { ...record, tags: distinct([...record.tags, ...cached]) });
		} catch (error) {
			if (vault.getFileByPath(file.path) !== file) return;
			this.index.unreadable.set(file.path, causeOf(error));
			this.outdated.add(file);
		}
	}

	private cacheChanged(file: TFile, text: string, cache: CachedMetadata): void {
		if (!isNotePath(file.path)) return;
		const written = this.ownWrites.get(file);
		// The event may be about the text from before the run's write.
		if (written !== undefined && written !== fingerprintOf(asInEditor(text))) return;
		this.ownWrites.delete(file);
		if (mayBeMisread(text)) return void this.read(file);
		if (written === undefined && text.length > LONG_NOTE_CHARACTERS && this.postpone(file, cache)) return;
		const scanned =
			(written !== undefined && this.index.record(file.path)) || this.remember(file, scanNote(text));
		const record =
			scanned.kind === "template"
				? scanned
				: recordFromCache(cache, scanned, cache.frontmatter ?? scanned.properties);
		// A late event can be about an older text than the one that was read last.
		const known = written === undefined && this.isAsIndexed(file) ? this.index.record(file.path) : undefined;
		if (known && String([...known.tags].sort()) !== String([...record.tags].sort())) this.outdated.add(file);
		this.set(file, record);
	}

	/** For a note that is being edited, takes what the app's cache has and puts off the scan. False if it cannot wait. */
	private postpone(file: TFile, cache: CachedMetadata): boolean {
		const known = this.editors.viewsOf(file).length > 0 ? this.index.record(file.path) : undefined;
		// Only the scanner can tell whether the properties are gone, or just unreadable to the app.
		if (!known || known.kind === "template" || (known.properties && !cache.frontmatter)) return false;
		this.outdated.add(file);
		this.postponed.add(file);
		this.readPostponed();
		const record = recordFromCache(cache, known);
		const summary = ({ tags, properties }: NoteRecord): string => JSON.stringify([tags, properties]);
		if (summary(record) !== summary(known)) this.set(file, record);
		return true;
	}

	/** A rename brings no event from the metadata cache. */
	private renamed(file: TAbstractFile, oldPath: string): void {
		if (!(file instanceof TFile)) return;
		const record = this.index.record(oldPath);
		this.forget(file, oldPath);
		if (!isNotePath(file.path)) return this.set(file);
		if (record) this.set(file, record);
		this.outdated.add(file);
		if (!record) void this.read(file);
	}

	private forget(file: TAbstractFile, path: string): void {
		if (!(file instanceof TFile)) return;
		this.outdated.delete(file);
		this.ownWrites.delete(file);
		this.index.unreadable.delete(path);
		this.index.delete(path);
		this.scans.put(path, undefined);
	}

	/** Returns the note's record, and stores it in the scan cache for the next start. */
	private remember(file: TFile, note: Note): NoteRecord {
		const { path, stat } = file;
		const record = recordOf(note);
		const { aliases: _aliases, properties, ...facts } = record;
		const scanned = { ...facts, path, mtime: stat.mtime, size: stat.size, hasProperties: !!properties };
		// The note in the editor will change again, so its entry is not saved until another note is opened.
		if (this.index.isComplete && this.app.workspace.activeEditor?.file === file)
			this.scans.putWithoutSaving(path, scanned);
		else this.scans.put(path, scanned);
		return record;
	}

	private isAsIndexed({ path, stat }: TFile): boolean {
		const known = this.index.stat(path);
		return known?.mtime === stat.mtime && known.size === stat.size;
	}

	private set(file: TFile, record?: NoteRecord): void {
		// It may have been deleted while it was being read, or lie outside the vault.
		if (this.app.vault.getFileByPath(file.path) !== file) return;
		const { ctime, mtime, size } = file.stat;
		this.index.unreadable.delete(file.path);
		this.index.set(file.path, { ctime, mtime, size }, record);
	}
}
