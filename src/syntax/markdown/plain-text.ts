import type { Span } from "../../base/text";
import type { Note } from "./note";

const ESCAPE = /\\[!-/:-@[-`{-~]/g;
const BACKTICKS = /^`+/;
/** What would be read as markup in a heading. */
const MARKUP = /[\\`*_[\]<>$~]|=(?==)|%(?=%)|&(?=#?\w+;)|(^|\s)([#^])/g;

/** What a reader sees of a stretch of inline text: without marks, link targets, comments and ids. */
export function plainText(note: Note, span: Span): string {
	const { text } = note;
	const characters = text.slice(span.from, span.to).split("");
	const within = <S extends Span>(spans: readonly S[]): S[] =>
		spans.filter(({ from, to }) => from >= span.from && to <= span.to);
	const drop = (from: number, to: number): void => {
		characters.fill("", from - span.from, to - span.from);
	};
	const unwrap = ({ from, to }: Span, inside: Span): void => {
		drop(from, inside.from);
		drop(inside.to, to);
	};

	for (const { index } of text.slice(span.from, span.to).matchAll(ESCAPE)) characters[index] = "";
	for (const { kind, from, to } of within(note.regions)) {
		if (kind === "comment" || kind === "html") drop(from, to);
		if (kind !== "inlineCode" && kind !== "inlineMath") continue;
		// A backslash in code or math escapes nothing.
		for (let at = from; at < to; at++) if (text[at] === "\\") characters[at - span.from] = "\\";
		const size = BACKTICKS.exec(text.slice(from, to))?.[0].length ?? 0;
		unwrap({ from, to }, { from: from + size, to: to - size });
	}
	for (const link of within(note.links)) unwrap(link, link.label ?? link.target);
	for (const { from, to } of within(note.emphasis)) {
		const size = text[from] === text[from + 1] ? 2 : 1;
		if (text[from] === "^") drop(from, to);
		// The stars of `2 * 3 * 4` are meant as text, whatever the parser makes of them.
		else if (/\S/.test(text.charAt(from + size))) unwrap({ from, to }, { from: from + size, to: to - size });
	}
	for (const { from, to } of within([...note.footnoteReferences, ...note.blockIds])) drop(from, to);
	return characters.join("").trim();
}

/** Markdown that shows exactly this text. */
export function escapeMarkdown(text: string): string {
	return text.replace(MARKUP, (mark, space?: string, sign?: string) =>
		sign ? `${space}\\${sign}` : `\\${mark}`,
	);
}
