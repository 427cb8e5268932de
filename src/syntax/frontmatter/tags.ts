import { applyEdits, type Span } from "../../base/text";
import { isTagName, type TagUse, withoutHash } from "../tag-name";
import { commandsIn } from "./commands";
import { sourceSpans } from "./scalar-spans";
import { type FrontmatterRoot, resolved } from "./tree";

/** The properties that can hold tags. An alias counts when it is exactly a `#tag`. */
export type TagHolder = "tags" | "aliases";

/** One of the separated parts of a string, with its offsets in that string. */
export interface Word extends Span {
	text: string;
	/** The tag that it names, without `#`, if it names one. */
	name: string | undefined;
}

const TAG_WORD = /[^\s,]+/g;
const ALIAS_WORD = /[^\s,](?:[^,]*[^\s,])?/g;
const COMPUTED_CHILD = /^([^\s,%]*\/)[^\s,%/]*%[^\s,]*$/;
const WHOLE_ITEM = /\S(?:[^]*\S)?/g;

/** What a property holds, going by its key: singular or plural, in any letter case. */
export function holderOf(key: string): TagHolder | undefined {
	if (/^tags?$/i.test(key)) return "tags";
	return /^alias(?:es)?$/i.test(key) ? "aliases" : undefined;
}

/** Tags are separated by commas or white space. Aliases are separated by commas, and only outside a list. */
export function wordsOf(value: unknown, holder: TagHolder, inList: boolean): Word[] {
	if (typeof value !== "string") return [];
	const pattern = holder === "tags" ? TAG_WORD : inList ? WHOLE_ITEM : ALIAS_WORD;
	const wordAt = (from: number, length: number): Word => {
		const text = value.slice(from, from + length);
		const name = withoutHash(text);
		const isTag = isTagName(name) && (holder === "tags" || name !== text);
		return { from, to: from + length, text, name: isTag ? name : undefined };
	};
	const plain = value.includes("<%") ? withCommandsJoined(value) : value;
	// As in the body, `daily/<% year %>` holds the tag `daily/`, so that a rename of its parent reaches it.
	const parent = plain !== value && holder === "tags" ? COMPUTED_CHILD.exec(plain)?.[1] : undefined;
	if (parent) return [wordAt(0, parent.length)];
	return Array.from(plain.matchAll(pattern), ({ 0: text, index }) => wordAt(index, text.length));
}

/** Makes each Templater command one word, and no tag. */
function withCommandsJoined(value: string): string {
	return applyEdits(
		value,
		[...commandsIn(value)].map((each) => ({ ...each, insert: "%".repeat(each.source.length) })),
	);
}

/** The tags of `tags` and `tag`, in text order. One that comes through a YAML alias is placed at its anchor. */
export function frontmatterTags(text: string, root: FrontmatterRoot): TagUse[] {
	const uses: TagUse[] = [];
	for (const property of root) {
		if (holderOf(property.key) !== "tags") continue;
		const value = resolved(property.value);
		for (const node of value.kind === "list" ? value.items.map(resolved) : [value]) {
			if (node.kind !== "scalar" || typeof node.value !== "string") continue;
			const spanOf = sourceSpans(text, node, node.value);
			for (const word of wordsOf(node.value, "tags", value.kind === "list")) {
				if (word.name === undefined) continue;
				const { from, to } = spanOf(word);
				uses.push({ name: word.name, place: "frontmatter", from, to });
			}
		}
	}

	return uses.sort((a, b) => a.from - b.from).filter((use, index) => use.from !== uses[index - 1]?.from);
}

/** The tag names in parsed properties, without `#`, repeats included. */
export function tagsOfProperties(properties: Readonly<Record<string, unknown>> | undefined): string[] {
	return wordsOfProperties(properties, "tags").flatMap((word) => word.name ?? []);
}

/** The aliases in parsed properties, as written: one that is a tag keeps its `#`. */
export function aliasesOfProperties(properties: Readonly<Record<string, unknown>> | undefined): string[] {
	return wordsOfProperties(properties, "aliases").map((word) => word.text);
}

function wordsOfProperties(
	properties: Readonly<Record<string, unknown>> | undefined,
	holder: TagHolder,
): Word[] {
	const words: Word[] = [];
	for (const key of Object.keys(properties ?? {})) {
		if (holderOf(key) !== holder) continue;
		const value = properties?.[key];
		const inList = Array.isArray(value);
		for (const item of inList ? (value as unknown[]) : [value]) {
			for (const word of wordsOf(item, holder, inList)) words.push(word);
		}
	}
	return words;
}
