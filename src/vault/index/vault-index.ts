import { type Control, forEachPaced, type Pace } from "../../base/pacing";
import { isNotePath } from "../../base/paths";
import { Registry, type Disposer } from "../../base/registry";
import { fieldsOf } from "../../syntax/fields/values";
import { scanNote } from "../../syntax/markdown/scan";
import { hashedName } from "../../syntax/tag-name";
import type { FileStat } from "../platform";
import { DerivedTags } from "./derived-tags";
import { LinkResolver } from "./link-resolver";
import { recordOf, type NoteRecord } from "./note-record";
import { TagTable } from "./tag-table";

/** Reads the fields that a note has of its own. */
export type FieldReader = (record: NoteRecord | undefined) => Record<string, unknown>;

const plainFields: FieldReader = (record) => fieldsOf(record?.properties, record?.fields ?? []);

/**
 * Facts that a feature adds to those that are written in the notes. Derivations are applied in the order of `stage`.
 */
export interface Derivation {
	stage: number;
	/** The tag that a written name stands for. */
	meaning?(name: string): string;
	tags?(path: string, tags: readonly string[]): readonly string[];
	/**
	 * The other files whose tags may differ now that `path` has been changed, created or deleted. The index asks only
	 * when it needs their tags.
	 */
	affected?(path: string): Iterable<string>;
	/** True while it adds nothing to any file, so that the index need not ask it or keep a second table for it. */
	isIdle?(): boolean;
	/**
	 * A file's fields with this derivation applied. It must not change `fields`, but may return a changed copy. `read`
	 * gives the fields of other notes in the same form.
	 */
	fields?(path: string, fields: Record<string, unknown>, read: FieldReader): Record<string, unknown>;
	/** As `fields`, for a part of a note, such as a task, that has these tags. */
	partFields?(tags: readonly string[], fields: Record<string, unknown>): Record<string, unknown>;
}

export type TagLookup = Omit<TagTable, "add" | "remove">;

/** How much text may wait to be scanned before the index scans it without being asked. */
const MAX_UNSCANNED_CHARACTERS = 16_000_000;

function pageTags(record: NoteRecord): string[] {
	return record.aliases.flatMap((alias) => hashedName(alias) ?? []);
}

/** The vault's files, with the tags, aliases, properties and inline fields of its notes. */
export class VaultIndex {
	/** Grows with every change, so that a result computed from the index can be kept until it does. */
	revision = 0;
	isComplete = false;
	/** Notes and folders that could not be read, with the cause. */
	readonly unreadable = new Map<string, string>();
	private readonly stats = new Map<string, FileStat>();
	private readonly records = new Map<string, NoteRecord>();
	/**
	 * Texts that are scanned only when the index is next read, so that a command that ends after writing never scans
	 * them.
	 */
	private readonly unscanned = new Map<string, string>();
	private unscannedSize = 0;
	private readonly written = new TagTable();
	private readonly pages = new TagTable();
	private links: LinkResolver | undefined;
	private derivations: Derivation[] = [];
	private derived: DerivedTags | undefined;
	private derivationsIdle: boolean | undefined;
	/** The paths that have changed, and whose affected files are not yet marked as stale in `derived`. */
	private readonly changedPaths = new Set<string>();
	private readonly listeners = new Registry<(path: string | undefined) => void>();
	private readonly progressListeners = new Registry<(done: number, total: number) => void>();

	get size(): number {
		return this.stats.size;
	}

	/** Every file, attachments included. */
	filePaths(): string[] {
		return [...this.stats.keys()];
	}

	notePaths(): string[] {
		return this.filePaths().filter(isNotePath);
	}

	stat(path: string): FileStat | undefined {
		return this.stats.get(path);
	}

	record(path: string): NoteRecord | undefined {
		this.scanPending();
		return this.records.get(path);
	}

	/** The sorted paths of the notes whose record passes the test. */
	notesWhere(test: (record: NoteRecord, path: string) => boolean): string[] {
		this.scanPending();
		const paths: string[] = [];
		for (const [path, record] of this.records) if (test(record, path)) paths.push(path);
		return paths.sort();
	}

	/** The tags as they are written in the notes. Edits use these. */
	get writtenTags(): TagLookup {
		this.scanPending();
		return this.written;
	}

	/** The tags with all derivations applied. Searches and queries use these. */
	get tags(): TagLookup {
		const derived = this.derivedTags();
		for (const path of derived?.stale ?? []) derived?.update(path);
		return derived?.table ?? this.written;
	}

	/**
	 * Brings the derived tags up to date in slices, so that the next use of `tags` does not have to do it in one task.
	 */
	async catchUp(pace: Pace): Promise<void> {
		if (!this.derivesTags()) return;
		// That check may have looked at every note, so the work below starts in a task of its own.
		await pace.pause();
		await forEachPaced(pace, [...this.changedPaths], (path) => this.markAffected(path));
		const derived = this.derivedTags();
		if (derived) await forEachPaced(pace, [...derived.stale], (path) => derived.update(path));
	}

	/** Notes by the tags that they have as aliases. */
	get tagPages(): TagLookup {
		this.scanPending();
		return this.pages;
	}

	meaningOf(tag: string): string {
		return this.derivations.reduce((name, each) => each.meaning?.(name) ?? name, tag);
	}

	/** A file's tags, with derived facts. */
	tagsOf(path: string): readonly string[] {
		let tags = this.record(path)?.tags ?? [];
		if (this.areDerivationsIdle()) return tags;
		for (const each of this.derivations) {
			tags = each.tags?.(path, tags) ?? tags;
			const meant = each.meaning && tags.map((name) => each.meaning?.(name) ?? name);
			if (meant?.some((name, position) => name !== tags[position])) tags = [...new Set(meant)];
		}
		return tags;
	}

	/** A file's properties and inline fields as plain values, with derived facts. The caller must not change them. */
	fieldsOf(path: string, read = plainFields): Record<string, unknown> {
		const own = read(this.record(path));
		if (this.areDerivationsIdle()) return own;
		return this.derivations.reduce((fields, each) => each.fields?.(path, fields, read) ?? fields, own);
	}

	/** The fields of a part of a note, with those that its tags stand for. The caller must not change them. */
	partFields(tags: readonly string[], own: Record<string, unknown>): Record<string, unknown> {
		return this.derivations.reduce((fields, each) => each.partFields?.(tags, fields) ?? fields, own);
	}

	/** The files whose facts may differ now that `path` has changed, itself included. */
	affectedBy(path: string): string[] {
		return [path, ...this.derivations.flatMap((each) => [...(each.affected?.(path) ?? [])])];
	}

	resolveLink(target: string, sourcePath: string): string | undefined {
		return this.linkResolver().resolve(target, sourcePath);
	}

	/**
	 * The resolver is built on first use. Call this while the index is still empty to have it built file by file, which
	 * avoids a long task.
	 */
	linkResolver(): LinkResolver {
		if (!this.links) {
			this.links = new LinkResolver();
			for (const path of this.stats.keys()) this.links.add(path);
		}
		return this.links;
	}

	/** To change what a derivation yields, dispose of it and add it again. */
	derive(derivation: Derivation): Disposer {
		this.derivations = [...this.derivations, derivation].sort((a, b) => a.stage - b.stage);
		this.changed(undefined);
		return () => {
			this.derivations = this.derivations.filter((other) => other !== derivation);
			this.changed(undefined);
		};
	}

	/** The listener gets the changed path, or undefined when any file's facts may have changed. */
	onChange(listener: (path: string | undefined) => void): Disposer {
		return this.listeners.add(listener);
	}

	/** Resolves when every note has been indexed, or when the signal is aborted. */
	async whenComplete({ signal, onProgress }: Control = {}): Promise<void> {
		if (this.isComplete || signal?.aborted) return;
		await new Promise<void>((resolve) => {
			const finish = (): void => {
				stopWaiting();
				signal?.removeEventListener("abort", finish);
				resolve();
			};
			const stopWaiting = this.progressListeners.add((done, total) =>
				this.isComplete ? finish() : onProgress?.(done, total),
			);
			signal?.addEventListener("abort", finish);
		});
	}

	reportProgress(done: number, total: number): void {
		for (const listener of this.progressListeners) listener(done, total);
	}

	markComplete(): void {
		this.isComplete = true;
		this.changed(undefined);
		this.reportProgress(1, 1);
	}

	/** Adds or updates a file. For a note, `content` is its record or its text. Other files have none. */
	set(path: string, stat: FileStat, content?: NoteRecord | string): void {
		if (!this.stats.has(path)) this.links?.add(path);
		this.stats.set(path, stat);
		if (typeof content === "string") this.scanLater(path, content);
		else this.putRecord(path, content);
		if (this.isComplete) this.changed(path);
		else this.derived = undefined;
	}

	delete(path: string): void {
		if (!this.stats.delete(path)) return;
		this.links?.remove(path);
		this.putRecord(path, undefined);
		this.changed(path);
	}

	scanPending(): void {
		if (this.unscanned.size === 0) return;
		for (const [path, text] of this.unscanned) this.putRecord(path, recordOf(scanNote(text)));
		this.unscannedSize = 0;
	}

	private scanLater(path: string, text: string): void {
		this.unscanned.set(path, text);
		this.unscannedSize += text.length;
		if (this.unscannedSize > MAX_UNSCANNED_CHARACTERS) this.scanPending();
	}

	private putRecord(path: string, record: NoteRecord | undefined): void {
		this.unscanned.delete(path);
		const old = this.records.get(path);
		if (old) {
			this.written.remove(path, old.tags);
			this.pages.remove(path, pageTags(old));
		}
		if (record) {
			this.records.set(path, record);
			this.written.add(path, record.tags);
			this.pages.add(path, pageTags(record));
		} else this.records.delete(path);
	}

	/** Whether no derivation adds anything just now. A query asks for each row, so the answer is kept until a change. */
	private areDerivationsIdle(): boolean {
		return (this.derivationsIdle ??= this.derivations.every(
			(each) => each.isIdle?.() ?? !(each.meaning ?? each.tags ?? each.fields),
		));
	}

	private derivesTags(): boolean {
		this.scanPending();
		return this.derivations.some(
			(each) => (each.meaning !== undefined || each.tags !== undefined) && !each.isIdle?.(),
		);
	}

	/** Undefined while no derivation concerns tags. */
	private derivedTags(): DerivedTags | undefined {
		if (!this.derivesTags()) return undefined;
		const derived = (this.derived ??= new DerivedTags(this.stats.keys(), (path) =>
			this.stats.has(path) ? this.tagsOf(path) : [],
		));
		for (const path of this.changedPaths) this.markAffected(path);
		return derived;
	}

	private markAffected(path: string): void {
		if (!this.changedPaths.delete(path)) return;
		for (const each of this.affectedBy(path)) this.derived?.stale.add(each);
	}

	private changed(path: string | undefined): void {
		this.revision++;
		this.derivationsIdle = undefined;
		if (path === undefined) this.derived = undefined;
		else if (this.derived) this.changedPaths.add(path);
		for (const listener of this.listeners) {
			listener(path);
			// A listener may have cached the answer before a later listener tells its derivation of the change.
			this.derivationsIdle = undefined;
		}
	}
}
