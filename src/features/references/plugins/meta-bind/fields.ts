import type { Span } from "../../../../base/text";
import { type Literal, UNKNOWN } from "../../../../domain/references/reference";
import type { Found } from "../../../../domain/references/source";
import { spansOf, withoutPlaceholders } from "../../../../domain/references/unknowns";
import type { Passage } from "../../../../syntax/passage";
import { findDqlSource } from "../dql";
import { type Meaning, OTHER } from "../shared/meaning";
import { addComparison, addOpenTest, type Constant } from "../shared/strings";
import { readBindTarget } from "./bind-target";

const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'`;
const BARE = String.raw`[^()',]*`;
const VALUE = new RegExp(`(\\s*)(${QUOTED}\\s*|(?!\\s)${BARE})([,)])`, "y");
/** The first value of these arguments is one that the field stores. */
const STORED_VALUE = /^(?:option|onValue|offValue|defaultValue)$/;
const TARGET = String.raw`(?:[^[\]]|\[(?:"(?:[^"\\]|\\[^])*"|\d+)\])*`;
const TARGET_AND_END = new RegExp(`\\s*(?::(${TARGET}))?\\]`, "y");
const SPACE_AND_BUTTONS = /\s*(?:BUTTON\[[^[\]]*\]\s*)*/y;
const INPUT_START = /INPUT\[(?:[^[\]():]*\]\[)?\s*[\w\0]*\s*/y;
const VIEW_CONTENT = /VIEW\[((?:\\[^]|\[[^[\]]*\]|[^[\]\\])*)\](\[\s*\w*\s*)?/y;

interface Declaration {
	/** What a view field shows, with its bind targets in braces. */
	content?: Span;
	/** The first value of each argument, with any quotes. */
	args: (Span & { name: string })[];
	target?: Span;
}

/** Undefined if the text is not a series of `INPUT[…]` and `VIEW[…]`. */
function parseDeclarations(text: string): Declaration[] | undefined {
	let at = 0;
	const take = (pattern: RegExp): RegExpExecArray | null => {
		pattern.lastIndex = at;
		const match = pattern.exec(text);
		if (match) at = pattern.lastIndex;
		return match;
	};
	const parseArguments = ({ args }: Declaration): boolean => {
		for (let name; (name = take(/[\s,]*(\w+)\s*(\()?/y));) {
			for (let isOpen = !!name[2], isFirst = true; isOpen; isFirst = false) {
				const value = take(VALUE);
				if (!value) return false;
				const from = value.index + (value[1] ?? "").length;
				if (isFirst) args.push({ name: name[1] ?? "", from, to: from + (value[2] ?? "").trimEnd().length });
				isOpen = value[3] === ",";
			}
		}
		return !!take(/[\s,]*\)/y);
	};
	const declarations: Declaration[] = [];
	while (take(SPACE_AND_BUTTONS) && at < text.length) {
		const declaration: Declaration = { args: [] };
		declarations.push(declaration);
		const view = take(VIEW_CONTENT);
		if (view) declaration.content = { from: view.index + 5, to: view.index + 5 + (view[1] ?? "").length };
		if (view && !view[2]) continue;
		if (!view && !take(INPUT_START)) return undefined;
		if (take(/\(/y) && !parseArguments(declaration)) return undefined;
		const end = take(TARGET_AND_END);
		if (!end) return undefined;
		if (end[1]) declaration.target = { from: at - 1 - end[1].length, to: at - 1 };
	}
	return declarations;
}

/** Meta Bind reads a value that looks like a number or a boolean as one, with or without quotes. */
function literalOf(text: string): Literal {
	if (text === "true" || text === "false") return text === "true";
	return /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text;
}

function spell(value: Literal, inQuotes: boolean): string | undefined {
	const text = String(value);
	if (literalOf(text) !== value || text === "null") return undefined;
	return inQuotes || /[()',]|^\s|\s$|^$/.test(text) ? `'${text.replace(/['\\]/g, "\\$&")}'` : text;
}

function argumentValue(code: Passage, span: Span): Constant & { text: Passage } {
	const inQuotes = code.text[span.from] === "'";
	const text = inQuotes ? code.string(span) : code.slice(span.from, span.to).without(/[()',]/);
	const write = (value: Literal): string | undefined => spell(value, inQuotes);
	return {
		passage: code,
		span,
		text,
		value: literalOf(text.text),
		write: text.text.includes(UNKNOWN) ? undefined : write,
	};
}

/** Reads each `{target}` of a view field. */
export function readTargetsInBraces(content: Passage, found: Found): Meaning[] {
	return spansOf(/\{[^{}]*\}/g, content.text).map(({ from, to }) =>
		readBindTarget(content.slice(from + 1, to - 1), found),
	);
}

function readViewContent(content: Passage, found: Found): void {
	const subjects = readTargetsInBraces(content, found);
	// The rest may be a formula that tests those values.
	if (/[=<>]|\b(?:equal|compare)/.test(content.text))
		for (const subject of subjects) addOpenTest(found, subject, { passage: content });
}

/** Finds the references in Meta Bind's input fields and view fields, inline or in a `meta-bind` block. */
export function findMetaBind(passage: Passage, found: Found): void {
	const code = withoutPlaceholders(passage);
	const declarations = parseDeclarations(code.text);
	if (!declarations)
		found.add({
			kind: "possible",
			reason: "invalid-query",
			passage: code,
			of: ["tag", "field", "value"],
			match: "word",
		});
	for (const { content, args, target } of declarations ?? []) {
		if (content) readViewContent(code.slice(content.from, content.to), found);
		const subject = target ? readBindTarget(code.slice(target.from, target.to), found) : OTHER;
		for (const argument of args) {
			const value = argumentValue(code, argument);
			if (argument.name === "optionQuery") findDqlSource(value.text, found);
			else if (STORED_VALUE.test(argument.name)) addComparison(found, subject, value, {});
		}
	}
}
