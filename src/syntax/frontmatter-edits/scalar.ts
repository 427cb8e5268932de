import type { Scalar } from "yaml";
import { Spelled } from "../../base/values";

export type Primitive = string | number | boolean | null;

/** Where a string is written, and in which style if that can hold it. */
export interface StringPlace {
	style?: Scalar.Type | undefined;
	/** Inside `[]` or `{}`. */
	flow?: boolean;
	key?: boolean;
	/** A `!!str` tag says that it is a string, however it looks. */
	tagged?: boolean;
}

/** What YAML cannot print, or some reader takes for a line break. Only double quotes can hold these. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/gu;
const OTHER_TYPE =
	/^(?:~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0o[0-7]+|0x[\da-fA-F]+|\.(?:nan|NaN|NAN)|[-+]?(?:\.(?:inf|Inf|INF)|(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?))$/;
const SYNTAX = /^$|^[ ,[\]{}#&*!|>'"%@`]|^[-?](?: |$)|:(?: |$)| #| $|[\t\n]/;
const FLOW_SYNTAX = /[,[\]{}]/;
const DOCUMENT_MARKER = /^(?:---|\.\.\.)/;

/** A string on one line: in the given style where that can hold it, otherwise in double quotes. */
export function formatString(value: string, place: StringPlace = {}): string {
	if (place.style !== "QUOTE_DOUBLE" && isPrintable(value)) {
		if (place.style === "QUOTE_SINGLE") {
			if (!value.includes("\n")) return `'${value.replaceAll("'", "''")}'`;
		} else if (canBePlain(value, place)) return value;
	}
	return JSON.stringify(value).replace(
		UNPRINTABLE,
		(character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
	);
}

/** Any scalar on one line. */
export function formatScalar(value: Primitive | Spelled, place: StringPlace = {}): string {
	if (value instanceof Spelled) return value.spelling;
	if (typeof value === "string") return formatString(value, place);
	if (typeof value !== "number" || Number.isFinite(value)) return String(value);
	return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
}

/** A `|` or `>` scalar: its header, and its lines without indentation. */
export interface BlockString {
	header: string;
	lines: string[];
}

/**
 * `step` is how much deeper than their key or dash the lines will be indented.
 * Undefined when no block can hold the value.
 */
export function formatBlockString(value: string, folded: boolean, step: number): BlockString | undefined {
	const lines = value.split("\n");
	let breaks = 0;
	for (; lines.at(-1) === ""; breaks++) lines.pop();
	const first = lines.find((line) => line !== "");
	// Readers disagree on whether an outer line of spaces is content.
	if (!first?.trim() || !lines.at(-1)?.trim() || !isPrintable(value)) return undefined;
	const statesIndent = first.startsWith(" ");
	if (statesIndent && step > 9) return undefined;
	return {
		header: (folded ? ">" : "|") + (statesIndent ? step : "") + (["-", ""][breaks] ?? "+"),
		lines: (folded ? unfold(lines) : lines).concat(Array<string>(Math.max(breaks - 1, 0)).fill("")),
	};
}

/** Folding swallows one line break between two unindented lines, so write one more. */
function unfold(lines: string[]): string[] {
	let afterText = false;
	return lines.flatMap((line) => {
		if (line === "") return [line];
		const isText = !/^[ \t]/.test(line);
		const folds = afterText && isText;
		afterText = isText;
		return folds ? ["", line] : [line];
	});
}

function isPrintable(value: string): boolean {
	return value.search(UNPRINTABLE) < 0;
}

function canBePlain(value: string, { flow, key, tagged }: StringPlace): boolean {
	if (SYNTAX.test(value) || (!tagged && OTHER_TYPE.test(value))) return false;
	if (flow && FLOW_SYNTAX.test(value)) return false;
	return !((flow || key) && DOCUMENT_MARKER.test(value));
}
