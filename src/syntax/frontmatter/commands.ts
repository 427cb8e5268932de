import type { Span } from "../../base/text";
import { isList, isRecord } from "../../base/values";

/** A Templater command, from `<%` to `%>`. */
export interface Command extends Span {
	source: string;
	/** `<%*` runs statements, and writes only what it adds to `tR`. Any other command writes its value. */
	isScript: boolean;
}

/** `<%+` is run whenever a note is read, so it belongs in ordinary notes. The others are tags of EJS, ERB and JSP. */
const OTHER_OPENER = /^<%(?:[-_]?\*?\+|[=#@!]|--|\s*%)/;
/** No JavaScript expression starts with one of these. */
const NO_EXPRESSION = /^<%[-_]?\s*[.,:;=<>?&|^)\]}]/;
const SCRIPT_OPENER = /^<%[-_]?\*/;
/** The core Templates plugin, Periodic Notes and QuickAdd fill these in. */
const VARIABLE = /\{\{[^{}]+\}\}/;
/** YAML reads an unquoted `{{date}}` as a map whose key is a map, and spells that key like this. */
const VARIABLE_AS_KEY = /^(?:\{ .* \}|\[object Object\])$/;

/** The commands that lie wholly within a span, in text order. An opener or closer without a partner is plain text. */
export function* commandsIn(text: string, span: Span = { from: 0, to: text.length }): Generator<Command> {
	const part = text.slice(span.from, span.to);
	for (let at = part.indexOf("<%"); at >= 0;) {
		const closer = part.indexOf("%>", at + 2);
		if (closer < 0) return;
		// A script may mention an opener. Otherwise the last one before the closer counts.
		if (!SCRIPT_OPENER.test(part.slice(at, at + 4))) at = part.lastIndexOf("<%", closer - 2);
		const source = part.slice(at, closer + 2);
		const isScript = SCRIPT_OPENER.test(source);
		const isCode = isScript || !source.includes("\n") || /\btp\.|[`(]/.test(source);
		const isProse = !isScript && /\n[ \t]*\r?\n/.test(source) && !/\btp\./.test(source);
		if (isCode && !isProse && !OTHER_OPENER.test(source) && !NO_EXPRESSION.test(source))
			yield { from: span.from + at, to: span.from + closer + 2, source, isScript };
		at = part.indexOf("<%", closer + 2);
	}
}

/** Whether a value is, or holds, something that a template fills in later: a Templater command or a `{{variable}}`. */
export function holdsPlaceholder(value: unknown): boolean {
	if (typeof value === "string")
		return VARIABLE.test(value) || /<%/.test(value.slice(0, value.lastIndexOf("%>") + 1));
	if (isList(value)) return value.some(holdsPlaceholder);
	if (!isRecord(value)) return false;
	return Object.entries(value).some(([key, each]) => VARIABLE_AS_KEY.test(key) || holdsPlaceholder(each));
}
