import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { RULES } from "../../../src/features/format/rules";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { hasCorpora, unpackVault, VAULTS } from "../../support/corpora";
import { readNotes } from "../../support/folders";
import { ALL_RULES, format, isDisputed, lostLetters, messyNote, protectedParts, someRules } from "./support";

const fieldsOf = (text) =>
	scanNote(text)
		.fields.map(({ key, value }) => `${key}::${value}`)
		.sort();

function expectGuarantees(before: string, rules, label = "") {
	const messages = [];
	const after = format(before, rules, { onMessage: (message) => messages.push(message) });
	expect(
		messages.filter((message) => !/frontmatter is invalid|It is a template|as a comment/.test(message)),
		label,
	).toEqual([]);
	if (after === before) return after;
	expect(format(after, rules), label).toBe(after);
	const parts = protectedParts(before);
	if (JSON.stringify(protectedParts(after)) !== JSON.stringify(parts)) {
		if (!isDisputed(before) && !isDisputed(after)) expect(protectedParts(after), label).toEqual(parts);
		// The reference may then read the result in another way, but a real note must still hold every line.
		else if (label) {
			const lines = parts
				.filter((part) => !/^(task|table) /.test(part))
				.flatMap((part) => part.replace(/^\w+ /, "").split("\n"));
			expect(
				lines.filter((line) => !after.includes(line)),
				label,
			).toEqual([]);
		}
	}
	expect(fieldsOf(after), label).toEqual(fieldsOf(before));
	expect(lostLetters(before, after), label).toEqual([]);
	const created = scanNote(before).frontmatter?.["date created"];
	if (created) expect(scanNote(after).frontmatter?.["date created"], label).toEqual(created);
	return after;
}

describe("on generated notes", () => {
	it.each([0, 1, 2])("rules are stable and leave protected text alone, seed %i", (offset) => {
		const property = fc.property(messyNote, someRules, (text, rules) => void expectGuarantees(text, rules));
		fc.assert(property, { numRuns: 400, seed: (fc.readConfigureGlobal().seed ?? 0) + offset });
	});

	it("a BOM and CRLF stay, and make no other difference", () => {
		const asOnWindows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
		const property = fc.property(messyNote, someRules, (text, rules) => {
			fc.pre(text.includes("\n"));
			expect(format(asOnWindows(text), rules)).toBe(asOnWindows(format(text, rules)));
		});
		fc.assert(property, { numRuns: 300 });
	});

	it("a disabled range stays as it is", () => {
		const property = fc.property(messyNote, someRules, (text, rules) => {
			const range = `%% linter-disable %%\n\n${text.replace(/<!-- linter-\w+ -->/g, "")}\n\n%% linter-enable %%`;
			expect(format(`a...\n\n${range}\n\nb...[^a]`, rules)).toContain(range);
		});
		fc.assert(property, { numRuns: 200 });
	});
});

describe.skipIf(!hasCorpora).each(VAULTS)("on the vault %s", (vault) => {
	it("all rules together keep the guarantees, and each alone is stable", () => {
		const notes = readNotes(unpackVault(vault));
		for (const [index, [path, text]] of notes.entries()) {
			expectGuarantees(text, ALL_RULES, path);
			// Most notes of the largest vault come from a few templates.
			if (notes.length > 1000 && index % 20 !== 0) continue;
			for (const { alias } of RULES) {
				const once = format(text, { [alias]: true });
				if (once !== text && format(once, { [alias]: true }) !== once)
					expect.fail(`${alias} is unstable on ${path}`);
			}
		}
	});
});
