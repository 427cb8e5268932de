import { describe, expect, it } from "vitest";
import { newPageJob, pageText, TAG_PAGE_SETTINGS } from "../../../src/features/tag-pages/new-page";
import { movesAfterRename, placeForPage } from "../../../src/features/tag-pages/page-names";
import { openCore } from "../../../src/node/platform/open-core";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { makeVault } from "../../support/folders";

const fill = (template: string, tag = "a/b") =>
	pageText(template, { tag, title: tag.replace("/", " ") }, (format) => `at ${format.length}`);
const ALIAS = 'aliases:\n  - "#a/b"\n';

describe("a new page's text", () => {
	it.each([
		["", `---\n${ALIAS}---\n`],
		["#{{ Tag }} {{title}} {{date}} {{time}} {{date:YY}}", `---\n${ALIAS}---\n#a/b a b at 10 at 5 at 2`],
		["<% run() %> {{other}} $&", `---\n${ALIAS}---\n<% run() %> {{other}} $&`],
		['---\nAliases: ["#{{tag}}"] # {{tag}}\n---\n', '---\nAliases: ["#a/b"] # a/b\n---\n'],
		["---\naliases:\n---\n", `---\n${ALIAS}---\n`],
		["\uFEFF---\r\nof: {{tag}}\r\n---\r\n", '\uFEFF---\r\nof: a/b\r\naliases:\r\n  - "#a/b"\r\n---\r\n'],
	])("from %j", (template, text) => expect(fill(template)).toBe(text));

	it.each(["true", "null", "1e3", "-"])("keeps the name %s as text in YAML", (tag) => {
		const { frontmatter } = scanNote(fill("---\nof: [{{tag}}]\naliases: one, {{title}}\n---\n", tag));
		expect(frontmatter).toEqual({ of: [tag], aliases: ["one", tag, `#${tag}`] });
	});

	it("names a broken template, and never overwrites a note", async () => {
		const core = await openCore(makeVault({ "T.md": "---\na: [\n---\n", "b.md": "Mine" }));
		const { skipped } = await core.run(await newPageJob(core, "b", "b.md"));
		expect(skipped).toEqual([
			{ path: "b.md", code: "note-exists", reason: "A note of this name exists already." },
		]);
		await core.settings.update(TAG_PAGE_SETTINGS, { template: "T" });
		await expect(newPageJob(core, "c", "c.md")).rejects.toThrow(
			/^The template T cannot be used\. .*line \d/i,
		);
	});
});

describe("the names of pages", () => {
	const page = (tag: string) => `---\naliases: ["#${tag}"]\n---\n`;

	it("avoid those that differ only in case", async () => {
		const { index } = await openCore(makeVault({ "T/A B.md": "", "T/a b 1.md": "" }));
		expect(placeForPage(index, "T", "a/b")).toEqual({ free: "T/a b 2.md", namesake: "T/A B.md" });
		expect(placeForPage(index, "", "a/b")).toEqual({ free: "a b.md", namesake: undefined });
	});

	it("follow a rename, unless a child's page has a name of its own or the new one is taken", async () => {
		const files = {
			"Botany.md": page("new"),
			"T/Old a.md": page("new/a"),
			"Own name.md": page("new/b"),
			"old c.md": page("new/c"),
			"New c.md": "",
		};
		const { index } = await openCore(makeVault(files));
		expect(movesAfterRename(index, { from: "old", to: "new" }, Object.keys(files))).toEqual([
			{ from: "Botany.md", to: "new.md" },
			{ from: "T/Old a.md", to: "T/new a.md" },
		]);
		expect(movesAfterRename(index, { from: "old", to: "new" }, [])).toEqual([]);
	});
});
