import { chmodSync, existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { applyPatch, parsePatch } from "diff";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, openVault, scanNote } from "../../../src";
import { readCases } from "../../support/cases";
import { hasCorpora, unpackVault } from "../../support/corpora";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

async function renamed(text: string, from: string, to: string) {
	const folder = makeVault({ "n.md": text });
	const report = await (await openVault(folder)).tags.rename(from, to);
	return { text: readFiles(folder)["n.md"], report };
}

it.each(readCases("rename"))("case $id", async ({ files, action, expected }) => {
	const folder = makeVault(files);
	const api = await openVault(folder);
	const report = await api.tags.rename(action.from, action.to);
	expect(readFiles(folder)).toEqual(expected);
	expect(report.skipped).toEqual([]);
	await api.history.undo();
	expect(readFiles(folder)).toEqual(files);
});

it.each([
	["#x/y #x/y/z #X/Y/Z", "x/y", "x", "#x #x/z #x/Z"],
	["#2024/may #2024 #2024/1", "2024", "y2024", "#y2024/may #2024 #y2024/1"],
	["#x/y #x/y/z", "x/y", "letters/x/y", "#letters/x/y #letters/x/y/z"],
	["#x/y #x/y/old #x/y/z", "#x/y", "#x/y/old", "#x/y/old #x/y/old/old #x/y/old/z"],
	["#İz/a #ΟΔΟΣ/β #οδος", "οδος", "日本🌿", "#İz/a #日本🌿/β #日本🌿"],
	["#İz/Sub", "İz", "iz", "#iz/Sub"],
	["#cafe\u0301/x #café", "café", "tea", "#tea/x #tea"],
	["#a#b **#a** #a/", "a", "c", "#c#b **#c** #c/"],
	["#__proto__x #constructor", "constructor", "toString", "#__proto__x #toString"],
	["---\ntags: [a, b]\n---\n", "a", "true", '---\ntags: ["true", b]\n---\n'],
	["---\ntags: [a, b]\n---\n#a #b", "a", "b", "---\ntags: [b]\n---\n#b #b"],
	["\uFEFF---\r\nTag: a, c a/d\r\n---\r\n#a", "a", "b", "\uFEFF---\r\nTag: b, c b/d\r\n---\r\n#b"],
])("renames in %j", async (text, from, to, expected) => {
	expect((await renamed(text, from, to)).text).toBe(expected);
});

describe("bad input", () => {
	it.each([
		["", /needs a name/],
		["two words", /spaces/],
		["2024", /not a digit/],
		["a.b", /cannot contain “\.”/],
		["a/", /slash/],
		["a//b", /slash/],
		["👨‍👩", /U\+200D/],
	])("refuses the name %j and writes nothing", async (name, reason) => {
		const folder = makeVault({ "n.md": "#a" });
		const failure = (await openVault(folder)).tags.rename("a", name);
		await expect(failure).rejects.toThrow(reason);
		await expect(failure).rejects.toBeInstanceOf(InputError);
		expect(existsSync(join(folder, ".obsidian"))).toBe(false);
	});

	it("renames the body of a note with invalid YAML, and says so", async () => {
		const { text, report } = await renamed("---\ntags: [a\n---\n#a", "a", "b");
		expect(text).toBe("---\ntags: [a\n---\n#b");
		expect(report.warnings).toEqual([expect.stringMatching(/^n\.md: .*invalid YAML.*line \d/)]);
	});

	it("reports invalid YAML that holds the tag, and no other", async () => {
		const folder = makeVault({ "has.md": "---\ntags: [a\n---\n", "not.md": "---\ntags: [c\n---\n" });
		const report = await (await openVault(folder)).tags.rename("a", "b");
		expect(report.skipped.map(({ path }) => path)).toEqual(["has.md"]);
	});

	it("skips a note in which the new name would not be read as a tag", async () => {
		const { text, report } = await renamed("x _see #a here", "a", "b_");
		expect(text).toBe("x _see #a here");
		expect(report.skipped[0].reason).toMatch(/line 1, an underscore/);
	});

	it("never damages other encodings, and goes on past read-only files", async () => {
		const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
		const files = (tag) => ({
			"be.md": utf16(`é #${tag}`).swap16(),
			"le.md": utf16(`é #${tag}`),
			"legacy.md": Buffer.from("\xe9 #a", "latin1"),
			"locked.md": "#a",
			"no-bom.md": Buffer.from("x #a", "utf16le"),
			"replacement.md": `\uFFFD #${tag}`,
		});
		const folder = makeVault(files("a"));
		chmodSync(join(folder, "locked.md"), 0o444);
		const api = await openVault(folder);
		const report = await api.tags.rename("a", "ü");
		expect(readFiles(folder, "latin1")).toEqual(readFiles(makeVault(files("ü")), "latin1"));
		expect(report.skipped).toEqual([
			{ path: "legacy.md", code: "invalid-encoding", reason: expect.stringContaining("legacy code page") },
			{ path: "locked.md", code: "read-only-file", reason: expect.stringContaining("read-only") },
			{ path: "no-bom.md", code: "nul-bytes", reason: expect.stringContaining("UTF-16 without a BOM") },
		]);
		await api.history.undo();
		expect(readFiles(folder, "latin1")).toEqual(readFiles(makeVault(files("a")), "latin1"));
	});
});

describe("the call", () => {
	const FILES = { "a.md": "#x #x/k", "sub/b.md": "#x", "sub/c.md": "#y #y/k" };

	it("names each merge, and shows the change in the index", async () => {
		const api = await openVault(makeVault(FILES));
		const report = await api.tags.rename("x", "y");
		expect(report.warnings).toEqual([
			"#x merges into the existing tag #y.",
			"#x/k merges into the existing tag #y/k.",
		]);
		expect(api.tags.list()).toEqual([
			{ name: "y", notes: 3 },
			{ name: "y/k", notes: 2 },
		]);
		expect(await api.history.list()).toEqual([{ id: report.id, title: "Merge #x into #y" }]);
	});

	it("only reports in a dry run", async () => {
		const folder = makeVault(FILES);
		const report = await (await openVault(folder)).tags.rename("x", "z", { dryRun: true, paths: ["sub"] });
		expect(report.id).toBeUndefined();
		expect(report.diff()).toBe(
			"--- a/sub/b.md\n+++ b/sub/b.md\n@@ -1,1 +1,1 @@\n-#x\n\\ No newline at end of file\n+#z\n\\ No newline at end of file\n",
		);
		expect(readFiles(folder)).toEqual(FILES);
		expect(existsSync(join(folder, ".obsidian"))).toBe(false);
	});

	it("sees what other programs have changed since the vault was opened", async () => {
		const folder = makeVault(FILES);
		const api = await openVault(folder);
		writeFiles(folder, { "new.md": "#x", "sub/c.md": "now #x too" });
		expect((await api.tags.rename("x", "z")).changed).toEqual(["a.md", "new.md", "sub/b.md", "sub/c.md"]);
	});

	it("stops when cancelled, and what it did can be undone", async () => {
		const folder = makeVault(FILES);
		const api = await openVault(folder);
		const stop = new AbortController();
		const report = await api.tags.rename("x", "z", { signal: stop.signal, onProgress: () => stop.abort() });
		expect(report).toMatchObject({ changed: ["a.md"], cancelled: true });
		await api.history.undo(report.id);
		expect(readFiles(folder)).toEqual(FILES);
	});

	it("keeps a note's creation time", async () => {
		const folder = makeVault(FILES);
		const identity = () => (({ ino, birthtimeMs }) => [ino, birthtimeMs])(statSync(join(folder, "a.md")));
		const before = identity();
		await (await openVault(folder)).tags.rename("x", "z");
		expect(identity()).toEqual(before);
	});
});

it("is undone to the byte, whatever the notes and names", async () => {
	const name = fc.constantFrom("a", "A", "a/b", "a/B/c", "ab", "b", "é", "🌿", "true", "a-b", "1e3");
	const piece = fc.oneof(
		name.map((tag) => `#${tag}`),
		fc.constantFrom(" ", " ", "\n", "\n\n", "`", "$", "$'", "*", "> ", "- ", "word", "[[", "]]", "```\n"),
	);
	const frontmatter = fc
		.tuple(fc.array(name, { maxLength: 4 }), fc.nat(5))
		.map(
			([tags, style]) =>
				[
					"",
					`---\ntags: [${tags.join(", ")}] # c\n---\n`,
					`---\n# c\nTags:\n${tags.map((tag) => `  - '${tag}' # ${tag}\n`).join("")}n: 007\n---\n`,
					`---\ntag: ${tags.join(" ")}\n---\n`,
					`---\naliases: "${tags.map((tag) => `#${tag}`).join(", ")}"\n---\n`,
					`---\ntags: [${tags.join(", ")}\n---\n`,
				][style],
		);
	const note = fc
		.tuple(fc.constantFrom("", "\uFEFF"), frontmatter, fc.array(piece, { maxLength: 20 }), fc.boolean())
		.map(([bom, head, body, crlf]) => (bom + head + body.join("")).replaceAll("\n", crlf ? "\r\n" : "\n"));
	let changedRuns = 0;
	await fc.assert(
		fc.asyncProperty(fc.array(note, { minLength: 3, maxLength: 6 }), name, name, async (notes, from, to) => {
			const files = Object.fromEntries(notes.map((text, number) => [`${number}.md`, text]));
			const folder = makeVault(files);
			const report = await (await openVault(folder)).tags.rename(from, to);
			const after = readFiles(folder);
			expect(Object.keys(files).filter((path) => after[path] !== files[path])).toEqual(report.changed);
			if (!report.id) return;
			changedRuns++;
			await (await openVault(folder)).history.undo();
			expect(readFiles(folder)).toEqual(files);
		}),
		{ numRuns: 150 },
	);
	expect(changedRuns).toBeGreaterThan(75);
});

describe.skipIf(!hasCorpora)("the hub vault", () => {
	it("merges placeholder into seedling in 3,563 notes, changes nothing else, and is undone", async () => {
		const folder = unpackVault("hub");
		const bytes = readFiles(folder, "latin1");
		const before = readFiles(folder);
		const api = await openVault(folder);
		const report = await api.tags.rename("placeholder", "seedling");
		expect(report.changed).toHaveLength(3563);
		expect(api.tags.notes("placeholder")).toEqual([]);

		const after = readFiles(folder);
		const patches = parsePatch(report.diff());
		for (const [position, path] of report.changed.entries()) {
			let expected = before[path];
			for (const { name, from, to } of [...scanNote(expected).tags].reverse()) {
				if (!/^placeholder(\/|$)/i.test(name)) continue;
				expected =
					expected.slice(0, from) +
					expected.slice(from, to).replace(/placeholder/i, "seedling") +
					expected.slice(to);
			}
			expect(after[path], path).toBe(expected);
			expect(applyPatch(before[path], patches[position], { autoConvertLineEndings: false }), path).toBe(
				expected,
			);
		}
		expect(
			Object.keys(before)
				.filter((path) => after[path] !== before[path])
				.sort(),
		).toEqual(report.changed);

		await (await openVault(folder)).history.undo();
		const restored = readFiles(folder, "latin1");
		expect(Object.keys(bytes).filter((path) => restored[path] !== bytes[path])).toEqual([]);
	});
});

it("does not call a tag unused that notes have only through an alias", async () => {
	const folder = makeVault({ "n.md": "#📕", "tagsConfig.json": '{ "aliases": { "book": ["📕"] } }' });
	const report = await (await openVault(folder)).tags.rename("book", "volume");
	expect(report).toMatchObject({ changed: ["tagsConfig.json"], warnings: [] });
});
