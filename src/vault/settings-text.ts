import { applyEdits as applyJsonEdits, modify, type Node } from "jsonc-parser";
import { InputError, sourceErrorAt } from "../base/errors";
import { jsonValue, parseJsonTree } from "../base/json";
import { afterBom, lineEnding } from "../base/text";
import { isRecord } from "../base/values";

/** A key with two values leaves open which is meant, and the next save would drop one of them. */
function refuseRepeats(text: string, { type, children = [] }: Node): void {
	const seen = new Map<unknown, string>();
	for (const { offset, children: [key, value] = [] } of type === "object" ? children : []) {
		const json = JSON.stringify(jsonValue(value));
		if ((seen.get(key?.value) ?? json) !== json)
			throw sourceErrorAt(text, offset, `“${String(key?.value)}” is there twice, with different values`);
		seen.set(key?.value, json);
	}
}

/** Throws if the text of a settings file is not a JSON object. */
export function parseSettings(text: string): Record<string, unknown> {
	const tree = parseJsonTree(text);
	const data = jsonValue(tree);
	if (!tree || !isRecord(data)) throw new InputError("It holds no settings.");
	for (const object of [tree, ...(tree.children ?? []).flatMap((pair) => pair.children?.[1] ?? [])])
		refuseRepeats(text, object);
	return data;
}

/** The text of a settings file with one setting changed, or removed if the value is undefined. */
export function withSetting(text: string, section: string, key: string, value: unknown): string {
	return withValueAt(text, [section, key], value);
}

/** The same for a value at any depth. */
export function withValueAt(text: string, path: readonly string[], value: unknown): string {
	const json = text.slice(afterBom(text));
	const formattingOptions = { insertSpaces: true, tabSize: 2, eol: lineEnding(json) };
	const edits = modify(json, [...path], value, json.trim().includes("\n") ? { formattingOptions } : {});
	return text.slice(0, afterBom(text)) + applyJsonEdits(json, edits);
}
