import { type Control, forEachPaced } from "../../base/pacing";
import { isList, isRecord, itemsOf } from "../../base/values";
import { canonicalKey, parseFieldPath } from "../../syntax/fields";
import { parseInlineList } from "../../syntax/fields/inline-value";
import { isNameStep } from "../../syntax/fields/path";
import { exists, resolveField } from "../../syntax/fields/resolve";
import { groupFields, valuesOf } from "../../syntax/fields/values";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";

export type Keys = readonly string[];

/** Keeps each path of keys once. */
class KeysSet {
	private readonly byText = new Map<string, Keys>();

	add(keys: Keys): void {
		this.byText.set(JSON.stringify(keys), keys);
	}

	list(): Keys[] {
		return [...this.byText.values()];
	}
}

/** How the notes of a vault use a field, as far as its references depend on that. */
export interface FieldCensus {
	/** The notes that have the field. */
	holders: string[];
	/** The ways in which they write it. For a field that no note has, the ways in which it can be read. */
	spellings: Keys[];
	/** Other fields whose first key differs from it only in letter case or decoration. */
	lookalikes: Keys[];
	/** Whether some note has it as an inline field. */
	isInline: boolean;
	/** The texts among its values. */
	texts: Set<string>;
	/** The normalised names of the keys that hold links in some note, and of those that hold keys of their own. */
	linkKeys: Set<string>;
	parentKeys: Set<string>;
	/** The normalised names of the keys that have a value in some note. What a template fills in is none. */
	filledKeys: Set<string>;
}

/** The keys of a field as the user typed it, without list positions. */
export function keysOf(field: string): string[] {
	return parseFieldPath(field)
		.filter((step, at) => isNameStep(step) || at === 0)
		.map((step) => field.slice(step.from, step.to));
}

/** Aliases in YAML can make a small note stand for a deep tree, and no query reads this far. */
export const MAX_DEPTH = 8;

function isFilled(value: unknown): boolean {
	return typeof value === "string" ? !/^$|<%|\{\{/.test(value) : value !== null;
}

export async function takeCensus(core: Core, field: string, control?: Control): Promise<FieldCensus> {
	const { index, hooks, platform } = core;
	const census = { holders: [] as string[], texts: new Set<string>(), isInline: false };
	const [spellings, lookalikes] = [new KeysSet(), new KeysSet()];
	const [linkKeys, parentKeys, filledKeys] = [new Set<string>(), new Set<string>(), new Set<string>()];
	const typed = keysOf(field);
	const starts = new Set(parseFieldPath(field).map(({ to }) => canonicalKey(field.slice(0, to))));
	const similar = new Map<string, boolean>();
	const isSimilar = (key: string): boolean => {
		if (!similar.has(key)) similar.set(key, starts.has(canonicalKey(key)));
		return similar.get(key) === true;
	};

	function noteShape(key: string, value: unknown, depth: number): void {
		if (depth > MAX_DEPTH) return;
		if (isList(value)) for (const item of value) noteShape(key, item, depth + 1);
		else if (isRecord(value)) {
			parentKeys.add(key);
			for (const [inner, each] of Object.entries(value)) noteShape(inner, each, depth + 1);
		} else if (linkTarget(value) !== undefined) linkKeys.add(key);
		else if (!filledKeys.has(key) && isFilled(value)) filledKeys.add(key);
	}

	function count(path: string, { properties, fields }: NoteRecord): void {
		const keys = Object.keys(properties ?? {});
		for (const key of keys) noteShape(key, properties?.[key], 0);
		for (const { key, value } of fields) {
			if (value.includes("[[")) linkKeys.add(key);
			else if (!filledKeys.has(key) && isFilled(value)) filledKeys.add(key);
		}
		if (!keys.some(isSimilar) && !fields.some(({ key }) => isSimilar(key))) return;
		// A class file's own keys belong to its format.
		if (hooks.managedNotes.first((kindOf) => kindOf(path)) === "class") return;
		const values = valuesOf(properties, groupFields(properties, fields), parseInlineList);
		const locations = resolveField(values, field).filter(exists);
		if (locations.length > 0) census.holders.push(path);
		census.isInline ||= locations.length > 0 && fields.some(({ key }) => isSimilar(key));
		for (const { path: steps, value } of locations) {
			spellings.add(steps.filter((step) => typeof step === "string"));
			for (const item of itemsOf(value)) if (typeof item === "string") census.texts.add(item);
		}
		for (const key of typed.length === 1 ? Object.keys(values) : [])
			if (isSimilar(key) && key !== locations[0]?.path[0]) lookalikes.add([key]);
	}

	const visit = (path: string): void => {
		const record = index.record(path);
		if (record) count(path, record);
	};
	await forEachPaced(platform, index.filePaths(), visit, { signal: control?.signal });
	if (census.holders.length === 0) spellings.add([field]);
	// A query that spells the field as the user did means it, even if every note writes it in another way.
	if (!spellings.list().some((keys) => keys.length !== typed.length) || census.holders.length === 0)
		spellings.add(typed);
	return {
		...census,
		spellings: spellings.list(),
		lookalikes: lookalikes.list(),
		linkKeys: new Set([...linkKeys].map(canonicalKey)),
		parentKeys: new Set([...parentKeys].map(canonicalKey)),
		filledKeys: new Set([...filledKeys].map(canonicalKey)),
	};
}
