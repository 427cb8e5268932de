import type { Span } from "../../base/text";
import { ExpressionError } from "./error";

export interface Token extends Span {
	kind: "number" | "string" | "regex" | "name" | "mark" | "end";
	/** As written, with any quotes or slashes. */
	text: string;
}

/** Any character beyond ASCII can be part of a name, so that properties in every script, and emoji, can be read. */
const NAME_START = String.raw`[A-Za-z_$]|[^\s\0-\x7f]`;
const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
	["number", /(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?/iy],
	["name", new RegExp(String.raw`(?:${NAME_START})(?:${NAME_START}|\d)*`, "y")],
	["mark", /[=!<>]=|&&|\|\||[-+*/%!<>()[\]{}.,:]/y],
];
const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/[a-z]*/y;
const SPACE = /\s*/y;

/** What people type who know another language, and what this one has in its place. */
const ADVICE: Readonly<Record<string, string>> = {
	"=": "To compare two values, write ==",
	"&": "For “and”, write &&",
	"|": "For “or”, write ||",
	"?": "For a choice, write if(test, then, else)",
	"#": 'To test for a tag, write file.hasTag("name")',
	"`": "Put text in straight quotes",
};
const CURLY_QUOTE = /[“”‘’„]/;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
	pattern.lastIndex = at;
	return pattern.exec(text)?.[0];
}

/** After a value, a slash divides and a dot reads a member. Anywhere else they start a pattern and a number. */
function endsValue(token: Token | undefined): boolean {
	return token !== undefined && (token.kind !== "mark" || ")]}".includes(token.text));
}

function readToken(text: string, from: number, previous: Token | undefined): Token {
	const first = text.charAt(from);
	const token = (kind: Token["kind"], written: string | undefined, otherwise = ""): Token => {
		if (written === undefined) throw new ExpressionError(otherwise, text, { from, to: from + 1 });
		return { kind, text: written, from, to: from + written.length };
	};
	if (first === '"' || first === "'")
		return token("string", matchAt(STRING, text, from), "This text has no closing quote");
	if (first === "/" && !endsValue(previous))
		return token("regex", matchAt(REGEX, text, from), "This regular expression has no closing slash");
	if (first === "." && endsValue(previous)) return token("mark", first);
	if (CURLY_QUOTE.test(first)) return token("mark", undefined, "Put text in straight quotes, not curly ones");
	for (const [kind, pattern] of PATTERNS) {
		const written = matchAt(pattern, text, from);
		if (written !== undefined) return token(kind, written);
	}
	const advice = ADVICE[first];
	return token("mark", undefined, `“${first}” has no meaning here${advice ? `. ${advice}` : ""}`);
}

/** Splits an expression into tokens, the last of which is its end. Throws an ExpressionError. */
export function tokenize(text: string): Token[] {
	const tokens: Token[] = [];
	for (let at = 0; ;) {
		at += matchAt(SPACE, text, at)?.length ?? 0;
		if (at >= text.length) return [...tokens, { kind: "end", text: "", from: at, to: at }];
		const token = readToken(text, at, tokens.at(-1));
		tokens.push(token);
		at = token.to;
	}
}
