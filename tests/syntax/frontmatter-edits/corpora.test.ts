import { describe, expect, test } from "vitest";
import { isCollection, isScalar, parseDocument } from "yaml";
import { SourceError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import { locateFrontmatter } from "../../../src/syntax/frontmatter/locate";
import { editFrontmatter, frontmatterEdits } from "../../../src/syntax/frontmatter-edits";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { hasCorpora, readCorpus, unpackVault, VAULTS } from "../../support/corpora";
import { readNotes } from "../../support/folders";

function documentOf(note) {
	const { from, to } = locateFrontmatter(note).content;
	return parseDocument(note.slice(from, to), { logLevel: "error", resolveKnownTags: false });
}

/** The scalar values under a node that are reached by scalar keys. */
function* scalarsOf(node, path = []) {
	if (isScalar(node) && path.length > 0) yield { node, path };
	if (!isCollection(node)) return;
	for (const [index, item] of node.items.entries()) {
		if (!("key" in item)) yield* scalarsOf(item, [...path, index]);
		else if (isScalar(item.key)) yield* scalarsOf(item.value, [...path, String(item.key.value ?? "")]);
	}
}

/** What is wrong with a no-op, an added key and changed values in one note. */
function problemsOf(note, chooseScalars) {
	const document = documentOf(note);
	const offset = locateFrontmatter(note).content.from;
	const problems = [];
	const attempt = (change) => {
		const wanted = document.toJS() ?? {};
		change(wanted);
		const edits = frontmatterEdits(note, change);
		const actual = documentOf(applyEdits(note, edits)).toJS();
		if (JSON.stringify(actual) !== JSON.stringify(wanted)) problems.push("wrong value");
		return edits;
	};
	if (frontmatterEdits(note, () => {}).length > 0) problems.push("a no-op edits");

	const added = attempt((fm) => (fm.added = "new"));
	const inserted = added.map(({ insert }) => insert).join("");
	if (added.some(({ from, to }) => from < to) || inserted.replace(/[\s,"]/g, "") !== "added:new") {
		problems.push(`adding gives ${JSON.stringify(added)}`);
	}

	for (const { node, path } of chooseScalars([...scalarsOf(document.contents)])) {
		const edits = attempt(
			(fm) => (path.slice(0, -1).reduce((part, key) => part[key], fm)[path.at(-1)] = "new"),
		);
		const [from, to] = node.range.map((at) => at + offset);
		const isOwn = (edit) =>
			(edit.from >= from || note.slice(edit.from, from).trim() === "") && edit.to <= Math.max(to, edit.from);
		// A tag that cannot hold a string goes, and an alias must keep the value it had.
		const isNeeded = (edit) => /^\s*[!*]/.test(note.slice(edit.from, edit.to)) && (node.tag || node.anchor);
		if (!edits.every((edit) => isOwn(edit) || isNeeded(edit))) {
			problems.push(`changing ${path.join(".")} gives ${JSON.stringify(edits)}`);
		}
	}
	return problems;
}

describe.skipIf(!hasCorpora)("outside data", () => {
	test.each(VAULTS)(
		"edits touch nothing else in any valid block of %s",
		(vault) => {
			const notes = readNotes(unpackVault(vault)).filter(([, text]) => locateFrontmatter(text));
			const problems = [];
			let valid = 0;
			for (const [path, text] of notes) {
				const { errors, contents } = documentOf(text);
				if (errors.length > 0 || (contents && !contents.items?.every((item) => "key" in item))) {
					// A template's commands may be all that makes its YAML invalid.
					if (text.includes("<%") && scanNote(text).frontmatter)
						expect(editFrontmatter(text, () => {})).toBe(text);
					else expect(() => editFrontmatter(text, () => {}), path).toThrow(SourceError);
					continue;
				}
				// Another of its values in each note.
				const chooseOne = (scalars) => scalars.splice(valid % scalars.length, 1);
				problems.push(...problemsOf(text, chooseOne).map((problem) => `${path}: ${problem}`));
				valid++;
			}
			expect(problems.slice(0, 5)).toEqual([]);
			expect(valid).toBeGreaterThan(notes.length * 0.8);
		},
		120_000,
	);

	const suite = readCorpus("yaml-test-suite.json").map((item) => ({
		...item,
		note: `---\n${item.yaml}---\n`,
	}));

	test("edits touch nothing else in the valid maps of the YAML test suite", () => {
		const valid = suite.filter((item) => item.valid);
		const problems = valid.flatMap(({ id, note }) =>
			problemsOf(note, (scalars) => scalars).map((problem) => `${id}: ${problem}`),
		);
		expect(problems).toEqual([]);
		expect(valid).toHaveLength(111);
	});

	test("every key of those maps can be deleted, moved, renamed and given any kind of value", () => {
		for (const { id, note } of suite.filter((item) => item.valid)) {
			for (const [key, old] of Object.entries(documentOf(note).toJS())) {
				const changes = [
					...[undefined, null, "x", "x\ny", ["x"], { x: 1 }].map((value) => (fm) => (fm[key] = value)),
					...[key, "renamed"].map((name) => (fm) => delete fm[key] && (fm[name] = old)),
				];
				for (const change of changes) {
					const wanted = Object.assign(documentOf(note).toJS(), { last: 1 });
					change(wanted);
					let result;
					const edit = () => (result = editFrontmatter(note, (fm) => change(Object.assign(fm, { last: 1 }))));
					expect.soft(edit, `${id} ${key} ${JSON.stringify(wanted[key])}`).not.toThrow();
					if (result) expect(documentOf(result).toJS(), id).toEqual(wanted);
				}
			}
		}
	});

	test("the invalid inputs of the YAML test suite are refused", () => {
		const invalid = suite.filter((item) => !item.valid);
		for (const { id, note } of invalid) {
			expect(() => editFrontmatter(note, (fm) => (fm.added = 1)), id).toThrow(SourceError);
		}
		expect(invalid).toHaveLength(75);
	});
});
