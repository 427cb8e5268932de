import { isList, isRecord } from "../../base/values";
import { findKey, findKeyOrAlias } from "../../syntax/fields/keys";
import { parseFieldPath, type PathStep } from "../../syntax/fields/path";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { VaultIndex } from "../../vault/index/vault-index";
import { FileFacts } from "./file-facts";
import { Part } from "./parts";
import { FILE_FIELDS, type FileField } from "./spec";

/** A value that a field led to, and where it is written. */
export interface Found {
	value: unknown;
	/** The file that holds it, from which its links are resolved. */
	path: string;
	part?: Part | undefined;
	/** Its name within that file or part. Undefined when it cannot be edited. */
	field?: string | undefined;
}

export interface Row {
	path: string;
	part?: Part | undefined;

	/** The note's fields, kept once they have been read. */
	fields?: Record<string, unknown> | undefined;
	/** The list item that each flattened field stands for in this row. The field that was flattened last comes first. */
	flattened: readonly { field: string; found: Found; position: number }[];
}

interface ParsedField {
	text: string;
	steps: PathStep[];
	/** Set when the whole text is one of the file's facts, such as `file.name`. */
	fact: FileField | undefined;
}

/** The values that a field leads to when it passes through a list, one for each item. */
export class FoundList {
	constructor(readonly items: Found[]) {}
}

/** The result of reading a field in one row. */
export type Reading = Found | FoundList;

export function foundIn(reading: Reading): Found[] {
	return reading instanceof FoundList ? reading.items : [reading];
}

/** Plain JSON that shares nothing with the index. */
export function plainJson(value: unknown): unknown {
	if (typeof value !== "object" || value === null)
		return typeof value === "number" && !Number.isFinite(value) ? String(value) : (value ?? null);
	if (isList(value)) return value.map(plainJson);
	if (value instanceof FoundList) return value.items.map((item) => plainJson(item.value));
	if (value instanceof Part) return value.title;
	if (value instanceof Date) return value.toJSON();
	return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plainJson(inner)]));
}

export function valueOf(reading: Reading): unknown {
	return plainJson(reading instanceof FoundList ? reading : reading.value);
}

/** Reads fields for one run of a query: through nested values, lists and links. */
export class Reader {
	readonly files: FileFacts;
	/**
	 * Keys that are a field of at least one part. In a part that lacks such a key its value is missing, and does not
	 * fall back to a fact or to a key with another spelling.
	 */
	readonly partKeys = new Set<string>();
	private readonly fieldsByPath = new Map<string, Record<string, unknown>>();
	private readonly parsedFields = new Map<string, ParsedField>();

	constructor(
		readonly index: VaultIndex,
		/** Called for each key that is not found, with its position in the field's path and the keys that exist there. */
		private readonly onMiss?: (at: number, keys: string[]) => void,
	) {
		this.files = new FileFacts(index);
	}

	private fieldsOf(path: string): Record<string, unknown> {
		let fields = this.fieldsByPath.get(path);
		if (!fields) this.fieldsByPath.set(path, (fields = this.index.fieldsOf(path)));
		return fields;
	}

	read(row: Row, field: string): Reading {
		const { path, part, flattened } = row;
		const parsed = this.parse(field);
		const item = flattened.find((each) => leadsThrough(field, each.field));
		if (item) return this.walk(item.found, parsed, this.parse(item.field).steps.length);

		// Most columns are a fact of the file or a top-level field of the note. Reading those directly is much faster.
		if (parsed.fact) return { value: this.files.fact(path, parsed.fact), path, field: undefined };
		const fields = !part && parsed.steps.length === 1 && (row.fields ??= this.index.fieldsOf(path));
		if (fields && Object.hasOwn(fields, field)) return { value: fields[field], path, field };
		return this.inNoteOrPart(path, part, parsed, 0);
	}

	/** The plain JSON of what `readFirst` finds. */
	value(row: Row, fields: readonly string[]): unknown {
		return valueOf(this.readFirst(row, fields));
	}

	/** Reads the first of these fields that has a value, or else the first that could be given one. */
	readFirst(row: Row, fields: readonly string[]): Reading {
		if (fields.length === 1) return this.read(row, fields[0] ?? "");
		const all = fields.map((field) => this.read(row, field));
		return (
			all.find((reading) => valueOf(reading) !== null) ??
			all.find((reading) => foundIn(reading)[0]?.field) ??
			missingIn(row)
		);
	}

	/** One entry for each item of the lists that were read. */
	itemsOf(reading: Reading): Found[] {
		return foundIn(reading).flatMap((found) =>
			isList(found.value) ? found.value.map((item, at) => childOf(found, item, `[${at}]`)) : found,
		);
	}

	private parse(text: string): ParsedField {
		let parsed = this.parsedFields.get(text);
		if (parsed) return parsed;
		parsed = { text, steps: parseFieldPath(text), fact: FILE_FIELDS.find((name) => text === `file.${name}`) };
		this.parsedFields.set(text, parsed);
		return parsed;
	}

	private walk(found: Found, parsed: ParsedField, at: number): Reading {
		const { value, path } = found;
		const step = parsed.steps[at];
		if (!step) return found;
		if (isList(value)) return this.inList(found, value, step, parsed, at);
		if (value instanceof Part) return this.inNoteOrPart(path, value, parsed, at);
		if (isRecord(value)) return this.inRecord(found, value, parsed, at);
		// A key that is written once reads as a list of one.
		if (step.kind === "every" || (step.kind === "index" && step.index === 0))
			return this.walk(found, parsed, at + 1);
		const target = linkTarget(value);
		const file = target === undefined ? undefined : this.files.fileOf(target, path);
		return file && this.index.stat(file) ? this.inNoteOrPart(file, undefined, parsed, at) : missingIn(found);
	}

	private inNoteOrPart(path: string, part: Part | undefined, parsed: ParsedField, at: number): Reading {
		const [step, next] = [parsed.steps[at], parsed.steps[at + 1]];
		const key = step?.kind === "key" ? step.key : "";
		const fact = key === "file" && next?.kind === "key" && FILE_FIELDS.find((name) => name === next.key);
		if (fact) return this.walk({ value: this.files.fact(path, fact), path }, parsed, at + 2);
		const fields = part ? this.index.partFields(part.tags, part.fields) : this.fieldsOf(path);
		const isField = Object.hasOwn(fields, key) || this.partKeys.has(key);
		if (part && Object.hasOwn(part.facts, key) && (part.isReserved(key) || !isField)) {
			const field = key === "status" || key === "completed" ? key : undefined;
			return this.walk({ value: part.facts[key], path, part, field }, parsed, at + 1);
		}
		return this.inRecord({ value: fields, path, part, field: "" }, fields, parsed, at);
	}

	/** A key that contains dots wins over a path. */
	private inRecord(found: Found, record: Record<string, unknown>, parsed: ParsedField, at: number): Reading {
		const { text, steps } = parsed;
		const isTop = found.field === "";
		const from = steps[at]?.from;
		for (let end = steps.length; end > at; end--) {
			const name = text.slice(from, steps[end - 1]?.to);
			const takesAlias = isTop && end === at + 1 && !(found.part && this.partKeys.has(name));
			const key = (takesAlias ? findKeyOrAlias : findKey)(record, name);
			if (key !== undefined)
				return this.walk(childOf(found, record[key], isTop ? key : `.${key}`), parsed, end);
		}
		this.onMiss?.(at, Object.keys({ ...(isTop && found.part?.facts), ...record }));
		// A missing key can be edited only if it is the last step. An earlier one may be meant to hold a link, and not a
		// map.
		const isLast = at === steps.length - 1 && steps[at]?.kind === "key";
		return isLast ? childOf(found, undefined, (isTop ? "" : ".") + text.slice(from)) : missingIn(found);
	}

	private inList(
		found: Found,
		list: readonly unknown[],
		step: PathStep,
		parsed: ParsedField,
		at: number,
	): Reading {
		const key = step.kind === "key" ? step.key : "*";
		const index = step.kind === "index" ? step.index : /^\d+$/.test(key) ? Number(key) : undefined;
		if (index !== undefined) {
			return index < list.length
				? this.walk(childOf(found, list[index], `[${index}]`), parsed, at + 1)
				: missingIn(found);
		}
		const items = this.itemsOf(found)
			.filter(
				(item) =>
					step.kind !== "matching" ||
					[valueOf(this.walk(item, this.parse(step.field), 0))].flat().map(String).includes(step.text),
			)
			.flatMap((item) => foundIn(this.walk(item, parsed, key === "*" ? at + 1 : at)));
		return items.some(({ value }) => value !== undefined) ? new FoundList(items) : missingIn(found);
	}
}

function leadsThrough(field: string, start: string): boolean {
	return field.startsWith(start) && ".[".includes(field.charAt(start.length));
}

function childOf({ path, part, field }: Found, value: unknown, suffix: string): Found {
	return { value, path, part, field: field === undefined ? undefined : field + suffix };
}

function missingIn({ path }: { path: string }): Found {
	return { value: undefined, path };
}
