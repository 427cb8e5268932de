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
/** The item that each flattened field stands for in this row, the last flattened first. */
	pins: readonly { field: string; found: Found; position: number }[];
}

interface Route {
	text: string;
	steps: PathStep[];
/** Set when the whole text is one of the file's facts, such as `file.name`. */
fact: FileField | undefined;
}

/** Several values, from the items of a list. */
export class Spread {
	constructor(readonly items: Found[]) {}
}

export type Reading = Found | Spread;

export function foundIn(reading: Reading): Found[] {
	return reading instanceof Spread ? reading.items : [reading];
}

/** Plain JSON that shares nothing with the index. */
export function plainJson(value: unknown): unknown {
	if (typeof value !== "object" || value === null)
		return typeof value === "number" && !Number.isFinite(value) ? String(value) : (value ?? null);
	if (isList(value)) return value.map(plainJson);
	if (value instanceof Spread) return value.items.map((item) => plainJson(item.value));
	if (value instanceof Part) return value.title;
	if (value instanceof Date) return value.toJSON();
	return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plainJson(inner)]));
}

export function valueOf(reading: Reading): unknown {
	return plainJson(reading instanceof Spread ? reading : reading.value);
}

/** Reads fields for one run of a query: through nested values, lists and links. */
export class Reader {
	readonly files: FileFacts;
	/** Keys that some part has as a field. One without it has no value, rather than a fact or a key spelt otherwise. */
	readonly ownKeys = new Set<string>();
	private readonly pages = new Map<string, Record<string, unknown>>();
	private readonly routes = new Map<string, Route>();

	constructor(
		readonly index: VaultIndex,
		/** Hears of each key that is looked for in vain, with its position in the path and the keys that are there. */
		private readonly onMiss?: (at: number, keys: string[]) => void,
	) {
		this.files = new FileFacts(index);
	}

	private fieldsOf(path: string): Record<string, unknown> {
		let fields = this.pages.get(path);
		if (!fields) this.pages.set(path, (fields = this.index.fieldsOf(path)));
		return fields;
	}

	read(row: Row, field: string): Reading {
		const { path, part, pins } = row;
		const route = this.route(field);
const pin = pins.find((each) => leadsThrough(field, each.field));
		if (pin) return this.walk(pin.found, route, this.route(pin.field).steps.length);
		
		// Most columns are a fact of the file or a top-level field of the note. Reading those directly is much faster.
if (route.fact) return { value: this.files.fact(path, route.fact), path, field: undefined };
const fields = !part && route.steps.length === 1 && (row.fields ??= this.index.fieldsOf(path));
if (fields && Object.hasOwn(fields, field)) return { value: fields[field], path, field };
return this.inHolder(path, part, route, 0);
	}

	/** The plain JSON of what `readFirst` finds. */
value(row: Row, fields: readonly string[]): unknown {
return valueOf(this.readFirst(row, fields));
}

	/** The first of these fields that has a value; else the first that can be given one. */
	readFirst(row: Row, fields: readonly string[]): Reading {
		if (fields.length === 1) return this.read(row, fields[0] ?? "");
		const all = fields.map((field) => this.read(row, field));
		return (
			all.find((reading) => valueOf(reading) !== null) ??
			all.find((reading) => foundIn(reading)[0]?.field) ??
			nothingIn(row)
		);
	}

	/** One entry for each item of the lists that were read. */
	itemsOf(reading: Reading): Found[] {
		return foundIn(reading).flatMap((found) =>
			isList(found.value) ? found.value.map((item, at) => inner(found, item, `[${at}]`)) : found,
		);
	}

	private route(text: string): Route {
		let route = this.routes.get(text);
		if (route) return route;
		route = { text, steps: parseFieldPath(text), fact: FILE_FIELDS.find((name) => text === `file.${name}`) };
		this.routes.set(text, route);
		return route;
	}

	private walk(found: Found, route: Route, at: number): Reading {
		const { value, path } = found;
		const step = route.steps[at];
		if (!step) return found;
		if (isList(value)) return this.inList(found, value, step, route, at);
		if (value instanceof Part) return this.inHolder(path, value, route, at);
		if (isRecord(value)) return this.inRecord(found, value, route, at);
		// A key that is written once reads as a list of one.
		if (step.kind === "every" || (step.kind === "index" && step.index === 0))
			return this.walk(found, route, at + 1);
		const target = linkTarget(value);
		const file = target === undefined ? undefined : this.files.fileOf(target, path);
		return file && this.index.stat(file) ? this.inHolder(file, undefined, route, at) : nothingIn(found);
	}

	private inHolder(path: string, part: Part | undefined, route: Route, at: number): Reading {
		const [step, next] = [route.steps[at], route.steps[at + 1]];
		const key = step?.kind === "key" ? step.key : "";
		const fact = key === "file" && next?.kind === "key" && FILE_FIELDS.find((name) => name === next.key);
		if (fact) return this.walk({ value: this.files.fact(path, fact), path }, route, at + 2);
		const fields = part ? this.index.partFields(part.tags, part.fields) : this.fieldsOf(path);
		const isField = Object.hasOwn(fields, key) || this.ownKeys.has(key);
		if (part && Object.hasOwn(part.facts, key) && (part.isReserved(key) || !isField)) {
			const field = key === "status" || key === "completed" ? key : undefined;
			return this.walk({ value: part.facts[key], path, part, field }, route, at + 1);
		}
		return this.inRecord({ value: fields, path, part, field: "" }, fields, route, at);
	}

	/** A key that contains dots wins over a path. */
	private inRecord(found: Found, record: Record<string, unknown>, route: Route, at: number): Reading {
		const { text, steps } = route;
		const isTop = found.field === "";
		const from = steps[at]?.from;
		for (let end = steps.length; end > at; end--) {
			const name = text.slice(from, steps[end - 1]?.to);
			const takesAlias = isTop && end === at + 1 && !(found.part && this.ownKeys.has(name));
			const key = (takesAlias ? findKeyOrAlias : findKey)(record, name);
			if (key !== undefined) return this.walk(inner(found, record[key], isTop ? key : `.${key}`), route, end);
		}
		this.onMiss?.(at, Object.keys({ ...(isTop && found.part?.facts), ...record }));
		// Only a last key can be added: what a longer rest passes through may be meant to be a link.
		const isLast = at === steps.length - 1 && steps[at]?.kind === "key";
		return isLast ? inner(found, undefined, (isTop ? "" : ".") + text.slice(from)) : nothingIn(found);
	}

	private inList(found: Found, list: readonly unknown[], step: PathStep, route: Route, at: number): Reading {
		const key = step.kind === "key" ? step.key : "*";
		const index = step.kind === "index" ? step.index : /^\d+$/.test(key) ? Number(key) : undefined;
		if (index !== undefined) {
			return index < list.length
				? this.walk(inner(found, list[index], `[${index}]`), route, at + 1)
				: nothingIn(found);
		}
		const items = this.itemsOf(found)
			.filter(
				(item) =>
					step.kind !== "matching" ||
					[valueOf(this.walk(item, this.route(step.field), 0))].flat().map(String).includes(step.text),
			)
			.flatMap((item) => foundIn(this.walk(item, route, key === "*" ? at + 1 : at)));
		return items.some(({ value }) => value !== undefined) ? new Spread(items) : nothingIn(found);
	}
}

function leadsThrough(field: string, start: string): boolean {
	return field.startsWith(start) && ".[".includes(field.charAt(start.length));
}

function inner({ path, part, field }: Found, value: unknown, suffix: string): Found {
	return { value, path, part, field: field === undefined ? undefined : field + suffix };
}

function nothingIn({ path }: { path: string }): Found {
	return { value: undefined, path };
}
