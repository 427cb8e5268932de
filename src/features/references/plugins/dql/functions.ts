import { type Condition, negate } from "../../../../domain/references/conditions";
import { addLinkTarget } from "../../../../domain/dataview/source-references";
import type { Expression, Literal } from "../../../../domain/dataview/tree";
import { type Found, wholeTag } from "../../../../domain/references/source";
import type { Passage } from "../../../../syntax/passage";
import {
	calculatedFrom,
	either,
	type Form,
	holdsTags,
	inForm,
	many,
	type Meaning,
	type Member,
	NOTHING,
	one,
	OTHER,
	UNCLEAR,
} from "../shared/meaning";
import { hasFields } from "../shared/members";
import { addOpenTest, addPattern, addString, type Test } from "../shared/strings";
import { calleeOf, stringAt } from "./constants";

/** What bare names are looked up in: the names that the query has bound, and then the fields of a page or a task. */
export type Row = Meaning & { kind: "record" };

export function withMembers(row: Row, members: Iterable<[string, Member]>): Row {
	return { ...row, members: new Map([...row.members, ...members]) };
}

/** What the functions need of the reader of expressions. */
export interface Reader {
	readonly code: Passage;
	readonly found: Found;
	readonly handlesTags: boolean;
	read(node: Expression, row: Row, condition?: Condition): Meaning;
	/** Reads a lambda whose parameters have these meanings, and returns what it gives. */
	apply(callee: Expression, args: readonly Meaning[], row: Row, condition?: Condition): Meaning;
	/** Reads a string that is a key of `holder`. */
	key(holder: Meaning, string: Literal): Meaning;
	/** Reads a value, or a list of values, that `subject` is tested against. */
	compare(subject: Meaning, other: Expression, row: Row, test: Test): void;
	/** Whether a node is a constant, or a list with constants in it. */
	isSpelledOut(node: Expression): boolean;
}

interface Call {
	reader: Reader;
	row: Row;
	condition: Condition;
	name: string;
	args: readonly Expression[];
}

function readAll({ reader, row }: Call, args: readonly Expression[]): Meaning[] {
	return args.map((arg) => reader.read(arg, row));
}

/** `contains` and its relatives find a key in an object, an item in a list, and a part of a text. */
function readTest(call: Call): Meaning {
	const { reader, row, condition, name, args } = call;
	const [whole, part, ...others] = args;
	if (!whole || !part) return calculatedFrom(readAll(call, args));
	readAll(call, others);
	const test = { ...condition, anyCase: name === "icontains" || name === "containsword" };
	if (reader.isSpelledOut(whole)) {
		// The test passes for any value that is part of a string here, and not only for a value that is the whole of one.
		const ordered = whole.kind === "string";
		reader.compare(reader.read(part, row), whole, row, { ...test, ordered });
		return OTHER;
	}
	const subject = reader.read(whole, row);
	if (part.kind === "string" && hasFields(subject)) reader.key(subject, part);
	else reader.compare(subject, part, row, { ...test, partial: name !== "econtains" || !holdsTags(subject) });
	if (part.kind === "string" && subject.kind === "field" && !holdsTags(subject)) {
		// The field may hold an object, whose key this then is.
		const passage = stringAt(reader.code, part);
		reader.found.add({ kind: "possible", reason: "string", passage, of: ["field"], match: "whole" });
	}
	return OTHER;
}

/** A function of a list and, optionally, a lambda that gets each item. */
function readListFunction(call: Call): Meaning {
	const { reader, row, condition, name, args } = call;
	const [list, lambda, ...others] = args;
	if (!list) return OTHER;
	const items = reader.read(list, row);
	readAll(call, others);
	const own = name === "any" || name === "all" ? condition : name === "none" ? negate(condition) : {};
	const result = lambda ? reader.apply(lambda, [one(items)], row, own) : UNCLEAR;
	if (name === "map") return many(result);
	if (/^(?:any|all|none)$/.test(name)) return OTHER;
	return /^(?:minby|maxby|firstvalue)$/.test(name) ? one(items) : items;
}

/** The fallback of `default(status, "open")` takes the place of a value of that field. */
function readDefault(call: Call): Meaning {
	const { reader, row, args } = call;
	const [first, fallback] = args;
	if (!first || !fallback || args.length > 2 || !reader.isSpelledOut(fallback))
		return readAll(call, args).reduce(either, NOTHING);
	const meaning = reader.read(first, row);
	reader.compare(meaning, fallback, row, {});
	return meaning;
}

function readPatternFunction(call: Call): Meaning {
	const { reader, row, name, args } = call;
	const pattern = args[name === "regextest" || name === "regexmatch" ? 0 : 1];
	const meanings = args.map((arg) => {
		if (arg !== pattern || arg.kind !== "string") return reader.read(arg, row);
		const text = stringAt(reader.code, arg);
		// A tag has no character that is special in a pattern.
		if (name === "split" && text.text.startsWith("#") && wholeTag(text)) addString(reader.found, text);
		else addPattern(reader.found, text, reader.handlesTags);
		return OTHER;
	});
	const result = calculatedFrom(meanings);
	if (pattern && name !== "split") addOpenTest(reader.found, result, { passage: reader.code, span: pattern });
	return result;
}

function readReplace(call: Call): Meaning {
	const { reader, row, args } = call;
	const [text, part, ...others] = args;
	if (!text || !part) return calculatedFrom(readAll(call, args));
	const subject = reader.read(text, row);
	reader.compare(subject, part, row, { partial: true });
	readAll(call, others);
	return inForm(subject, "changed");
}

function readExtract({ reader, row, args: [object, ...keys] }: Call): Meaning {
	const holder = object ? reader.read(object, row) : OTHER;
	for (const key of keys) {
		if (key.kind === "string") reader.key(holder, key);
		else reader.read(key, row);
	}
	return holder;
}

/** The strings of `link` are paths and headings, even where they look like tags. */
function readLink(call: Call): Meaning {
	readAll(
		call,
		call.args.filter(({ kind }) => kind !== "string"),
	);
	if (call.name === "elink") return OTHER;
	const [target] = call.args;
	const path = target?.kind === "string" && stringAt(call.reader.code, target);
	if (path) addLinkTarget(path, { from: 0, to: path.text.length }, call.reader.found);
	return { kind: "link" };
}

const giving =
	(form: Form) =>
	(call: Call): Meaning =>
		inForm(readAll(call, call.args)[0] ?? OTHER, form);
const anyArgument = (call: Call): Meaning => readAll(call, call.args).reduce(either, NOTHING);

const FUNCTIONS: [names: RegExp, read: (call: Call) => Meaning][] = [
	[/^(?:[ei]?contains|containsword|startswith|endswith)$/, readTest],
	[
		/^(?:filter|map|any|all|none|sort|minby|maxby|reverse|nonnull|flat|unique|slice|firstvalue)$/,
		readListFunction,
	],
	[/^l?default$/, readDefault],
	[/^(?:regextest|regexmatch|regexreplace|split)$/, readPatternFunction],
	[/^replace$/, readReplace],
	[/^extract$/, readExtract],
	[/^e?link$/, readLink],
	[/^lower$/, giving("lower")],
	[/^upper$/, giving("upper")],
	[/^(?:string|join|display)$/, giving("text")],
	[/^(?:list|array)$/, (call) => many(anyArgument(call))],
	[/^(?:min|max|embed)$/, (call) => one(anyArgument(call))],
	[/^choice$/, (call) => readAll(call, call.args).slice(1).reduce(either, NOTHING)],
	[/^(?:length|typeof)$/, (call) => (readAll(call, call.args), OTHER)],
	[/^(?:object|reduce)$/, (call) => (readAll(call, call.args), UNCLEAR)],
];

/** Reads a call. The name of a function is never a field. */
export function readCall(
	reader: Reader,
	node: Expression & { kind: "call" },
	row: Row,
	condition: Condition,
): Meaning {
	const call: Call = { reader, row, condition, name: calleeOf(node), args: node.args };
	if (call.name === "") return reader.apply(node.callee, readAll(call, node.args), row, condition);
	const read = FUNCTIONS.find(([names]) => names.test(call.name))?.[1];
	return read ? read(call) : calculatedFrom(readAll(call, node.args));
}
