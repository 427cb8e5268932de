import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Edit, type Span } from "../../base/text";
import { sourceSpans } from "../frontmatter/scalar-spans";
import { holderOf, type TagHolder, type Word, wordsOf } from "../frontmatter/tags";
import { type Property, resolved, type ValueNode } from "../frontmatter/tree";
import { trackedList } from "../frontmatter-edits/origins";
import type { Note } from "../markdown/note";
import { isTagName, tagKey } from "../tag-name";

/** The names that take a tag's place: none to remove it, undefined to leave it. */
export type Replace = (name: string, span: Span) => readonly string[] | undefined;

/** What becomes of one property. A single value counts as its only item. */
export interface PropertyChange {
	property: Property;
	items: ItemChange[];
}

export interface ItemChange {
	/** As written, so possibly an alias. */
	node: ValueNode;
	/** Empty unless the item is a string. */
	value: string;
	words: WordChange[];
}

export interface WordChange extends Word {
	/** The word's span in the note. */
	source: Span;
	/** The span of the tag's name in the note, without its `#`. */
	sourceName: Span;
	names: readonly string[] | undefined;
}

/** Decides, for each property that `replace` concerns, which tags change and which go as duplicates. */
export function planTagChanges(
	note: Note,
	holders: readonly TagHolder[],
	replace: Replace,
): PropertyChange[] {
	const changes: PropertyChange[] = [];
	for (const property of note.frontmatterRoot) {
		const holder = holderOf(property.key);
		if (!holder || !holders.includes(holder)) continue;
		const value = resolved(property.value);
		const inList = value.kind === "list";
		const items = (inList ? value.items : [property.value]).map((node): ItemChange => {
			const scalar = resolved(node);
			if (scalar.kind !== "scalar" || typeof scalar.value !== "string") return { node, value: "", words: [] };
			const spanOf = sourceSpans(note.text, scalar, scalar.value);
			const words = wordsOf(scalar.value, holder, inList).map((word) => planWord(word, spanOf, replace));
			return { node, value: scalar.value, words };
		});
		if (!items.some(isChanged)) continue;
		dropDuplicates(items.flatMap((item) => item.words));
		changes.push({ property, items });
	}
	return changes;
}

function planWord(word: Word, spanOf: (stretch: Span) => Span, replace: Replace): WordChange {
	const source = spanOf(word);
	let names = word.name === undefined ? undefined : replace(word.name, source);
	if (names?.length === 1 && names[0] === word.name) names = undefined;
	names?.forEach(checkTagName);
	return { ...word, source, sourceName: spanOf(nameSpan(word)), names };
}

export function checkTagName(name: string): void {
	if (!isTagName(name)) throw new InputError(outcome("not-a-tag-name", { name }));
}

function nameSpan({ from, to, name }: Word): Span {
	return { from: name === undefined ? from : to - name.length, to };
}

/**
 * Drops new names that the property would have twice. A tag that already had the name stays, or else the first to get
 * it.
 */
function dropDuplicates(words: readonly WordChange[]): void {
	const taken = new Set<string>();
	for (const { name, names } of words) if (name !== undefined && !names) taken.add(tagKey(name));
	for (const word of words) {
		if (word.names) word.names = takeNewTags(word.names, taken);
	}
}

/** The names whose keys are not in `taken`, each once. Adds their keys to `taken`. */
export function takeNewTags(names: readonly string[], taken: Set<string>): string[] {
	const added: string[] = [];
	for (const name of names) {
		if (taken.has(tagKey(name))) continue;
		taken.add(tagKey(name));
		added.push(name);
	}
	return added;
}

export function isChanged(item: ItemChange): boolean {
	return item.words.some((word) => word.names);
}

export function isRemoved(item: ItemChange): boolean {
	return item.words.length > 0 && item.words.every(isDropped);
}

export function isDropped(word: WordChange): boolean {
	return word.names?.length === 0;
}

/** The edits to a string that keeps at least one word, in offsets of its value or of the note. */
export function wordEdits(item: ItemChange, offsets: "value" | "note"): Edit[] {
	const { words } = item;
	const spanOf = (word: WordChange): Span => (offsets === "note" ? word.source : word);
	const lastKept = words.map(isDropped).lastIndexOf(false);
	return words.flatMap((word, index) => {
		if (!word.names) return [];
		if (word.names.length > 0) {
			const { from, to } = offsets === "note" ? word.sourceName : nameSpan(word);
			const separator = word.names.length > 1 ? separatorOf(item.value, words) : "";
			return { from, to, insert: word.names.join(separator + hashOf(word)) };
		}
		const own = spanOf(word);
		// The separator after a word goes with it; at the end of the string, the one before.
		if (index < lastKept) return { from: own.from, to: spanOf(words[index + 1] ?? word).from, insert: "" };
		return { from: spanOf(words[index - 1] ?? word).to, to: own.to, insert: "" };
	});
}

/** What stands between the first two words of a string. */
export function separatorOf(value: string, [first, second]: readonly Word[]): string {
	return first && second ? value.slice(first.to, second.from) : ", ";
}

export function hashOf(word: Word | undefined): string {
	return word?.text.startsWith("#") ? "#" : "";
}

/** The strings that an item turns into. A lone tag that is replaced by several gives several. */
export function stringsAfter(item: ItemChange): string[] {
	if (isRemoved(item)) return [];
	const [word, other] = item.words;
	if (!other && word?.names && word.names.length > 1) return word.names.map((name) => hashOf(word) + name);
	return [applyEdits(item.value, wordEdits(item, "value"))];
}

/** The property's value after the change, from its value before. */
export function valueAfter({ property, items }: PropertyChange, before: unknown): unknown {
	const old: unknown[] = Array.isArray(before) ? before : [before];
	const values = trackedList(
		items.flatMap((item, origin) =>
			(isChanged(item) ? stringsAfter(item) : [old[origin]]).map((value, at) => ({
				value,
				origin: at === 0 ? origin : undefined,
			})),
		),
	);
	if (!Array.isArray(before)) return values.length > 1 ? values : (values[0] ?? null);
	// Without its last dash, a block list is a key with no value.
	return values.length === 0 && property.value.kind === "list" && !property.value.flow ? null : values;
}
