import { describe, expect, it } from "vitest";
import { RULES } from "../../../src/features/format/rules";
import { readCases } from "../../support/cases";
import { hasCorpora, readCorpus } from "../../support/corpora";
import { format } from "./support";

const EXAMPLE_FILE = {
	name: "Seed list",
	created: new Date(2025, 2, 1, 9),
	modified: new Date(2025, 3, 12, 17),
};

// The cases give their times in UTC.
process.env.TZ = "UTC";

function expectFormatted(before, after, rules, file) {
	expect(format(before, rules, file)).toBe(after);
	expect(format(after, rules, file)).toBe(after);
	if (!before.includes("\n")) return;
	const asOnWindows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
	expect(format(asOnWindows(before), rules, file)).toBe(asOnWindows(after));
}

function expectCase({ rule, options, before, after }) {
	const date = (time) => time && new Date(time);
	const { fileName, fileCreatedTime, fileModifiedTime, currentTime, ...rest } = options;
	const file = {
		name: fileName,
		created: date(fileCreatedTime),
		modified: date(fileModifiedTime),
		now: date(currentTime),
	};
	expectFormatted(before, after, { [rule]: rest }, file);
}

it("has 24 rules, each with an example", () => {
	expect(new Set(RULES.filter(({ examples }) => examples.length > 0).map(({ alias }) => alias)).size).toBe(
		24,
	);
});

describe.each(RULES)("$alias", ({ alias, examples }) => {
	it.each(examples)("formats its example %j", (before, after, options) => {
		expectFormatted(before, after, { [alias]: options ?? true }, { ...EXAMPLE_FILE, now: undefined });
	});
});

it.each(readCases("format"))("case $id", expectCase);

describe.skipIf(!hasCorpora)("Linter's examples", () => {
	it.each(readCorpus("formatting-examples.json"))("$rule %#", expectCase);
});
