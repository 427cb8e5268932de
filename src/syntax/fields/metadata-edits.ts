import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { everyPart, isAlready, isSameSpelling } from "../../base/spelling";
import { applyEdits, type Edit, lineEnding, lineStart, type Span } from "../../base/text";
import { getOwn, isList, isRecord, setOwn, Spelled } from "../../base/values";
import { listOrigins } from "../frontmatter-edits/match";
import { originsOf, type TrackedItem, trackedList } from "../frontmatter-edits/origins";
import { formatScalar, formatString, type Primitive } from "../frontmatter-edits/scalar";
import { blockMetadata, type BlockMetadata } from "../markdown/block-metadata";
import type { MetadataEntry, MetadataNode } from "../markdown/metadata-grammar";
import type { Note } from "../markdown/note";
import { scanNote } from "../markdown/scan";
import { spelledMetadata } from "./block-fields";
import type { ValuePath } from "./path";
import { exists, resolveField } from "./resolve";

/** Whether the written value `a` needs no change to be `b`. */
function isSame(a: unknown, b: unknown): boolean {
	// Block metadata reads `007` as text, where YAML reads a number.
	return everyPart(a, b, (x, y) => (y instanceof Spelled ? isSameSpelling(x, y) : isAlready(x, y)));
}

function formatKey(key: string): string {
	return formatString(key, { flow: true, key: true, style: /[:=]/.test(key) ? "QUOTE_DOUBLE" : undefined });
}

/** A value as block metadata writes it. Text keeps the quotes of `old`, the source that it replaces. */
export function formatMetadata(value: unknown, old = ""): string {
	// The space keeps the list's bracket from becoming part of a link.
	if (isList(value))
		return `[${value.map((item) => formatMetadata(item)).join(", ")}]`.replace(/^\[\[/, "[ [");
	if (isRecord(value)) return `{${Object.entries(value).map(formatEntry).join(", ")}}`;
	const style = old[0] === '"' ? "QUOTE_DOUBLE" : old[0] === "'" ? "QUOTE_SINGLE" : undefined;
	if (!style && typeof value === "string" && /^\[\[[^[\]\r\n]+\]\]$/.test(value)) return value;
	return formatScalar(value as Primitive | Spelled, { flow: true, style });
}

function formatEntry([key, value]: [string, unknown]): string {
	return `${formatKey(key)}: ${formatMetadata(value)}`;
}

/** The edits that turn a node into `wanted`. Only the values that differ are rewritten. */
function valueEdits(text: string, node: MetadataNode, wanted: unknown): Edit[] {
	const { from, to, entries, items } = node;
	if (isSame(spelledMetadata(text, node), wanted)) return [];
	if (entries && isRecord(wanted) && entries.some(({ key }) => Object.hasOwn(wanted, key))) {
		const old = spelledMetadata(text, node) as Record<string, unknown>;
		const added = Object.entries(wanted).filter(([key]) => !Object.hasOwn(old, key));
		const changed = Object.keys(old)
			.filter((key) => Object.hasOwn(wanted, key) && !isSame(old[key], wanted[key]))
			.flatMap((key) =>
				entryEdits(
					text,
					entries.filter((entry) => entry.key === key),
					wanted[key],
				),
			);
		const gone = removals(entries, (entry) => !Object.hasOwn(wanted, entry.key));
		return [...changed, ...gone, ...additions(text, node, entries, added.map(formatEntry))];
	}
	// In block style, a list or map has no brackets: it starts where its first part does.
	const isBlockStyle = (entries ?? items)?.[0]?.from === from;
	if (items && isList(wanted) && !isList(wanted[0]) && (wanted.length > 0 || !isBlockStyle)) {
		const origins = originsOf(wanted);
		let kept = 0;
		const gone = removals(items, (item, at) => {
			const isKept =
				kept < wanted.length &&
				isSame(spelledMetadata(text, item), wanted[kept]) &&
				(origins?.[kept] ?? at) === at;
			if (isKept) kept++;
			return !isKept;
		});
		if (kept === wanted.length) return gone;
		const old = items.map((item) => spelledMetadata(text, item));
		// An item that only changes its position is written as it was.
		const sources = listOrigins(old, wanted).map(({ source = -1 }, at) => {
			const item = items[source];
			const written = item && isSame(old[source], wanted[at]) ? text.slice(item.from, item.to) : "\n";
			return written.includes("\n") ? undefined : written;
		});
		const added = wanted.map((item, at) => sources[at] ?? formatMetadata(item)).slice(items.length);
		return [
			...items.slice(0, wanted.length).flatMap((item, at) => {
				const insert = sources[at];
				if (insert === undefined) return valueEdits(text, item, wanted[at]);
				return insert === text.slice(item.from, item.to) ? [] : { from: item.from, to: item.to, insert };
			}),
			...removals(items, (_item, at) => at >= wanted.length),
			...additions(text, node, items, added),
		];
	}
	if (isBlockStyle) {
		let start = from;
		while (/[\s>-]/.test(text.charAt(start - 1))) start--;
		return [{ from: start, to, insert: ` ${formatMetadata(wanted)}` }];
	}
	const gap = from === to && /[:=]/.test(text.charAt(from - 1)) ? " " : "";
	return [{ from, to, insert: gap + formatMetadata(wanted, text.slice(from, to)) }];
}

function entryEdits(text: string, entries: readonly MetadataEntry[], wanted: unknown): Edit[] {
	const values = entries.length === 1 ? [wanted] : wanted;
	return entries.flatMap(({ from, to, key, keySpan, node }, at) => {
		if (!isList(values) || values.length !== entries.length)
			throw new InputError(outcome("metadata-key-ambiguous", { key, count: entries.length }));
		const value = values[at];
		if (text[from] !== "#" || keySpan.to < node.from) return valueEdits(text, node, value);
		const fitsShorthand = typeof value === "string" && /^[\w-]+$/.test(value);
		return fitsShorthand
			? { from: node.from, to, insert: value }
			: { from, to, insert: formatEntry([key, value]) };
	});
}

/**
 * Removes the parts that pass the test, each with the separator after it. Parts after the last remaining one are
 * removed with the separator before them.
 */
function removals<S extends Span>(parts: readonly S[], test: (part: S, at: number) => boolean): Edit[] {
	const isRemoved = parts.map(test);
	const lastKept = isRemoved.lastIndexOf(false);
	return parts.flatMap(({ from, to }, at) => {
		if (!isRemoved[at]) return [];
		if (at < lastKept) return { from, to: parts[at + 1]?.from ?? to, insert: "" };
		return { from: parts[at - 1]?.to ?? from, to, insert: "" };
	});
}

function additions(text: string, parent: Span, parts: readonly Span[], sources: readonly string[]): Edit[] {
	if (sources.length === 0) return [];
	const last = parts.at(-1);
	const at = last?.to ?? parent.from + 1;
	const indent = last ? text.slice(lineStart(text, last.from), last.from) : "";
	const separator = last && /^[\s>]*(- +)?$/.test(indent) ? lineEnding(text) + indent : ", ";
	return [{ from: at, to: at, insert: (last ? separator : "") + sources.join(separator) }];
}

/** A copy with the value at `path` replaced. Undefined removes it. */
function withValue(holder: unknown, [step, ...rest]: ValuePath, value: unknown): unknown {
	if (step === undefined) return value;
	if (typeof step === "number") {
		const list = isList(holder) ? holder : [];
		const origins = originsOf(list) ?? [...list.keys()];
		const items = list.map((item, at): TrackedItem => ({ value: item, origin: origins[at] }));
		items[step] = { ...items[step], value: withValue(list[step], rest, value) };
		return trackedList(items.filter((item) => item.value !== undefined));
	}
	const record = isRecord(holder) ? { ...holder } : {};
	const inner = withValue(getOwn(record, step), rest, value);
	if (inner === undefined) delete record[step];
	else setOwn(record, step, inner);
	return record;
}

/** Whether the metadata that starts at `from` in this text reads as `wanted`. */
export function readsAs(text: string, from: number, wanted: unknown): boolean {
	const map = blockMetadata(scanNote(text)).find((each) => each.from === from)?.map;
	return map !== undefined && isSame(spelledMetadata(text, map), wanted);
}

/** Sets a field of a block's metadata; undefined removes it. The edits are checked by reading their result. */
export function setMetadataEdits(
	{ text }: Note,
	metadata: BlockMetadata,
	field: string,
	value: unknown,
): Edit[] {
	const { from, to, map, block, problem } = metadata;
	if (!map) throw new InputError(outcome("metadata-not-editable", { reason: problem ?? "" }));
	const values = spelledMetadata(text, map) as Record<string, unknown>;
	let wanted: unknown = values;
	for (const location of resolveField(values, field).reverse()) {
		if (location.doubt) throw new InputError(location.doubt);
		if (value === undefined && !exists(location)) continue;
		if (location.problem) throw new InputError(location.problem);
		if (location.spread === "implied") throw new InputError(outcome("metadata-field-inside-list"));
		wanted = withValue(wanted, location.path, value);
	}
	if (isSame(wanted, {}))
		return [{ from: block.from + text.slice(block.from, from).trimEnd().length, to, insert: "" }];
	const edits = valueEdits(text, map, wanted).map((edit, _at, all) => {
		const rest =
			text[edit.from - 1] === "["
				? applyEdits(
						text,
						all.filter((other) => other.from >= edit.from),
					)
				: "";
		// Obsidian would take the list's bracket for part of the link that now comes first.
		return rest[edit.from] === "[" ? { ...edit, insert: ` ${edit.insert}` } : edit;
	});
	if (!readsAs(applyEdits(text, edits), from, wanted))
		throw new InputError(outcome("metadata-value-unwritable", { field }));
	return edits;
}

/** Gives the field's last key a new name. Throws if the name is taken. */
export function renameMetadataEdits({ map }: BlockMetadata, field: string, newKey: string): Edit[] {
	if (!map) return [];
	return resolveField(map.value, field)
		.filter(exists)
		.flatMap(({ path, doubt }) => {
			if (doubt) throw new InputError(doubt);
			let parent: MetadataNode | undefined = map;
			for (const step of path.slice(0, -1)) {
				parent =
					typeof step === "number"
						? parent?.items?.[step]
						: parent?.entries?.find(({ key }) => key === step)?.node;
			}
			const entries = parent?.entries ?? [];
			if (path.at(-1) === newKey) return [];
			if (entries.some(({ key }) => key === newKey))
				throw new InputError(outcome("metadata-key-taken", { key: newKey }));
			return entries
				.filter(({ key }) => key === path.at(-1))
				.map(({ keySpan, node }) => ({
					...keySpan,
					insert: formatKey(newKey) + (keySpan.to < node.from ? "" : ": "),
				}));
		});
}
