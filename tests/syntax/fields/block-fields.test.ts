import { expect, it } from "vitest";
import { blockFieldValue, indexedBlockFields } from "../../../src/syntax/fields/block-fields";
import { scanNote } from "../../../src/syntax/markdown/scan";

const BLOCKS = indexedBlockFields(
	scanNote(
		[
			"One ^{id: a, Big Key: 1, v1.2: x, at: {page: 3}, __proto__: own}",
			"Two ^{id: b, at: far, cafe\u0301: 2, by: [me, you]}",
		].join("\n\n"),
	),
);

it.each([
	["id", ["a", "b"]],
	["big-key", 1],
	["v1.2", "x"],
	["at.page", 3],
	["by[1]", "you"],
	["caf\u00E9", 2],
	["__proto__", "own"],
	["^b.at", "far"],
	["constructor", undefined],
	["missing.page", undefined],
])("reads %s from whichever blocks have it", (field, value) => {
	expect(blockFieldValue(BLOCKS, field)).toEqual(value);
});
