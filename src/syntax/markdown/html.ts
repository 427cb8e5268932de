import { matchEnd } from "./characters";
import type { Lines } from "./lines";
import type { Scope } from "./scope";

const GAP = "[ \\t\\n]";
const VALUE = `(?:[^"'=<>\`\\0- ]+|'[^']*'|"[^"]*")`;
const ATTRIBUTE = `${GAP}+[A-Za-z_:][\\w:.-]*(?:${GAP}*=${GAP}*${VALUE})?`;
const NAME = "[A-Za-z][A-Za-z0-9-]*";
// The bound on attributes keeps the regex engine's stack small.
const ELEMENT_TAG = new RegExp(`<${NAME}(?:${ATTRIBUTE}){0,500}${GAP}*/?>|</${NAME}${GAP}*>`, "y");
const DECLARATION = /<![A-Za-z]+\s/y;

const BLOCK_ELEMENTS =
	"address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl " +
	"dt fieldset figcaption figure footer form frame frameset h[1-6] head header hgroup hr html iframe legend li " +
	"link main menu menuitem meta nav noframes ol optgroup option p param pre section source summary table tbody " +
	"td tfoot th thead title tr track ul";

/** Without `closer`, a block runs to the next empty line. */
const BLOCK_FORMS: readonly { opener: RegExp; closer?: RegExp }[] = [
	{ opener: /<(?:script|pre|style)(?![^\s>])/iy, closer: /<\/(?:script|pre|style)>/i },
	{ opener: /<!--/y, closer: /-->/ },
	{ opener: /<\?/y, closer: /\?>/ },
	{ opener: /<![A-Za-z]/y, closer: />/ },
	{ opener: /<!\[CDATA\[/y, closer: /\]\]>/ },
	{ opener: new RegExp(`</?(?:${BLOCK_ELEMENTS.replaceAll(" ", "|")})(?=\\s|/?>|$)`, "iy") },
];

/** Whether the HTML at `at` starts a block even directly after text. */
export function htmlInterrupts(text: string, at: number): boolean {
	return BLOCK_FORMS.some(({ opener }) => matchEnd(opener, text, at) >= 0);
}

/** The line after the HTML block that starts on `first`; -1 if none does. */
export function htmlBlockEnd(lines: Lines, first: number, limit: number): number {
	const opening = lines.slice(first).trim();
	const form = BLOCK_FORMS.find(({ opener }) => matchEnd(opener, opening, 0) >= 0);
	if (!form && matchEnd(ELEMENT_TAG, opening, 0) !== opening.length) return -1;
	for (let line = first; line < limit; line++) {
		if (!form?.closer) {
			if (lines.start(line) === lines.end(line)) return line;
		} else if (form.closer.test(lines.slice(line))) return line + 1;
	}
	return limit;
}

/** The end of the tag, comment, instruction or declaration at `at`; -1 if there is none. */
export function inlineHtmlEnd(scope: Scope, at: number): number {
	const { text } = scope;
	if (text.startsWith("<!--", at)) {
		if (text.startsWith(">", at + 4) || text.startsWith("->", at + 4)) return -1;
		const dashes = scope.next("--", at + 4);
		return text.startsWith("-->", dashes) ? dashes + 3 : -1;
	}
	if (text.startsWith("<?", at)) {
		const closer = scope.next("?>", at + 2);
		return closer < scope.next("\n", at) ? closer + 2 : -1;
	}
	if (text.startsWith("<![CDATA[", at)) return endOfNext(scope, "]]>", at);
	if (matchEnd(DECLARATION, text, at) >= 0) return endOfNext(scope, ">", at);
	return matchEnd(ELEMENT_TAG, text, at);
}

function endOfNext(scope: Scope, closer: string, from: number): number {
	const at = scope.next(closer, from);
	return at < scope.text.length ? at + closer.length : -1;
}
