import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
	addIdJob,
	extractJob,
	inlineJob,
	linkedNote,
	linkId,
} from "../../../src/features/block-metadata/jobs";
import { paragraphAt } from "../../../src/features/block-metadata/paragraph";
import { openVault } from "../../../src/index";
import { openCore } from "../../../src/node/platform/open-core";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

async function vault(files) {
	const folder = makeVault(files);
	const core = await openCore(folder);
	const at = (word: string) => {
		// As an editor has it.
		const text = readFiles(folder)["d/n.md"].replaceAll("\r", "");
		return paragraphAt(text, text.indexOf(word));
	};
	const note = (path: string) => scanNote(readFiles(folder)[path]);
	const extract = (word, name) =>
		core.run(extractJob(core.index, "d/n.md", note("d/n.md"), at(word).locate, name));
	return { folder, core, at, note, extract };
}

it("is read, set, removed and renamed like any field", async () => {
	const folder = makeVault({ "n.md": "a ^{#one, k = 1, only: x}\n\n- b ^{k: 2} ^two\n" });
	const { fields } = await openVault(folder);
	expect(
		await Promise.all(["k", "^two.k", "only", "^one.gone"].map((field) => fields.get("n", field))),
	).toEqual([[1, 2], 2, "x", undefined]);
	await expect(fields.set("n", "k", 3)).rejects.toThrow(/2 blocks match/);
	await expect(fields.set("n", "^none.k", 3)).rejects.toThrow(/No block/);
	await fields.set("n", "^one.k", 3);
	await fields.set("n", "only", "y");
	await fields.set("n", "^two.list", ["[[a]]"]);
	expect((await fields.rename("k", "rank")).warnings).toEqual([]);
	await fields.remove("n", "^two.rank");
	expect(readFiles(folder)["n.md"]).toBe("a ^{#one, rank = 3, only: y}\n\n- b ^{list: [ [[a]]]} ^two\n");
});

describe("block style", () => {
	const TEXT =
		"a ^{#b\r\n\tby:\r\n\t\t- he, too\r\n\t\t- [[me]]\r\n\tnone:\r\n\treview:\r\n\t\tmark: easy\r\n\tlast: 1\r\n\t}";

	it("is read as YAML reads it", async () => {
		const api = await openVault(makeVault({ "n.md": TEXT }));
		expect((await api.query({ rows: "blocks" })).rows).toEqual([
			["a", "b", ["he, too", "[[me]]"], null, { mark: "easy" }, 1],
		]);
	});

	it.each([
		["review.mark", "hard", "easy", "hard"],
		["review.next", 2, "easy", "easy\r\n\t\tnext: 2"],
		["review", "done", "\r\n\t\tmark: easy", " done"],
		["by", ["he, too", "[[me]]", "you"], "[[me]]", "[[me]]\r\n\t\t- you"],
		["by", ["[[me]]"], "he, too\r\n\t\t- ", ""],
		["by", [], "\r\n\t\t- he, too\r\n\t\t- [[me]]", " []"],
	])("sets %s to %j in place", async (field, value, old, written) => {
		const folder = makeVault({ "n.md": TEXT });
		await (await openVault(folder)).fields.set("n", `^b.${field}`, value);
		expect(readFiles(folder)["n.md"]).toBe(TEXT.replace(old, written));
	});
});

it("shows malformed metadata in the vault check", async () => {
	const { code, out } = await tagsmith(makeVault({ "n.md": "x^{2} ^{k: 1}\n\nb ^{k: [1}\n" }), ["check"]);
	expect(code).toBe(1);
	expect(out).toMatch(/malformed[^]*n\.md:3/);
});

describe("extracting a block", () => {
	const TEXT = "> - [ ] One\r\n>   two ^{id: b1, by: [ [[me]], you], at: {page: 3}} ^b1\r\n>   - child\r\n";

	it("moves the metadata to the frontmatter and back, and can be undone", async () => {
		const { folder, core, at, note, extract } = await vault({ "d/n.md": TEXT });
		await extract("One", "Idea");
		expect(readFiles(folder)).toEqual({
			"d/n.md": "> - [ ] ![[Idea]] ^b1\r\n>   - child\r\n",
			"d/Idea.md":
				'---\r\nid: b1\r\nby:\r\n  - "[[me]]"\r\n  - you\r\nat:\r\n  page: 3\r\n---\r\nOne\r\ntwo\r\n',
		});
		const link = at("Idea");
		const path = linkedNote(core.index, "d/n.md", link.note, link.paragraph);
		await core.run(inlineJob("d/n.md", link.locate, path, note(path)));
		expect(readFiles(folder)["d/n.md"]).toBe(TEXT);
		await core.history.undo();
		await core.history.undo();
		expect(readFiles(folder)).toEqual({ "d/n.md": TEXT });
	});

	it("follows a Markdown link with any percent escapes", async () => {
		const { core, at } = await vault({ "d/n.md": "[Soup](Caf%C3%A9%20soup.md)", "d/Café soup.md": "Text" });
		const { note, paragraph } = at("Soup");
		expect(linkedNote(core.index, "d/n.md", note, paragraph)).toBe("d/Café soup.md");
	});

	it("never overwrites a note, and links past a namesake", async () => {
		const files = { "d/n.md": "Text", "d/Taken.md": "", "Far.md": "" };
		const { folder, extract } = await vault(files);
		await expect(extract("Text", "taken")).rejects.toThrow(/exists/);
		await expect(async () => extract("Text", "../x")).rejects.toThrow(/cannot/);
		expect(readFiles(folder)).toEqual(files);
		await extract("Text", "Far");
		expect(readFiles(folder)).toEqual({ ...files, "d/n.md": "![[d/Far]]", "d/Far.md": "Text\n" });
	});

	it("keeps the block when its own note cannot be written", async () => {
		const { folder, extract } = await vault({ "d/n.md": "Text" });
		chmodSync(join(folder, "d/n.md"), 0o444);
		await expect(extract("Text", "New")).rejects.toMatchObject({ outcome: { code: "read-only-file" } });
		expect(readFiles(folder)).toEqual({ "d/n.md": "Text" });
	});

	it("leaves a callout its first line", async () => {
		const { folder, extract } = await vault({ "d/n.md": "> [!note]- Title\n> Body ^{k: 1}\n" });
		await extract("Body", "New");
		expect(readFiles(folder)).toEqual({
			"d/n.md": "> [!note]- Title\n> ![[New]]\n",
			"d/New.md": "---\nk: 1\n---\nBody\n",
		});
	});

	it("keeps a > that is text and no quote", async () => {
		const { folder, extract } = await vault({ "d/n.md": "Two\n\t>= one" });
		await extract("Two", "New");
		expect(readFiles(folder)["d/New.md"]).toBe("Two\n>= one\n");
	});
});

describe("turning a note into a block", () => {
	async function inlined(text: string, other: string) {
		const { folder, core, at } = await vault({ "d/n.md": text });
		await core.run(inlineJob("d/n.md", at("[[L").locate, "L.md", scanNote(other)));
		return readFiles(folder)["d/n.md"];
	}

	it.each([
		[
			"![[L]] ^x\n\nEnd",
			"---\nk: 1\n---\n\n# T\n\nOne\n\n```\nc\n```\n",
			"# T\n\nOne ^{k: 1} ^x\n\n```\nc\n```\n\nEnd",
		],
		["> - [[L]]\r\n", "---\nk: 1\n---\nOne\n\nTwo\n", "> - One ^{k: 1}\r\n>\r\n>   Two\r\n"],
		["[[L]]", "---\nk: 1\n---\nOne ^{j: 2} ^own\n", "One ^{k: 1, j: 2} ^own"],
		["\uFEFF[[L]]", "\uFEFFOne\ntwo", "\uFEFFOne\ntwo"],
		["[[L]]", "---\nk: 1\n---\n- a\n\t- b\n", "- a ^{k: 1}\n\t- b"],
	])("%j with %j", async (text, other, expected) => expect(await inlined(text, other)).toBe(expected));

	it.each([
		["[[L]]\n\nEnd", "One\n\n```\nopen", /would not read the same/],
		["[[L]]", "---\nk: 1\n---\n# Only a heading", /no paragraph/],
		["[[L]]", "---\nk: 1\n---\nOne ^{k: 2}", /“k” as a property and/],
		["[[L]] ^a", "One ^b", /different block ids/],
	])("leaves %j alone for %j", async (text, other, reason) =>
		expect(inlined(text, other)).rejects.toThrow(reason),
	);
});

it.each([
	["[a, b]", ["[[c]]", "b"], "[ [[c]], b]"],
	["[a, [[b]]]", ["[[b]]"], "[ [[b]]]"],
	["[]", ["[[c]]"], "[ [[c]]]"],
	["[ [[a]] ]", ["[[c]]"], "[ [[c]] ]"],
])("keeps the bracket of %s apart from a link", async (list, value, expected) => {
	const folder = makeVault({ "n.md": `a ^{k: ${list}}` });
	await (await openVault(folder)).fields.set("n", "k", value);
	expect(readFiles(folder)["n.md"]).toBe(`a ^{k: ${expected}}`);
});

it.each([
	["Text ^{#b1}\n", "Text ^{#b1} ^b1\n"],
	["Text ^{id: b 1}\n", "Text ^{id: b 1} ^spare\n"],
	["Text ^{#b1}\n\nOther ^b1", "Text ^{#b1} ^spare\n\nOther ^b1"],
	["- Text ^own\n", "- Text ^own\n"],
])("gives %j an id to link to", async (text, expected) => {
	const { folder, core, at } = await vault({ "d/n.md": text });
	const { note, paragraph, locate } = at("Text");
	await core.run(addIdJob("d/n.md", locate, linkId(note, paragraph, "spare")));
	expect(readFiles(folder)["d/n.md"]).toBe(expected);
});
