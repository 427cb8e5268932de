import { applyEdits as applyJsonEdits, modify } from "jsonc-parser";
import { InputError } from "../base/errors";
import { parseJson } from "../base/json";
import { afterBom, lineEnding } from "../base/text";
import { isRecord } from "../base/values";

/** Throws if the text of a settings file is not a JSON object. */
export function parseSettings(text: string): Record<string, unknown> {
	const data = parseJson(text);
	if (!isRecord(data)) throw new InputError("It holds no settings.");
	return data;
}

/** The text of a settings file with one setting changed, or removed if the value is undefined. */
export function withSetting(text: string, section: string, key: string, value: unknown): string {
	const json = text.slice(afterBom(text));
	const formattingOptions = { insertSpaces: true, tabSize: 2, eol: lineEnding(json) };
	const edits = modify(json, [section, key], value, json.trim().includes("\n") ? { formattingOptions } : {});
	return text.slice(0, afterBom(text)) + applyJsonEdits(json, edits);
}
