import { forEachPaced, type Pace } from "../../base/pacing";
import { isEmptyValue, isRecord, itemsOf } from "../../base/values";
import { compareText, foldCase } from "../../base/words";
import { fieldsOf, isNameStep, parseFieldPath } from "../../syntax/fields";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import type { NoteRecord } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { FieldTypeName } from "./types/field-type";
import { inferType } from "./types/infer";

/** Keys that lie deeper are data more often than fields. */
const MAX_DEPTH = 3;

/** In a class file of the old format, a field's value is its definition in JSON. */
const OLD_DEFINITION = /^\{ *"/;

function showsType(value: unknown): boolean {
	return (
		!isEmptyValue(value) &&
		!holdsPlaceholder(value) &&
		!(typeof value === "string" && OLD_DEFINITION.test(value))
	);
}

/** The type of each field of a note, by its names in lower case and joined by dots. */
function typesIn({ properties, fields }: NoteRecord): Map<string, FieldTypeName> {
	const types = new Map<string, FieldTypeName>();
	const visit = (values: Record<string, unknown>, prefix: string, depth: number): void => {
		for (const [name, value] of Object.entries(values)) {
			if (!showsType(value)) continue;
			const key = prefix + foldCase(name);
			if (!types.has(key)) types.set(key, inferType(value));
			if (depth < MAX_DEPTH && typeof value === "object")
				for (const item of itemsOf(value)) if (isRecord(item)) visit(item, `${key}.`, depth + 1);
		}
	};
	visit(fieldsOf(properties, fields), "", 1);
	return types;
}

/** Counts, for each field, the notes that hold each type of value. A note is counted again only after it has changed. */
export class UsedTypes {
	private readonly counts = new Map<string, Map<FieldTypeName, number>>();
	private readonly counted = new Map<string, NoteRecord>();
	/** The notes to count again. Undefined until the vault has been listed. */
	private stale: Set<string> | undefined;

	constructor(private readonly index: VaultIndex) {}

	/** Takes what `VaultIndex.onChange` reports. */
	noteChange(path: string | undefined): void {
		if (path !== undefined) this.stale?.add(path);
	}

	/** Counts in slices, so that the next call of `commonType` does not have to do it in one task. */
	async catchUp(pace: Pace): Promise<void> {
		await forEachPaced(pace, [...this.stalePaths()], (path) => this.recount(path));
	}

	/** The type that most notes other than `path` have for a field. There is none until the vault is indexed. */
	commonType(field: string, path: string): FieldTypeName | undefined {
		for (const each of this.stalePaths()) this.recount(each);
		const steps = parseFieldPath(field);
		const names = steps.filter(isNameStep).map(({ key }) => key);
		const key = foldCase(names.join("."));
		const counts = this.counts.get(key);
		if (!counts) return undefined;
		const record = this.counted.get(path);
		const own = record && typesIn(record).get(key);
		const others = Array.from(counts, ([type, count]) => ({ type, count: count - Number(type === own) }));
		// The note's own type settles a tie.
		const [first] = others.sort(
			(a, b) =>
				b.count - a.count || Number(b.type === own) - Number(a.type === own) || compareText(a.type, b.type),
		);
		return first && first.count > 0 ? first.type : undefined;
	}

	private stalePaths(): ReadonlySet<string> {
		return this.index.isComplete ? (this.stale ??= new Set(this.index.filePaths())) : new Set();
	}

	private recount(path: string): void {
		if (!this.stale?.delete(path)) return;
		const [before, now] = [this.counted.get(path), this.index.record(path)];
		if (before === now) return;
		if (before) this.add(before, -1);
		if (now) {
			this.add(now, 1);
			this.counted.set(path, now);
		} else this.counted.delete(path);
	}

	private add(record: NoteRecord, step: 1 | -1): void {
		for (const [key, type] of typesIn(record)) {
			const counts = this.counts.get(key) ?? new Map<FieldTypeName, number>();
			const count = (counts.get(type) ?? 0) + step;
			if (count > 0) counts.set(type, count);
			else counts.delete(type);
			if (counts.size > 0) this.counts.set(key, counts);
			else this.counts.delete(key);
		}
	}
}
