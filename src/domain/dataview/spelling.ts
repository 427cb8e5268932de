import type { Span } from "../../base/text";
import { liftEach, type Locate, type Passage } from "../../syntax/passage";
import { parseExpression } from "./parse";

function escape(text: string): string {
	return text.replace(/["\\]/g, "\\$&");
}

export function quote(text: string): string {
	return `"${escape(text)}"`;
}

/** The meaning of the text between a string's quotes. Only a quote and a backslash have escapes. */
export function stringValue(code: Passage, { from, to }: Span): Passage {
	const written = code.slice(from, to);
	const starts: number[] = [];
	const value = written.text.replace(/\\["\\]|[^]/g, (unit, index: number) => {
		starts.push(index);
		return unit.slice(-1);
	});
	const end = written.text.length;
	const locate: Locate = (span) => ({ from: starts[span.from] ?? end, to: starts[span.to] ?? end });
	return written.inner(value, locate, liftEach(locate, escape));
}

/** Whether a name can follow a dot. */
export function isMemberName(name: string): boolean {
	const tree = parseExpression(`a.${name}`);
	return tree?.kind === "member" && tree.property.name === name;
}

/** Whether a name on its own is read as the field of that name. */
export function isBareName(name: string): boolean {
	const tree = parseExpression(name);
	return tree?.kind === "variable" && tree.name === name && name !== "row";
}

/** The expression that reads a field of the current row. */
export function fieldText(name: string): string {
	return isBareName(name) ? name : `row[${quote(name)}]`;
}
