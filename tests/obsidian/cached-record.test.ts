import { expect, it } from "vitest";
import { recordOf } from "../../src/core/index/note-record";
import { scanNote } from "../../src/core/markdown/scan";
import { recordFromCache } from "../../src/obsidian/cached-record";

it.each([
	["properties that are read as text", "--- \ntags: [fern]\n---\n"],
	["invalid frontmatter", "---\ntags: [fern\n---\n"],
	["fields, links and code", "bed:: 4\n\n[[Soil]] `= this.bed` ^{id: b1}\n"],
])("a record from the app's cache keeps what only the scanner sees: %s", (_name, text) => {
	const scanned = recordOf(scanNote(text));
	expect(recordFromCache({}, scanned)).toEqual(scanned);
});
