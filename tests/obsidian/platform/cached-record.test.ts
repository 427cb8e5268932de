import { expect, it } from "vitest";
import { recordFromCache } from "../../../src/obsidian/platform/cached-record";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { recordOf } from "../../../src/vault/index/note-record";

it.each([
	["properties that are read as text", "--- \ntags: [fern]\n---\n"],
	["invalid frontmatter", "---\ntags: [fern\n---\n"],
	["fields, links and code", "bed:: 4\n\n[[Soil]] `= this.bed` ^{id: b1}\n"],
])("a record from the app's cache keeps what only the scanner sees: %s", (_name, text) => {
	const scanned = recordOf(scanNote(text));
	expect(recordFromCache({}, scanned)).toEqual(scanned);
});
