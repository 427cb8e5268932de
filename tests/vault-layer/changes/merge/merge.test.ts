import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Conflict } from "../../../../src/vault/changes/conflict";
import { mergeBack } from "../../../../src/vault/changes/merge";
import { editsBetween } from "../../../../src/vault/changes/merge/line-edits";
import { scanNote } from "../../../../src/syntax/markdown/scan";
import { applyEdits } from "../../../../src/base/text";

const runs = { numRuns: Number(process.env.TAGSMITH_RUNS ?? 300) };
const block = (yaml: string, body = "Text\n") => `---\n${yaml}\n---\n${body}`;

/** The merged text, or the code of the conflict. */
function undone(
	before: string,
	after: string,
	current: string,
	path = "n.md",
	edits = editsBetween(before, after),
) {
	try {
		return applyEdits(current, mergeBack({ path, before, after, edits }, current));
	} catch (error) {
		if (error instanceof Conflict) return error.outcome.code;
		throw error;
	}
}

function renamed(before: string, current: string) {
	const edits = [...before.matchAll(/fern/g)].map(({ index }) => ({
		from: index,
		to: index + 4,
		insert: "moss",
	}));
	return undone(before, applyEdits(before, edits), current, "n.md", edits);
}

describe("a changed line", () => {
	it.each([
		["lines above and below it", "A #fern\n", "Up\nA #moss\nDown\n", "Up\nA #fern\nDown\n"],
		[
			"a line between it and the next",
			"A #fern\nB #fern\n",
			"A #moss\nX\nB #moss\n",
			"A #fern\nX\nB #fern\n",
		],
		["a line below the unended last", "A #fern", "A #moss\nB", "A #fern\nB"],
		["the loss of the lines below", "A #fern\nB\n", "A #moss", "A #fern"],
		["reworded neighbours", "A\nB #fern\nC\n", "X\nB #moss\nY\n", "X\nB #fern\nY\n"],
		[
			"new uses of the name around it",
			"A #fern\n",
			"B #moss\nA #moss\nA #moss?\n",
			"B #moss\nA #fern\nA #moss?\n",
		],
		["a copy further down", "#fern\nB\n", "#moss\nB\n#moss\n", "#fern\nB\n#moss\n"],
		["a twin that it always had", "#fern\n#moss\n", "#moss\n#moss\nX\n", "#fern\n#moss\nX\n"],
		["new properties", "#fern\n", block("a: 1", "#moss\n"), block("a: 1", "#fern\n")],
		["a save without BOM and CRLF", "\uFEFF#fern\r\nB\r\n", "#moss\nB\nC\n", "#fern\nB\nC\n"],
		["a save with BOM and CRLF", "#fern\nB\n", "\uFEFF#moss\r\nB\r\n", "\uFEFF#fern\r\nB\r\n"],
		["an edit amid mixed endings", "#fern\r\nB\n", "#moss\r\nB\nC\n", "#fern\r\nB\nC\n"],
	])("is taken back after %s", (_name, before, current, expected) => {
		expect(renamed(before, current)).toBe(expected);
	});

	it.each([
		["a word typed into it", "A #fern\n", "A #moss too\n"],
		["a longer tag", "A #fern\nB #fern\n", "A #mossy\nB #moss\n"],
		["its removal", "A #fern\nB #fern\n", "B #moss\n"],
		["a copy right beside it", "A\n#fern\n", "A\n#moss\n#moss\n"],
		["the removal of it or its twin", "#fern\n#moss\nB\n", "#moss\nB\n"],
		[
			"a tick, with the task typed again",
			"- [ ] #fern Sow\n",
			"- [ ] #moss Sow\n- [x] #moss Sow ✅ 2026-05-01\n",
		],
		[
			"a tick and a note, with the task typed again",
			"- [ ] #fern\n",
			"- [ ] #moss\n- [x] #moss done by Ann today\n",
		],
		["an edit, with the old line in a new section", "# A\nk:: fern\n", "# A\nk:: oak\n\n# B\nk:: moss\n"],
		["an addition, with the old line in a new section", "# A\n#fern\n", "# A\n#moss #now\n\n# B\n#moss\n"],
		["a move", "A #fern\nB\nC\n", "B\nC\nA #moss\n"],
		["an undo by hand", "A #fern\n", "A #fern\nB\n"],
	])("is a conflict after %s", (_name, before, current) => {
		expect(renamed(before, current)).toBe("line-edited");
	});

	it("is found in a long paste", () => {
		const pasted = Array.from({ length: 5000 }, (_, number) => `line ${number}\n\n`).join("");
		expect(renamed("A\n\n#fern\n", `${pasted}A\n\n#moss\n${pasted}`)).toBe(`${pasted}A\n\n#fern\n${pasted}`);
	});
});

describe("lines that came or went", () => {
	it.each([
		["an edit elsewhere", "A\nB\nX\nC\n", "A\nB\nC\n", "Z\nB\nC\n", "Z\nB\nX\nC\n"],
		[
			"a reworded neighbour",
			"Sow seeds\nX\nC\n",
			"Sow seeds\nC\n",
			"Sow more seeds\nC\n",
			"Sow more seeds\nX\nC\n",
		],
		["typing in the gap", "A\nX\nC\n", "A\nC\n", "A\nN\nC\n", "place-unclear"],
		["typing at the end", "A\nX\n", "A\n", "A\nN\n", "place-unclear"],
		["a replaced neighbour", "A\nX\nC\n", "A\nC\n", "N\nC\n", "place-unclear"],
		["a lost line break above", "A\nX\n", "A\n", "A", "place-unclear"],
		["a retyped line", "A\nX\nC\n", "A\nC\n", "A\nX\nC\nD\n", "place-unclear"],
		["typing beside a new blank line", "A\nB\n", "A\n\nB\n", "A\n\nN\nB\n", "A\nN\nB\n"],
		["other text around a new blank line", "A\nB\n", "A\n\nB\n", "X\n\nY\n", "line-edited"],
		["typing below a new final line break", "A #t", "A #t\n", "A #t\nB\n", "end-edited"],
		[
			"a continuation of a moved footnote",
			"[^1]: x\nB\nC\n",
			"B\nC\n[^1]: x\n",
			"B\nC\n[^1]: x\n    y\n",
			"line-edited",
		],
		["typing above a new final line break", "A #t", "A #t\n", "B\nA #t\n", "B\nA #t"],
		["an editor's save", "A\r\nX\r\nC\r\n", "A\r\nC\r\n", "A\nC\nD\n", "A\nX\nC\nD\n"],
	])("after %s", (_name, before, after, current, expected) => {
		expect(undone(before, after, current)).toBe(expected);
	});
});

describe("properties", () => {
	it.each([
		["another one edited", "a: 007\nb: 1", "a: 8\nb: 1", "a: 8\nb: 2", "a: 007\nb: 2"],
		["another order", "a: 1.10\nb: 1", "a: 2\nb: 1", "b: 1\na: 2", "b: 1\na: 1.10"],
		["a comment below", "a: 1", "a: 2", "a: 2\n# why", "a: 1\n# why"],
		["one added after a removal", "a: 1\nid: 0x1F # hex", "a: 1", "a: 1\nm: 2", "a: 1\nid: 0x1F # hex\nm: 2"],
		["one added before a removal", "id: 1\nn: 1", "n: 1", "m: 2\nn: 1", "m: 2\nid: 1\nn: 1"],
		["a comment above a renamed key", "a: 1\nc: 1", "b: 1\nc: 1", "# why\nb: 1\nc: 1", "# why\na: 1\nc: 1"],
		["an unfinished line", "a: 1\nb: 1", "a: 2\nb: 1", "a: 2\nb: 1\noops", "a: 1\nb: 1\noops"],
		["a list laid out anew beside it", "a: 1\nl: [x]", "a: 2\nl: [x]", "a: 2\nl:\n  - x", "a: 1\nl:\n  - x"],
	])("are restored to the character after %s", (_name, before, after, current, expected) => {
		expect(undone(block(before), block(after), block(current))).toBe(block(expected));
	});

	it.each([
		["a longer value", "a: 7", "a: 12", "a: 12.5"],
		["another item", "l:\n  - x", "l:\n  - y", "l:\n  - y\n  - z"],
		["another item after a blank line", "l:\n- x", "l:\n- y", "l:\n- y\n\n- z"],
		["another layout", "l: [x]", "l: [y]", "l:\n  - y"],
		["its removal", "a: 1\nb: 1", "a: 2\nb: 1", "b: 1"],
		["its return", "a: 1\nb: 1", "b: 1", "b: 1\na: 5"],
		["a new use of its old name", "a: 1", "b: 1", "b: 1\na: 5"],
		["a new alias of it", "a: &x 1", "a: &x 2", "a: &x 2\nb: *x"],
	])("are a conflict after %s", (_name, before, after, current) => {
		expect(undone(block(before), block(after), block(current))).toBe("property-edited");
	});

	it("lose the fences that the change added, unless more stands between them", () => {
		expect(undone("Text\n", block("a: 1"), block("a: 1", "New\nText\n"))).toBe("New\nText\n");
		expect(undone("Text\n", block("a: 1"), block("a: 1\nb: 2"))).toBe(block("b: 2"));
	});

	it("get their block back at the top, and never a second one", () => {
		expect(undone(block("a: 1"), "Text\n", "New\nText\n")).toBe(block("a: 1", "New\nText\n"));
		expect(undone(block("a: 1"), "Text\n", block("b: 2"))).toBe(block("a: 1\nb: 2"));
		expect(undone("---\na: 1\n---", "", "Text")).toBe("would-be-invalid");
	});

	it("are merged by lines once their block is broken", () => {
		expect(undone(block("a: 1"), block("a: 2"), `X\n${block("a: 2")}`)).toBe(`X\n${block("a: 1")}`);
	});

	it("are not taken back without the body", () => {
		const [before, after] = [block("n: 1", "Do #status/open\n"), block("n: 1\nstatus: open", "Do\n")];
		expect(undone(before, after, block("n: 1\nstatus: open", "Do it\n"))).toBe("line-edited");
	});
});

it("leaves no data file that the app cannot read", () => {
	const json = (...lines: string[]) => `{\n${lines.join(",\n")}\n}`;
	const [before, after] = ['{\n"a": 1\n,"b": 2\n}', '{\n"a": 1\n}'];
	expect(undone(before, after, '{\n"z": 0,\n"a": 1\n}', "c.json")).toBe('{\n"z": 0,\n"a": 1\n,"b": 2\n}');
	expect(undone(json('"a": 1', '"b": 2'), json('"b": 2'), '{\n"b": 2\n}\n', "c.canvas")).toBe(
		`${before.replace("\n,", ",\n")}\n`,
	);
	expect(undone("a: 1\nb: 1\n", "b: 1\n", "b: 1\na: 2\n", "c.base")).toBe("would-be-invalid");
});

it("restores the earlier text or reports a conflict, and keeps valid YAML valid, for any change and later text", () => {
	const part = fc.constantFrom("---\n", "a: 1\n", "b:\n", "  - x\n", "\n", "\r\n", " ", "#t", "w\n", "v");
	const parts = fc.array(fc.tuple(part, fc.option(part, { freq: 2 }), fc.nat(9), fc.nat(9)), { size: "+1" });
	const property = fc.property(parts, (all) => {
		let before = "";
		const edits = all.flatMap(([text, insert, changes]) => {
			const from = before.length;
			before += text;
			return changes < 3 && insert !== text ? { from, to: before.length, insert: insert ?? "" } : [];
		});
		const pieces = all.map(([text, insert, changes]) => (changes < 3 ? (insert ?? "") : text));
		const moved = pieces.filter((_, n) => all[n][3] === 0);
		const current = [...pieces.filter((_, n) => all[n][3] > 1), ...moved].join("");
		const result = undone(before, pieces.join(""), current, "n.md", edits);
		if (current === pieces.join("")) expect(result).toBe(before);
		else if ([before, pieces.join(""), current].every((text) => scanNote(text).frontmatter))
			expect(scanNote(result).frontmatterError).toBeUndefined();
	});
	fc.assert(property, runs);
});
