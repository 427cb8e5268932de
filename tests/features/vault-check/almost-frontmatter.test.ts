import { expect, it } from "vitest";
import { runChecks } from "../../../src/features/vault-check/vault-check";
import { openCore } from "../../../src/node/platform/open-core";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

const MENDED = "---\ntags: [a]\n---\nText\n";
const FIXES = [
	["---\ntags: [a]\n...\nText\n", MENDED],
	["\n \n---\ntags: [a]\n---\nText\n", MENDED],
	["--- \ntags: [a]\n---\nText\n", MENDED],
	["---\ntags: [a]\nText\n", MENDED],
	["---\ntags: [a]\n--- Text\n", MENDED],
	["----\ntags: [a]\n—-\nText\n", MENDED],
	["---\ntags: [a]\n ---\nText\n", MENDED],
	["---\rtags: [a]\r---\rText\n", MENDED],
	[
		"\uFEFF\r\n---\r\ntags:\r\n  - a\r\n\r\n# Title\r\n",
		"\uFEFF---\r\ntags:\r\n  - a\r\n---\r\n\r\n# Title\r\n",
	],
	["---\nrank: 007", "---\nrank: 007\n---"],
	["---\ntags: #a #b\nrank: 007 # kept\n---\n", "---\ntags:\n  - a\n  - b\nrank: 007 # kept\n---\n"],
	["---\nTags:\n  - #a # why\n---\n", "---\nTags:\n  - a # why\n---\n"],
	["---\ntags: [#a, #b]\n---\n", "---\ntags: [a, b]\n---\n"],
];

const notes = (texts: readonly string[]) => Object.fromEntries(texts.map((text, at) => [`${at}.md`, text]));

async function findingsIn(folder: string) {
	const core = await openCore(folder);
	const results = await runChecks(core, {}, ["used-once"]);
	return { core, findings: results.flatMap(({ id, findings }) => findings.map((each) => ({ id, ...each }))) };
}

it("lists properties that Obsidian does not read, and mends them", async () => {
	const folder = makeVault(notes(FIXES.map(([before]) => before)));
	const { core, findings } = await findingsIn(folder);
	for (const { id, fix } of findings) if (id === "almost-frontmatter") await core.run(fix!.job);
	expect(readFiles(folder)).toEqual(notes(FIXES.map(([, after]) => after)));
	expect((await findingsIn(folder)).findings).toEqual([]);
});

it("skips them all when a tag is added", async () => {
	const before = notes(FIXES.map(([text]) => text));
	const folder = makeVault(before);
	const { out } = await tagsmith(folder, ["run", "tags.add", "--tag", "new", "--paths", "/", "--json"]);
	expect(JSON.parse(out).skipped).toHaveLength(FIXES.length);
	expect(readFiles(folder)).toEqual(before);
});

it.each(["---\na: 1\n\nb: 2\nText\n", "\n---\na: [\n---\n", "---\na: 1\nDear Ann: hello\n"])(
	"offers no fix for %j",
	async (text) => {
		const { findings } = await findingsIn(makeVault({ "a.md": text }));
		expect(findings.map(({ id, fix }) => [id, fix])).toEqual([["almost-frontmatter", undefined]]);
	},
);

it("finds nothing in rules, comments and the placeholders of templates", async () => {
	const folder = makeVault(
		notes([
			"\n---\nSome words\n\n---\n",
			"---\ntags: # none yet\n---\n#daily",
			'---\nday: "[[<% f("Y") %>]]"\nalias: <% tp.file.title %>\ntags: [daily/<% year %>]\n---\n',
			"---\n<%* if (a) { -%>\nb: 1\n<%* } else { -%>\nb: 2\n<%* } -%>\ntags: <% a, b #c %>\n---\n",
			"---\ncreated: {{date}} {{time}}\n---\n",
		]),
	);
	expect((await findingsIn(folder)).findings).toEqual([]);
});
