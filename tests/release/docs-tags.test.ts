import { runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import { openVault, scanNote } from "../../src";
import { tagInfoJob, tagInfoOf } from "../../src/features/bridges/tag-info";
import { nestedName } from "../../src/features/tag-actions/placing";
import { propertyToTagsJob, tagToPropertyJob } from "../../src/features/tag-operations/properties";
import { linksToTagsJob, tagsToLinksJob } from "../../src/features/tag-pages/conversion";
import { pageText } from "../../src/features/tag-pages/new-page";
import { lazyMoment } from "../../src/node/platform/lazy-moment";
import { openCore } from "../../src/node/platform/open-core";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles } from "../support/folders";
import { blocks, codeSpans, spansAfter, tableCells, tableRows } from "../support/manual";

const fenced = (yaml: string) => `---\n${yaml}\n---\n`;
const settings = (value) => ({ ".obsidian/plugins/tagsmith/data.json": JSON.stringify(value) });

async function findingsOf(check: string, files) {
	const { out } = await tagsmith(makeVault(files), ["check", "--json"]);
	return JSON.parse(out).filter((finding) => finding.check === check);
}

it("runs the script that adds and removes tags", async () => {
	const folder = makeVault({
		"Clippings/A.md": "",
		"Ideas.md": "#draft",
		"Published/B.md": "#draft #draft/old",
	});
	const [script] = blocks("docs/tag-operations.md", "js");
	await runInThisContext(`async (api) => {\n${script}\n}`)(await openVault(folder));
	const inbox = fenced("tags:\n  - inbox");
	expect(readFiles(folder)).toEqual({
		"Clippings/A.md": inbox,
		"Ideas.md": `${inbox}#draft`,
		"Published/B.md": "#draft/old",
	});
});

it("moves a tag to a property and back as shown", async () => {
	const [tag, property] = spansAfter("docs/tag-operations.md", "| Move a tag to a property");
	const [again, moved] = spansAfter("docs/tag-operations.md", "| Move a property to tags");
	const folder = makeVault({ "n.md": `Text ${tag}` });
	const core = await openCore(folder);
	await core.run(() => tagToPropertyJob(core, { tag: "status" }, "status", ""));
	expect([again, readFiles(folder)["n.md"]]).toEqual([property, `${fenced(property)}Text`]);
	await core.run(() => propertyToTagsJob(core, { property: "status", parent: "status", value: "" }));
	expect(scanNote(readFiles(folder)["n.md"]).frontmatter).toEqual({ tags: [moved] });
});

it("follows a rename into each form of reference shown", async () => {
	const [dataview, script, base, search, tasks] = tableCells("docs/references.md", "What follows").map(
		([, forms]) => codeSpans(forms),
	);
	const [source, text, , comparison] = dataview;
	const queries = [
		["dataview", `LIST ${source}`],
		["dataview", `LIST WHERE contains(file.tags, ${text})`],
		["dataview", `LIST WHERE ${comparison}`],
		["dataviewjs", script[0]],
		...base.slice(0, 2).map((filter) => ["base", `filters: ${filter}`]),
		...search.map((form) => ["query", form]),
		...tasks.slice(0, 2).map((form) => ["tasks", form]),
	];
	const note = queries.map(([language, code]) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`).join("");
	const folder = makeVault({ "n.md": `${note}#a` });
	await tagsmith(folder, ["rename", "a", "z"]);
	expect(readFiles(folder)["n.md"]).toBe(`${note}#a`.replace(/\ba\b/g, "z"));
});

it("nests a dropped tag as shown", () => {
	const [dragged, parent, nested] = spansAfter("docs/tag-menu.md", "| On another tag");
	expect(nestedName(dragged, parent)).toBe(nested);
});

it("reads both forms of a tag page's alias", async () => {
	const [list] = blocks("docs/tag-pages.md", "yaml");
	const text = spansAfter("docs/tag-pages.md", "Tagsmith also reads the key").at(-1);
	const found = await findingsOf("duplicate-tag-pages", { "A.md": fenced(list), "B.md": fenced(text) });
	expect(found).toMatchObject([
		{ message: expect.stringContaining("#plant/fern"), places: [{ path: "A.md" }, { path: "B.md" }] },
	]);
});

it("fills the placeholders of a tag page's template as shown", () => {
	const [[tag, name, hashed], [title], [date, time, day, clock, formatted]] = tableRows(
		"docs/tag-pages.md",
		"New pages",
		1,
	);
	const now = (format) =>
		lazyMoment()
			.moment(new Date(2026, 2, 14, 9, 30))
			.format(format);
	const text = pageText([tag, hashed, title, date, time, formatted].join(), { tag: name, title: "T" }, now);
	expect(text.split("\n").at(-1)).toBe([name, `#${name}`, "T", day, clock, "14 March"].join());
});

it("turns a tag into links and back as shown", async () => {
	const [tag, link] = spansAfter("docs/tag-pages.md", "**Convert a tag to links to its page**");
	const [again, ...others] = spansAfter("docs/tag-pages.md", "**Convert page links to a tag**");
	const page = { "Ferns.md": fenced(`aliases: ["${tag}"]`) };
	async function after(job, text) {
		const folder = makeVault({ ...page, "n.md": text });
		const core = await openCore(folder);
		await core.run(() => job(core, { tag: tag.slice(1), page: "Ferns.md" }));
		return readFiles(folder)["n.md"];
	}
	expect(await after(tagsToLinksJob, tag)).toBe(link);
	for (const each of [link, ...others]) expect(await after(linksToTagsJob, each)).toBe(again);
});

it("leaves alone what is no multi-word tag", async () => {
	const [[loose], , [language], [old], links] = tableRows("docs/multi-word-tags.md", "What is left alone");
	const text = fenced(old) + [loose, language, ...links].join("\n\n");
	const folder = makeVault({ "n.md": `${text}\n\n#two words#` });
	await tagsmith(folder, ["convert", "multi-word"]);
	expect(readFiles(folder)["n.md"]).toBe(`${text}\n\n#two-words`);
});

it("renames a label with its tag", async () => {
	const [from, to, label] = spansAfter("docs/multi-word-tags.md", "A label that only spells");
	const folder = makeVault({ "tagsConfig.json": blocks("docs/multi-word-tags.md", "json")[0], "n.md": from });
	await tagsmith(folder, ["rename", from, to]);
	expect(JSON.parse(readFiles(folder)["tagsConfig.json"])).toEqual({ labels: { [to.slice(1)]: label } });
});

it("lends what the shadow note of the example holds", async () => {
	const target = "Library/Essay guide.md";
	const [shadow] = blocks("docs/shadow-notes.md", "markdown");
	const api = await openVault(makeVault({ [target]: fenced("status: draft"), "Notes.md": shadow }));
	const [tag, field] = spansAfter("docs/shadow-notes.md", "The essay guide now has");
	expect(api.tags.notes(tag)).toEqual([target, "Notes.md"]);
	expect(`status: ${await api.fields.get(target, "status")}`).toBe(field);
});

it("names new shadow notes as shown", async () => {
	const rows = tableRows("docs/shadow-notes.md", "Tagging and setting fields");
	const taken = [{}, {}, { [rows[1][1]]: "" }];
	for (const [at, [target, shadow]] of rows.entries()) {
		const folder = makeVault({
			[target]: "",
			...taken[at],
			...settings({ readOnly: { folders: ["Library"] } }),
		});
		const report = await (await openVault(folder)).tags.add("exam", [target]);
		expect(report.changed).toEqual([shadow]);
	}
});

it("writes TagFolder's info note as shown", async () => {
	const folder = makeVault({ "n.md": "" });
	const core = await openCore(folder);
	const names = { aliases: new Map([["js", "javascript"]]), labels: new Map([["big-ideas", "big ideas"]]) };
	await core.run(() => tagInfoJob("pininfo.md", tagInfoOf(core.index, names, [])));
	expect(readFiles(folder)["pininfo.md"]).toBe(fenced(blocks("docs/other-plugins.md", "yaml")[0]));
});

it("finds the near-duplicates shown, and not the others", async () => {
	async function reported(names: string[]) {
		const files = Object.fromEntries(names.map((name, at) => [`${at}.md`, `#${name}`]));
		const messages = (await findingsOf("near-duplicates", files)).map(({ message }) => message).join();
		return names.filter((name) => messages.includes(`#${name}`));
	}
	for (const cells of tableCells("docs/vault-check.md", "Near-duplicates")) {
		const [, alike, different] = cells.map(codeSpans);
		expect([await reported(alike), await reported(different)]).toEqual([alike, []]);
	}
});

it("lists every check", async () => {
	const { err } = await tagsmith(makeVault({ "n.md": "" }), ["check", "--skip", "none"]);
	const listed = tableRows("docs/vault-check.md", "Checks").map(([id]) => id);
	expect(listed.sort()).toEqual(/There are: (.*)\./.exec(err)[1].split(", ").sort());
});

it("reads a tag where the scanner's page says so", () => {
	const [holds, lacks] = spansAfter("docs/scanner.md", "A tag starts a line");
	expect([holds, lacks].map((text) => scanNote(text).tags.length)).toEqual([1, 0]);
	const [touching] = spansAfter("docs/scanner.md", "Fields that touch");
	expect(scanNote(touching).fields.map(({ value }) => value)).toEqual(["1", "2"]);
});
