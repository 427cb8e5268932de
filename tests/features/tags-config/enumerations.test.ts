import { expect, it } from "vitest";
import { applyEdits } from "../../../src/base/text";
import { aliasCompleter } from "../../../src/features/tags-config/completions";
import { stepEdits } from "../../../src/features/tags-config/enumerations";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { configFrom } from "./support";

function step(text: string, kind = "primary", backwards = false, config = configFrom()) {
	const note = scanNote(text);
	return applyEdits(text, stepEdits(config, note, note.tags[0], { kind, backwards }));
}

it.each([
	["#m1 #m1", "#m2 #m1"],
	["#M3.", "#m1."],
	["#book", "#movie"],
	["#book|📕 x", "#movie|🎬 x"],
	["_#book|📕_", "_#movie|🎬_"],
	["#movie|🎬 x", "#essay x"],
	["#📕", "#🎬"],
	["#book|other", "#movie|other"],
	["|a|b|\n|-|-|\n|#book\\|📕|x|", "|a|b|\n|-|-|\n|#movie\\|🎬|x|"],
	["|a|b|\n|-|-|\n|#book|📕|", "|a|b|\n|-|-|\n|#movie|📕|"],
	["---\ntags: ['#m1', x] # c\n---\n", "---\ntags: ['#m2', x] # c\n---\n"],
	["---\ntags: [m1, m2]\n---\n", "---\ntags: [m3, m2]\n---\n"],
])("steps %j to %j", (before, after) => {
	expect(step(before)).toBe(after);
});

it("steps back, and through secondary lists", () => {
	expect([step("#m1", "primary", true), step("#m1", "secondary"), step("#m1", "secondary", true)]).toEqual([
		"#m3",
		"#s1",
		"#c1",
	]);
	expect(() => step("#book", "secondary")).toThrow("no other tag");
});

it("stores an alias that a list names with its tag", () => {
	const config = configFrom({ enumerations: { primary: [["todo", "✅"]] }, aliases: { done: ["✅"] } });
	expect(step("#todo", "primary", false, config)).toBe("#done|✅");
	expect(step("#done", "primary", false, config)).toBe("#todo");
});

it.each([
	["x #📕", "#book|📕"],
	["#AI/x", "#science/formal/computing/x|AI/x"],
	["|a|\n|-|\n| #📕", "#book\\|📕"],
	["```\n#📕", undefined],
	["x#📕", undefined],
	["#book", undefined],
])("completes %j to %j", (text, insert) => {
	expect(aliasCompleter(configFrom).inNote(scanNote(text), text.length)?.insert).toBe(insert);
});
