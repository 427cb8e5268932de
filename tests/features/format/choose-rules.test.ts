import { expect, it } from "vitest";
import { formatText } from "../../../src/index";

it.each([
	[undefined, "a…"],
	["true", "a…"],
	[false, "a..."],
	["false", "a..."],
	[0, "a..."],
])("reads `enabled: %j` as what it clearly means", (enabled, text) => {
	expect(formatText("a...", { "proper-ellipsis": { enabled } })).toBe(text);
});
