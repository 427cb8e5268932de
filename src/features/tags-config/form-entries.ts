import { InputError } from "../../base/errors";
import { afterBom, asInEditor, type Edit, lineEnding, splitLines } from "../../base/text";
import { newTagName } from "../../domain/tags/rename";
import type { Operation } from "../../vault/changes/job";
import type { ListKind } from "./config";
import { addLabels, addToConfig, addToEntry } from "./config-additions";

export type EntryKind = ListKind | "aliases" | "types" | "labels";

/** Adds what was typed in the settings form. `values` is a label, or tags separated by commas or spaces. */
export function addTypedEntry(kind: EntryKind, name: string, values: string): Operation {
	if (kind === "labels") return addLabels(new Map([[newTagName(name), values]]));
	const tags = (values.match(/[^\s,]+/g) ?? []).map(newTagName);
	if (tags.length === 0) throw new InputError("Type at least one tag.");
	if (kind === "aliases" || kind === "types")
		return addToEntry(kind, kind === "types" ? name : newTagName(name), tags);
	return addToConfig(["enumerations", kind], () => [`["${tags.join('", "')}"]`]);
}

/** Puts a text area's content in the file. The BOM stays, and so do the line endings around the change. */
export function editToTyped(text: string, typed: string): Edit {
	const from = afterBom(text);

	const [old, wanted] = [splitLines(text.slice(from)), splitLines(typed)];
	const isSame = (at: number): boolean => asInEditor(old.at(at) ?? "") === wanted.at(at);
	const most = Math.min(old.length, wanted.length);
	let head = 0;
	let tail = 0;
	while (head < most && isSame(head)) head++;
	while (head + tail < most && isSame(-1 - tail)) tail++;
	const offsetOf = (line: number): number => from + old.slice(0, line).join("").length;
	const insert = wanted.slice(head, wanted.length - tail).join("");
	return {
		from: offsetOf(head),
		to: offsetOf(old.length - tail),
		insert: insert.replaceAll("\n", lineEnding(text)),
	};
}
