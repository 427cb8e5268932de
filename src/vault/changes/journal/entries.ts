import { causeOf, FileError } from "../../../base/errors";
import { outcome, type Outcome } from "../../../base/outcomes";
import { Queue } from "../../../base/queue";
import { applyEdits, sortEdits, type Edit } from "../../../base/text";
import { isList, isRecord } from "../../../base/values";
import type { FileChange, Platform } from "../../platform";
import type { Effect } from "../job";
import { effectOf } from "../plan-file";

/** Characters in one file: few enough to serialise without a stutter. */
const PART_SIZE = 250_000;
/** About what a path or an edit adds. */
const ITEM_SIZE = 50;
/** Files are visited several at a time, so those of neighbouring parts overlap. */
const PARTS_KEPT = 4;

/** Only version 0.1.0 wrote `undo` parts, for an undo that had to work around later edits. */
export type PartKind = "notes" | "undo";

/** What one run did to one file. */
export interface JournalEntry extends FileChange {
	/** Names the file in a run and in all its undos and redos, wherever it moves: the path that it had at first. */
	key: string;
	/** The file's creation time, by which an undo finds it after a rename. */
	created?: number | undefined;
	/** The read-only file whose shadow note this is. */
	shadowOf?: string | undefined;
}

/** An entry without its text. */
export interface EntryInfo extends Pick<JournalEntry, "key" | "path" | "movedTo" | "created" | "shadowOf"> {
	effect: Effect;
	load: () => Promise<JournalEntry>;
}

export interface EntryList<Entry = EntryInfo> {
	/** The last entry of each file, in the order in which the run wrote them. */
	entries: Entry[];
	/** One for each part that is missing or damaged. */
	problems: Outcome[];
}

function textIn(stored: unknown): string | undefined {
	return typeof stored === "string" ? stored : undefined;
}

function readEntry(stored: unknown): JournalEntry {
	if (!isRecord(stored) || typeof stored.path !== "string" || !isList(stored.edits))
		throw new Error("Bad entry.");
	const before = textIn(stored.before);
	const edits = stored.edits.map((edit): Edit => {
		const [from, to, insert] = isList(edit) ? edit : [];
		if (typeof from !== "number" || typeof to !== "number" || typeof insert !== "string")
			throw new Error("Bad edit.");
		if (to > (before?.length ?? 0)) throw new Error("Bad edit.");
		return { from, to, insert };
	});
	return {
		path: stored.path,
		key: textIn(stored.key) ?? stored.path,
		before,
		after: stored.deleted === true ? undefined : applyEdits(before ?? "", edits),
		edits: sortEdits(edits),
		movedTo: textIn(stored.movedTo),
		shadowOf: textIn(stored.shadowOf),
		created: typeof stored.created === "number" ? stored.created : undefined,
		encoding: (["utf-16le", "utf-16be"] as const).find((each) => each === stored.encoding),
	};
}

function storedForm(entry: JournalEntry): object {
	const { path, key, created, encoding, shadowOf, movedTo, before, after, edits } = entry;
	return {
		path,
		key: key === path ? undefined : key,
		created,
		encoding,
		shadowOf,
		movedTo,
		deleted: after === undefined ? true : undefined,
		before,
		edits: edits.map(({ from, to, insert }) => [from, to, insert]),
	};
}

/** The numbers of the parts in a run's folder, in order. */
export async function partNumbers({ store }: Platform, folder: string, kind: PartKind): Promise<number[]> {
	return (await store.list(folder))
		.map((name) => /^(\w+)-(\d+)\.json$/.exec(name))
		.flatMap((match) => (match?.[1] === kind ? Number(match[2]) : []))
		.sort((a, b) => a - b);
}

/** Stores entries in numbered parts, and holds no more than one part. */
export class PartWriter {
	private waiting: object[] = [];
	private size = 0;
	private readonly writes = new Queue();

	/** `parts` is the number of the last part that the folder has. */
	constructor(
		private readonly platform: Platform,
		private readonly folder: string,
		public parts = 0,
	) {}

	async add(entry: JournalEntry): Promise<void> {
		this.waiting.push(storedForm(entry));
		this.size += (entry.before ?? entry.after ?? "").length + (1 + entry.edits.length) * ITEM_SIZE;
		if (this.size >= PART_SIZE) await this.flush();
	}

	async flush(): Promise<void> {
		const part = this.waiting;
		if (part.length === 0) return;
		this.waiting = [];
		this.size = 0;
		const path = `${this.folder}/notes-${++this.parts}.json`;
		await this.writes.add(() => this.platform.store.write(path, JSON.stringify(part)));
	}
}

/** Reads the entries of one run, and holds only the few parts that were last asked for. */
export class PartReader {
	private readonly recent = new Map<number, Promise<Map<string, JournalEntry>>>();

	constructor(
		private readonly platform: Platform,
		private readonly folder: string,
		private readonly kind: PartKind,
	) {}

	/** `expected` is the number of parts that there must be at least. */
	async list(expected: number): Promise<EntryList> {
		const byKey = new Map<string, EntryInfo>();
		const problems: Outcome[] = [];
		const present = await partNumbers(this.platform, this.folder, this.kind);
		if (present.filter((number) => number <= expected).length < expected) {
			problems.push(outcome("journal-incomplete"));
		}
		for (const part of present) {
			try {
				for (const entry of (await this.read(part)).values()) byKey.set(entry.key, this.infoOf(entry, part));
			} catch (error) {
				problems.push(outcome("journal-damaged", { part: this.nameOf(part), cause: causeOf(error) }));
			}
			await this.platform.pause();
		}
		return { entries: [...byKey.values()], problems };
	}

	private infoOf(entry: JournalEntry, part: number): EntryInfo {
		const { key, path, movedTo, created, shadowOf } = entry;
		return {
			key,
			path,
			movedTo,
			created,
			shadowOf,
			effect: effectOf(entry),
			load: () => this.load(part, key),
		};
	}

	private async load(part: number, key: string): Promise<JournalEntry> {
		const entry = (await this.read(part).catch(() => undefined))?.get(key);
		if (!entry) throw new FileError(outcome("journal-entry-gone"));
		return entry;
	}

	private read(part: number): Promise<Map<string, JournalEntry>> {
		const entries = this.recent.get(part) ?? this.parse(part);
		this.recent.delete(part);
		this.recent.set(part, entries);
		for (const old of [...this.recent.keys()].slice(0, -PARTS_KEPT)) this.recent.delete(old);
		return entries;
	}

	private async parse(part: number): Promise<Map<string, JournalEntry>> {
		const stored: unknown = JSON.parse(
			(await this.platform.store.read(`${this.folder}/${this.nameOf(part)}`)) ?? "",
		);
		if (!isList(stored)) throw new Error("It holds no list.");
		return new Map(stored.map(readEntry).map((entry) => [entry.key, entry]));
	}

	private nameOf(part: number): string {
		return `${this.kind}-${part}.json`;
	}
}
