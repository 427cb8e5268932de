import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { scanNote } from "../../src";

export const PAGES = [
	"README.md",
	...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

/** The text of each code block of this language in a page of the manual. */
export function blocks(page: string, language: string) {
	const text = readFileSync(page, "utf8");
	const found = scanNote(text).codeBlocks.filter((block) => block.language === language);
	expect(found, `${language} blocks in ${page}`).not.toEqual([]);
	return found.map(({ lines }) => lines.map(({ from, to }) => text.slice(from, to)).join("\n"));
}

export const codeSpans = (text: string) =>
	Array.from(text.matchAll(/`([^`]+)`/g), ([, code]) => code.replaceAll("\\|", "|"));

/** The cells in each row of a table after this heading, by default the first. */
export function tableCells(page: string, heading: string, table = 0) {
	const tables = readFileSync(page, "utf8")
		.split(`## ${heading}\n`)[1]
		.match(/^(?:\|.*\n)+/gm);
	const rows = tables[table].trim().split("\n").slice(2);
	return rows.map((row) => row.slice(1).match(/(?:\\.|[^|])+/g));
}

/** The code spans in each of those rows. */
export const tableRows = (page: string, heading: string, table = 0) =>
	tableCells(page, heading, table).map((cells) => cells.flatMap(codeSpans));

/** The code spans of the table row or the sentence that starts with these words. */
export function spansAfter(page: string, start: string) {
	const text = readFileSync(page, "utf8").replace(/\n(?![\n|]) */g, " ");
	expect(text).toContain(start);
	return codeSpans(text.slice(text.indexOf(start)).split(start.startsWith("|") ? "\n" : /\.\s/)[0]);
}
