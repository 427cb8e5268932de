import type { App } from "obsidian";
import { isList, isRecord } from "../../base/values";
import type { ScannedFacts } from "../../vault/index/note-record";

/** Raise this when the scanner or the stored shape changes. Each version has a database of its own. */
export const SCAN_CACHE_VERSION = 4;
const STORE = "shards";
const VAULT_KEY = "tagsmith-cache";
/**
 * Notes are stored in shards, because one request for each note of a large vault would lengthen the garbage
 * collector's pauses.
 */
const SHARDS = 1024;
/** This many shards can be copied without a visible stutter. */
const SHARDS_AT_ONCE = 4;
/**
 * Saving waits until nothing has changed for this long, so that neither a run nor typing rewrites a shard over and
 * over.
 */
const IDLE_MILLISECONDS = 3_000;

export interface ScannedNote extends ScannedFacts {
	path: string;
	mtime: number;
	size: number;
	/** What the scanner saw, to tell when the app's cache is behind. */
	tags: readonly string[];
	hasProperties: boolean;
}

function isScannedNote(entry: unknown): entry is ScannedNote {
	return (
		isRecord(entry) &&
		typeof entry.path === "string" &&
		typeof entry.kind === "string" &&
		typeof entry.links === "string" &&
		[entry.tags, entry.code].every(
			(list) => isList(list) && list.every((item) => typeof item === "string"),
		) &&
		isList(entry.fields) &&
		entry.fields.every(
			(field) => isRecord(field) && typeof field.key === "string" && typeof field.value === "string",
		)
	);
}

/** A shard that is damaged as a whole counts as one damaged entry. */
function entriesIn(shard: unknown): unknown[] {
	return isRecord(shard) && isList(shard.notes) ? shard.notes : [undefined];
}

function shardOf(path: string): number {
	let hash = 0;
	for (let at = 0; at < path.length; at++) hash = (hash * 31 + path.charCodeAt(at)) % 1_000_003;
	return hash % SHARDS;
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
	return new Promise((resolve, reject) => {
		request.onsuccess = () => resolve(request.result);
		request.onerror = () => reject(request.error ?? new Error("The database failed."));
	});
}

/** What the scanner found in each note, kept between starts in IndexedDB, which no sync service copies. */
export class ScanCache {
	private database: IDBDatabase | undefined;
	/** The changes that are not saved yet, by shard and then by path. */
	private readonly unsaved = new Map<number, Map<string, ScannedNote | undefined>>();
	private changedAt = 0;
	private timer: number | undefined;
	private isClosed = false;

	constructor(
		private readonly app: App,
		private readonly onFailure: (error: unknown) => void,
	) {}

	/** A cache that fails only costs time, so this never throws. */
	async load(): Promise<Map<string, ScannedNote>> {
		const notes = new Map<string, ScannedNote>();
		try {
			const name = `tagsmith-${this.vaultId()}-v`;
			const opening = window.indexedDB.open(name + SCAN_CACHE_VERSION);
			opening.onupgradeneeded = () => {
				opening.result.createObjectStore(STORE, { keyPath: "id" });
				for (let old = 1; old < SCAN_CACHE_VERSION; old++) window.indexedDB.deleteDatabase(name + old);
			};
			const database = await resultOf(opening);
			database.onversionchange = () => this.close();
			this.database = database;
			if (this.isClosed) this.close();
			let isDamaged = false;
			for (let range: IDBKeyRange | undefined; !this.isClosed;) {
				const shards: unknown[] = await resultOf(
					database.transaction(STORE).objectStore(STORE).getAll(range, SHARDS_AT_ONCE),
				);
				for (const entry of shards.flatMap(entriesIn)) {
					if (isScannedNote(entry)) notes.set(entry.path, entry);
					else isDamaged = true;
				}
				const last = shards[SHARDS_AT_ONCE - 1];
				if (!isRecord(last)) break;
				range = IDBKeyRange.lowerBound(last.id, true);
			}
			if (isDamaged) this.onFailure(new Error("A part of it is damaged."));
		} catch (error) {
			this.fail(error);
		}
		return notes;
	}

	/** Stores a note's entry, or removes it if `note` is undefined, and schedules a save. */
	put(path: string, note: ScannedNote | undefined): void {
		this.putWithoutSaving(path, note);
		this.saveWhenIdle();
	}

	/** Like `put`, but leaves the change for the next save that something else schedules. */
	putWithoutSaving(path: string, note: ScannedNote | undefined): void {
		if (this.isClosed) return;
		const id = shardOf(path);
		const changes = this.unsaved.get(id) ?? new Map<string, ScannedNote | undefined>();
		this.unsaved.set(id, changes.set(path, note));
		this.changedAt = performance.now();
	}

	saveWhenIdle(): void {
		if (this.isClosed || this.timer !== undefined) return;
		const wait = this.changedAt + IDLE_MILLISECONDS - performance.now();
		if (wait <= 0) return this.saveSome();
		this.timer = window.setTimeout(() => {
			this.timer = undefined;
			this.saveWhenIdle();
		}, wait);
	}

	close(): void {
		this.isClosed = true;
		window.clearTimeout(this.timer);
		this.unsaved.clear();
		this.database?.close();
	}

	/** Saves a few shards now, and schedules the others. */
	saveSome(): void {
		if (!this.database || this.unsaved.size === 0) return;
		try {
			const transaction = this.database.transaction(STORE, "readwrite");
			const store = transaction.objectStore(STORE);
			for (const [id, changes] of [...this.unsaved].slice(0, SHARDS_AT_ONCE)) {
				this.unsaved.delete(id);
				const reading: IDBRequest<unknown> = store.get(id);
				reading.onsuccess = () => {
					const kept = entriesIn(reading.result).filter(
						(entry) => isScannedNote(entry) && !changes.has(entry.path),
					);
					store.put({ id, notes: [...kept, ...changes.values()].filter(Boolean) });
				};
			}
			transaction.oncomplete = () => this.saveWhenIdle();
			transaction.onabort = () => this.fail(transaction.error);
		} catch (error) {
			this.fail(error);
		}
	}

	private fail(error: unknown): void {
		if (!this.isClosed) this.onFailure(error);
		this.close();
	}

	/**
	 * An id that keeps this vault's database apart. All vaults share the app's IndexedDB, but each has its own local
	 * storage.
	 */
	private vaultId(): string {
		const known: unknown = this.app.loadLocalStorage(VAULT_KEY);
		if (typeof known === "string") return known;
		const id = Math.random().toString(36).slice(2);
		this.app.saveLocalStorage(VAULT_KEY, id);
		return id;
	}
}
