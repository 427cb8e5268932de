import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Edit, sortEdits } from "../../base/text";
import { refuseBrokenCommands } from "../frontmatter/command-edits";
import { readProperties } from "../frontmatter/read";
import { locateProperties } from "../frontmatter/template-blocks";
import { removeItemEdits, removeValueEdits } from "../frontmatter-edits/remove-values";
import { formatString } from "../frontmatter-edits/scalar";
import type { Note } from "../markdown/note";
import {
	isChanged,
	isDropped,
	isRemoved,
	type ItemChange,
	type PropertyChange,
	stringsAfter,
	valueAfter,
	wordEdits,
} from "./frontmatter-change";

/** The edits for changes in which each tag gets one new name or none. Throws if any other value would change. */
export function spliceTagChanges(note: Note, changes: readonly PropertyChange[]): Edit[] {
	const edits = sortEdits(changes.flatMap((change) => propertyEdits(note, change)));
	if (edits.length > 0 && !onlySwapsNames(note, changes)) verify(note, changes, edits);
	if (note.frontmatterBlock) refuseBrokenCommands(note.text, note.frontmatterBlock.content, edits);
	return edits;
}

function propertyEdits({ text, frontmatter }: Note, change: PropertyChange): Edit[] {
	const { key, value } = change.property;
	if (value.kind === "alias") {
		// The anchor belongs to another property, so the tags are written out here.
		return [{ from: value.from, to: value.to, insert: flowSource(valueAfter(change, frontmatter?.[key])) }];
	}
	const flow = value.kind === "list" && value.flow;
	const removed = new Set(change.items.filter(isRemoved).map((item) => item.node));
	const edits = change.items.flatMap((item) =>
		isChanged(item) && !removed.has(item.node) ? itemEdits(item, flow) : [],
	);
	if (removed.size === 0) return edits;
	if (value.kind === "list") return edits.concat(removeItemEdits(text, value, removed));
	return value.kind === "scalar" ? removeValueEdits(text, value) : edits;
}

function itemEdits(item: ItemChange, flow: boolean): Edit[] {
	const { node } = item;
	const [value = ""] = stringsAfter(item);
	if (node.kind === "alias" || (node.kind === "scalar" && node.style === "plain")) {
		const source = formatString(value, { flow });
		if (node.kind === "alias" || source !== value) return [{ from: node.from, to: node.to, insert: source }];
	}
	return wordEdits(item, "note");
}

function flowSource(value: unknown): string {
	if (Array.isArray(value)) return `[${value.map(flowSource).join(", ")}]`;
	return typeof value === "string" ? formatString(value, { flow: true }) : JSON.stringify(value);
}

/** One name for another, in a block without anchors, cannot alter the structure or any other value. */
function onlySwapsNames({ text, frontmatterBlock }: Note, changes: readonly PropertyChange[]): boolean {
	if (text.slice(0, frontmatterBlock?.to).includes("&")) return false;
	return !changes.some(({ items }) => items.some(({ words }) => words.some(isDropped)));
}

function verify(note: Note, changes: readonly PropertyChange[], edits: readonly Edit[]): void {
	const wanted = { ...note.frontmatter };
	for (const change of changes) wanted[change.property.key] = valueAfter(change, wanted[change.property.key]);
	const head = applyEdits(note.kind === "ordinary" ? note.text.slice(0, note.bodyStart) : note.text, edits);
	const { properties } = readProperties(head, locateProperties(head));
	if (JSON.stringify(properties) === JSON.stringify(wanted)) return;
	const keys = new Set(changes.map(({ property }) => property.key));
	const other = Object.keys(wanted).find(
		(key) => properties && !keys.has(key) && JSON.stringify(properties[key]) !== JSON.stringify(wanted[key]),
	);

	if (other !== undefined) throw sharedValueError([...keys], other);
	throw new InputError(outcome("properties-not-editable", { keys: [...keys] }));
}

export function sharedValueError(keys: readonly string[], other: string): InputError {
	return new InputError(outcome("shared-yaml-anchor", { keys, other }));
}
