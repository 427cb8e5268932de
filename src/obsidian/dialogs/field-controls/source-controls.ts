import { type ScalarTag, stringify } from "yaml";
import { isEmptyValue, isList, isRecord, Spelled } from "../../../base/values";
import type { EditedField, EntryControl } from "./control";
import { editsBetween, type ReadEntry, wholeEntry } from "./entry";
import { addTextArea, valueReader } from "./single-controls";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

const SPELLED_TAG: ScalarTag = {
	tag: "spelled",
	default: true,
	identify: (value) => value instanceof Spelled,
	resolve: (text) => text,
	stringify: ({ value }) => String(value),
};

/** JSON in which a number keeps its spelling, as far as JSON allows it. */
function jsonSource(value: unknown, indent = ""): string {
	if (value instanceof Spelled && JSON_NUMBER.test(value.spelling)) return value.spelling;
	if (!isList(value) && !isRecord(value)) return JSON.stringify(value);
	const inner = `${indent}  `;
	const lines = Object.entries(value).map(
		([key, part]) => `\n${inner}${isList(value) ? "" : `${JSON.stringify(key)}: `}${jsonSource(part, inner)}`,
	);
	const body = lines.length > 0 ? `${lines.join(",")}\n${indent}` : "";
	return isList(value) ? `[${body}]` : `{${body}}`;
}

function sourceControl(parent: HTMLElement, edited: EditedField, text: string): ReadEntry {
	const read = valueReader(addTextArea(parent, edited, text), edited);
	return () => {
		const value = read();
		if (edited.isRetyped) return wholeEntry(edited.value, value);
		const edits = editsBetween(edited.value, value);
		return { value: edits.length > 0 ? value : edited.value, edits };
	};
}

export const jsonControl: EntryControl = (parent, edited) => {
	const { value } = edited;
	const text = typeof value === "string" ? value : isEmptyValue(value) ? "" : jsonSource(value);
	return sourceControl(parent, edited, text);
};

export const yamlControl: EntryControl = (parent, edited) => {
	const options = { customTags: [SPELLED_TAG], lineWidth: 0, aliasDuplicateObjects: false };
	return sourceControl(parent, edited, isEmptyValue(edited.value) ? "" : stringify(edited.value, options));
};
