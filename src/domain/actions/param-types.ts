import { InputError } from "../../base/errors";
import { parseExactJson, parseJson } from "../../base/json";
import { isList, isRecord } from "../../base/values";
import { checkFieldName } from "../../syntax/fields";
import { tagKey } from "../../syntax/tag-name";
import type { PathLike } from "../../vault/api-options";
import { TypedText } from "../fields/typed-text";
import { newTagName } from "../tags/rename";
import type { Param, ParamText } from "./param";

function wrong(name: string, expected: string): InputError {
	return new InputError(`The parameter “${name}” must be ${expected}.`);
}

function readText(given: unknown, name: string): string {
	if (typeof given !== "string") throw wrong(name, "text");
	return given;
}

function readPath(given: unknown, name: string): string {
	const path = isRecord(given) ? given.path : given;
	if (typeof path !== "string") throw wrong(name, "a path in the vault");
	return path;
}

/** A single value takes the last of a repeated flag. */
function lastOf(texts: readonly string[]): string {
	return texts.at(-1) ?? "";
}

/** A list is typed as a repeated flag, or as one JSON list. */
function itemsIn(texts: readonly string[]): string[] {
	return texts.flatMap((text) => {
		const list = /^\[\s*".*"\s*\]$/s.test(text) ? parseJson(text) : undefined;
		return isList(list) ? list.map(String) : text;
	});
}

export function textParam(text: ParamText): Param<string, string> {
	return { ...text, kind: "text", schema: { type: "string" }, read: readText, fromText: lastOf };
}

/** A tag that is in use. Only the job can check it, because digits alone are no tag but can be the parent of one. */
export function tagParam(
	text: ParamText = { label: "Tag", description: "The tag, with or without its #" },
): Param<string, string> {
	return { ...textParam(text), kind: "tag" };
}

/** A name that a tag is to get. The job has it without its `#`. */
export function newTagParam(text: ParamText): Param<string, string> {
	return { ...tagParam(text), read: (given, name) => newTagName(readText(given, name)) };
}

export function fieldParam(
	text: ParamText = { label: "Field", description: "The field's name, or a path such as Person.City" },
): Param<string, string> {
	const read = (given: unknown, name: string): string => {
		const field = readText(given, name);
		checkFieldName(field);
		return field;
	};
	return { ...textParam(text), read };
}

/** Any value of a field. Typed text reaches the job as `TypedText`, because its meaning depends on the field. */
export function valueParam(text: ParamText): Param {
	return {
		...text,
		kind: "value",
		schema: {},
		read: (given) => given,
		fromText: (texts) => new TypedText(lastOf(texts)),
	};
}

function mappingEntries(text: string): [string, unknown][] {
	if (text.trimStart().startsWith("{")) return Object.entries(parseExactJson(text) ?? {});
	const [, old, to] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
	if (old === undefined || to === undefined)
		throw new InputError(`Write “${text}” as old=new, or as old=null to remove the value.`);
	return [[old, new TypedText(to)]];
}

/** From old values, as text, to new ones. It is typed as a repeated `old=new`, or as one JSON object. */
export function mappingParam(
	text: ParamText,
): Param<Readonly<Record<string, unknown>>, Record<string, unknown>> {
	const read = (given: unknown, name: string): Record<string, unknown> => {
		if (!isRecord(given) || Symbol.iterator in given || Object.keys(given).length === 0)
			throw wrong(name, "an object from old values to new ones, with at least one entry");
		const lacking = Object.keys(given).find((old) => given[old] === undefined);
		if (lacking !== undefined)
			throw new InputError(`“${lacking}” has no new value. To remove it, give null.`);
		return given;
	};
	const fromText = (texts: readonly string[]): Record<string, unknown> => {
		const entries = texts.flatMap(mappingEntries);
		const twice = entries.find(([old], at) => entries.findIndex(([other]) => other === old) < at);
		if (twice) throw new InputError(`“${twice[0]}” is given two new values.`);
		return Object.fromEntries(entries);
	};
	return { ...text, kind: "mapping", schema: { type: "object" }, read, fromText };
}

/** A line of a note, counted from 1. */
export function lineParam(text: ParamText): Param<number, number> {
	const read = (given: unknown, name: string): number => {
		if (!Number.isInteger(given) || Number(given) < 1) throw wrong(name, "a whole number from 1");
		return Number(given);
	};
	return {
		...text,
		kind: "text",
		schema: { type: "integer", minimum: 1 },
		read,
		fromText: (texts) => Number(lastOf(texts)),
	};
}

export function booleanParam(text: ParamText): Param<boolean, boolean> {
	const read = (given: unknown, name: string): boolean => {
		if (typeof given !== "boolean") throw wrong(name, "true or false");
		return given;
	};
	const fromText = (texts: readonly string[]): boolean => {
		if (!/^(true|false)$/i.test(lastOf(texts)))
			throw new InputError(`“${lastOf(texts)}” is neither true nor false.`);
		return lastOf(texts).toLowerCase() === "true";
	};
	return { ...text, kind: "boolean", schema: { type: "boolean" }, read, fromText };
}

/** One of the keys of `choices`, whose values are the labels that a dialog shows. */
export function choiceParam<Choice extends string>(
	text: ParamText,
	choices: Readonly<Record<Choice, string>>,
): Param<Choice, Choice> {
	const values = Object.keys(choices);
	const read = (given: unknown, name: string): Choice => {
		if (!values.some((value) => value === given)) throw wrong(name, `one of ${values.join(", ")}`);
		return given as Choice;
	};
	return {
		...text,
		kind: "choice",
		choices,
		schema: { type: "string", enum: values },
		read,
		fromText: (texts) => lastOf(texts) as Choice,
	};
}

export function pathParam(
	text: ParamText = { label: "Note", description: "The note" },
): Param<PathLike, string> {
	return { ...text, kind: "path", schema: { type: "string" }, read: readPath, fromText: lastOf };
}

/** Notes and folders. A single one need not be in a list. */
export function pathsParam(
	text: ParamText = { label: "Notes", description: "Notes and folders" },
): Param<PathLike | readonly PathLike[], string[]> {
	return {
		...text,
		kind: "paths",
		schema: { type: "array", items: { type: "string" } },
		read: (given, name) => [given].flat().map((each) => readPath(each, name)),
		fromText: itemsIn,
	};
}

/** A list of names, typed with commas between them. */
export function listParam(text: ParamText): Param<readonly string[], string[]> {
	const read = (given: unknown, name: string): string[] => {
		if (!isList(given) || given.some((item) => typeof item !== "string"))
			throw wrong(name, "a list of texts");
		return given.map(String);
	};
	const fromText = (texts: readonly string[]): string[] =>
		itemsIn(texts).flatMap((item) => item.split(",").flatMap((each) => each.trim() || []));
	return { ...text, kind: "list", schema: { type: "array", items: { type: "string" } }, read, fromText };
}

/** Distinct names that tags are to get, typed with commas or spaces between them. */
export function newTagsParam(text: ParamText): Param<readonly string[], string[]> {
	const list = listParam(text);
	return {
		...list,
		read(given, name) {
			const names = list.read(given, name).map(newTagName);
			return [...new Map(names.map((each) => [tagKey(each), each])).values()];
		},
		fromText: (texts) => list.fromText(texts).flatMap((item) => item.split(/\s+/)),
	};
}
