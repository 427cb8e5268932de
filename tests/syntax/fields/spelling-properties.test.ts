import fc from "fast-check";
import { expect, it } from "vitest";
import { meaningOf } from "../../../src/base/spelling";
import { applyEdits } from "../../../src/base/text";
import { valueChangeOf } from "../../../src/domain/fields/value-changes";
import { type ItemEdit, setFieldEdits, spelledFields, spelledInlineList } from "../../../src/syntax/fields";
import { changeFieldEdits } from "../../../src/syntax/fields/change-value";
import { scanNote } from "../../../src/syntax/markdown/scan";

const SPELLINGS = [
	...[
		"7",
		"007",
		"07",
		"1.1",
		"1.10",
		"-0",
		"1e3",
		"0x1F",
		"+49",
		"1_000",
		"True",
		"true",
		"yes",
		"a",
		'"b c"',
	],
	...["12345678901234567890", "12345678901234567891", "2026-01-02"],
];

interface Item {
	text: string;
	comment: string;
}

const texts = (items: Item[]): string[] => items.map(({ text }) => text);

/** The ways to write a list. Only the first has room for comments. */
const FORMS: Record<string, (items: Item[]) => string> = {
	block: (items) =>
		`---\nk:\n${items.map(({ text, comment }) => `  - ${text}${comment}\n`).join("")}z: 010\n---\n`,
	flow: (items) => `---\nk: [${texts(items).join(", ")}] # all\n---\n`,
	inline: (items) => `k:: ${texts(items).join(", ")}\n`,
	brackets: (items) => `See ${items.map(({ text }) => `[k:: ${text}]`).join(" ")} here\n`,
	lines: (items) => items.map(({ text }) => `k:: ${text}\n`).join(""),
};

const form = fc.constantFrom(...Object.keys(FORMS));
const withComments = (spellings: string[]): Item[] =>
	spellings.map((text, at) => ({ text, comment: at % 3 === 2 ? "" : ` # note ${at}` }));

function listIn(name: string, text: string): unknown[] {
	const note = scanNote(text);
	return name === "inline"
		? spelledInlineList(note.fields[0]?.value ?? "")
		: (spelledFields(note).k as unknown[]);
}

it("edits of items leave every other item its spelling and its comment", () => {
	const action = fc.constantFrom("keep", "keep", "remove", "replace", "insert", "move");
	const rows = fc.array(fc.tuple(fc.constantFrom(...SPELLINGS), action), { minLength: 2, maxLength: 6 });
	fc.assert(
		fc.property(form, rows, (name, rows) => {
			// Inline, new text beside quoted text gets quotes, so the new values are numbers.
			const old = withComments(rows.map(([text]) => text));
			const edits: ItemEdit[] = [];
			const wanted: Item[] = [];
			const moved: Item[] = [];
			old.forEach((item, at) => {
				const kind = rows[at]?.[1];
				const value = 500 + at;
				if (kind === "remove") edits.push({ kind, path: [at] });
				if (kind === "replace" || kind === "insert") edits.push({ kind, path: [at], value });
				if (kind === "move") edits.push({ kind, path: [at], before: old.length });
				if (kind === "replace") wanted.push({ ...item, text: String(value) });
				if (kind === "insert") wanted.push({ text: String(value), comment: "" });
				if (kind === "keep" || kind === "insert") wanted.push(item);
				if (kind === "move") moved.push(item);
			});
			fc.pre(edits.length > 0 && wanted.length + moved.length > 0);
			const write = FORMS[name]!;
			const text = write(old);
			const context = { holdsList: () => true, warn: () => undefined };
			const change = valueChangeOf("k", { kind: "items", seen: listIn(name, text), edits }, context);
			expect(applyEdits(text, changeFieldEdits(scanNote(text), "k", change))).toBe(
				write([...wanted, ...moved]),
			);
		}),
		{ numRuns: 400, endOnFailure: true },
	);
});

it("a whole new list of plain values keeps the spelling and the comment of each old item", () => {
	const distinct = SPELLINGS.filter(
		(text) => !["7", "07", "1.1", "true", "12345678901234567891"].includes(text),
	);
	const lists = fc
		.shuffledSubarray(distinct, { minLength: 2, maxLength: 6 })
		.chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray([...all.keys()], { minLength: 2 })));
	fc.assert(
		fc.property(form, lists, (name, [spellings, order]) => {
			const old = withComments(spellings);
			const write = FORMS[name]!;
			const text = write(old);
			const values = listIn(name, text).map(meaningOf);
			const edits = setFieldEdits(
				scanNote(text),
				"k",
				order.map((at) => values[at]),
			);
			expect(applyEdits(text, edits)).toBe(write(order.map((at) => old[at]!)));
		}),
		{ numRuns: 400, endOnFailure: true },
	);
});
