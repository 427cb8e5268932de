import { TAG_CHARACTER } from "../../syntax/tag-name";
import { UNKNOWN } from "./follower";

export interface Token {
	kind: "string" | "regex" | "tag" | "word" | "mark";
	/** As written, but strings and regular expressions lack their delimiters. */
	text: string;
	from: number;
}

const DQL_TOKEN = new RegExp(
	String.raw`\s+|//.*|\[\[[^[\]\n]*\]\]|"((?:\\[^]|[^"\\])*)"?|(#${TAG_CHARACTER}+)|([\p{L}\p{Extended_Pictographic}][\p{L}\p{Extended_Pictographic}\w-]*)|(!=|=>|[^])`,
	"uy",
);
const SCRIPT_TOKEN =
	/\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|(["'])((?:\\[^]|(?!\1)[^\\\n])*)\1?|([\p{L}\p{M}\w$]+)|([=!]==?|=>|\?\.|[^])/uy;
const REGEX_BODY = /(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\\n])*/y;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*/y;

function matchAt(pattern: RegExp, text: string, at: number): (string | undefined)[] {
	pattern.lastIndex = at;
	return pattern.exec(text) ?? [];
}

/** Splits Dataview's query language into tokens, leaving out comments and links. */
export function dqlTokens(code: string): Token[] {
	const tokens: Token[] = [];
	for (let from = 0; from < code.length;) {
		const [whole = " ", string, tag, word, mark] = matchAt(DQL_TOKEN, code, from);
		if (string !== undefined) tokens.push({ kind: "string", text: string, from: from + 1 });
		else if (tag ?? word ?? mark)
			tokens.push({ kind: tag ? "tag" : word ? "word" : "mark", text: whole, from });
		from += whole.length;
	}
	return tokens;
}

function expectsValue(last: Token | undefined): boolean {
	return !last || (last.kind === "mark" ? !/[)\]]/.test(last.text) : last.text === "return");
}

/**
 * Splits JavaScript or a formula of Bases into tokens. A template literal is one string, with `UNKNOWN` in place of
 * each substitution.
 */
export function scriptTokens(code: string): Token[] {
	const tokens: Token[] = [];
	/** For each open brace, the template that it interrupts, if it does. */
	const braces: (Token | undefined)[] = [];

	function readTemplate(template: Token, from: number): number {
		const [text = ""] = matchAt(TEMPLATE_TEXT, code, from);
		template.text += UNKNOWN.repeat(from - template.from - template.text.length) + text;
		const end = from + text.length;
		if (code[end] !== "$") return end + 1;
		braces.push(template);
		tokens.push({ kind: "mark", text: "{", from: end });
		return end + 2;
	}

	for (let from = 0; from < code.length;) {
		const [whole = " ", , string, word, mark] = matchAt(SCRIPT_TOKEN, code, from);
		let end = from + whole.length;
		let template = mark === "}" ? braces.pop() : undefined;
		if (mark === "{") braces.push(undefined);
		if (mark === "`") tokens.push((template = { kind: "string", text: "", from: end }));
		else if (string !== undefined) tokens.push({ kind: "string", text: string, from: from + 1 });
		else if (mark === "/" && expectsValue(tokens.at(-1))) {
			const [text = ""] = matchAt(REGEX_BODY, code, end);
			tokens.push({ kind: "regex", text, from: end });
			end += text.length + 1;
		} else if (word ?? mark) tokens.push({ kind: word ? "word" : "mark", text: whole, from });
		from = template ? readTemplate(template, end) : end;
	}
	return tokens;
}
