import { InputError } from "../../base/errors";

const PAGES = /^(?:return )?dv\.pages\(\s*(?:(["'`])((?:\\.|(?!\1)[^\\])*)\1)?\s*\)/;
const MEMBER =
	/^(?:\.map\(\s*\(?(\w+)\)?\s*=>\s*\1((?:\.[\p{L}\d_]+)+)\s*\)|((?:\.[\p{L}\d_]+)*?))(?:\.distinct\(\)|\.array\(\)|\.values)*;?$/u;

/**
 * Reads `dv.pages("source")` without running it, also with one member of each page, as in `.file.name` or
 * `.map(p => p.kind)`. Throws an InputError for any other JavaScript.
 */
export function readPagesQuery(code: string): { source: string; member: string } {
	const [call, quote, source = ""] = PAGES.exec(code) ?? [];
	const rest = call === undefined ? null : MEMBER.exec(code.slice(call.length).trim());
	if (!rest || (quote === "`" && source.includes("${"))) {
		throw new InputError(
			`JavaScript is never run, and only the form dv.pages("source") is supported: ${code}`,
		);
	}
	return { source: source.replace(/\\(.)/g, "$1"), member: (rest[2] ?? rest[3] ?? "").slice(1) };
}
