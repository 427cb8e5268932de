import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { scanNote } from "../../src";

/** The text of each code block of this language in a page of the manual. */
export function blocks(page: string, language: string) {
	const text = readFileSync(page, "utf8");
	const found = scanNote(text).codeBlocks.filter((block) => block.language === language);
	expect(found, `${language} blocks in ${page}`).not.toEqual([]);
	return found.map(({ lines }) => lines.map(({ from, to }) => text.slice(from, to)).join("\n"));
}

/** The code spans in each row of the first table after this heading. */
export function tableRows(page: string, heading: string) {
	const [table] = readFileSync(page, "utf8")
		.split(`## ${heading}\n`)[1]
		.match(/^(?:\|.*\n)+/m);
	const rows = table.trim().split("\n").slice(2);
	return rows.map((row) => Array.from(row.matchAll(/`([^`]+)`/g), ([, code]) => code.replaceAll("\\|", "|")));
}
