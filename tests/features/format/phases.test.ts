import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { atOnce } from "../../../src/base/sliced";
import { chooseRules, warningsOf } from "../../../src/features/format/choose-rules";
import { formatNote } from "../../../src/features/format/format-note";
import { inPhaseOrder } from "../../../src/features/format/phases";
import { RULES } from "../../../src/features/format/rules";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { FILE } from "./support";

it("orders rules by their phase, and keeps the order within one", () => {
	const [repair, first, second, stamp] = ["repair", "body", "body", "stamp"].map((phase, id) => ({
		phase,
		id,
	}));
	expect(inPhaseOrder([stamp, first, repair, second])).toEqual([repair, first, second, stamp]);
});

it.each(["format-note", "step", "draft", "landmarks", "choose-rules"])(
	"names no rule or group in %s",
	(name) => {
		const code = readFileSync(`src/features/format/${name}.ts`, "utf8");
		expect(code).not.toMatch(/from "\.\/rules\/|\.group\b/);
		expect(RULES.filter(({ alias }) => code.includes(`=== "${alias}"`))).toEqual([]);
	},
);

it.each([
	["--- \na: 1\n---\n", "not-formatted-bad-fence"],
	["---\na: [\n---\n", "yaml-rules-skipped"],
	["---\n  bed: 4\n---\nKale...\n", "rule-skipped"],
])("reports once what it leaves undone in %j, as %s", (text, code) => {
	const rules = chooseRules({
		"insert-yaml-attributes": { "text-to-insert": "sown: {{date}} # later" },
		"proper-ellipsis": true,
	});
	const { messages } = atOnce(formatNote(scanNote(text), rules, { file: FILE }));
	expect(messages.map((message) => message.code)).toEqual([code]);
});

it("warns once of an unknown option that two rule sets share", () => {
	const rules = { "heading-blank-lines": { botom: false } };
	expect(warningsOf([...chooseRules(rules), ...chooseRules(rules)])).toMatchObject([
		{ code: "unknown-rule-option", params: { rule: "heading-blank-lines", option: "botom" } },
	]);
});
