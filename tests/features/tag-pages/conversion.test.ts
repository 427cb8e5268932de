import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { linksToTagsJob, tagsToLinksJob } from "../../../src/features/tag-pages/conversion";
import { openCore } from "../../../src/node/platform/open-core";
import { renamedTag } from "../../../src/syntax/tag-name";
import { planFile } from "../../../src/vault/changes/plan-file";
import { makeVault, readFiles } from "../../support/folders";

const page = (tag: string, body = "") => `---\naliases: ["#${tag}"]\n---\n${body}`;
const FERN = { tag: "fern", page: "Ferns.md" };

async function convert(makeJob, text: string, { files = {}, ...options } = {}) {
	const folder = makeVault({ "Ferns.md": page("fern"), "a.md": text, ...files });
	const core = await openCore(folder);
	core.index.derive({ stage: 0, meaning: (name) => renamedTag(name, "🌿", "fern") ?? name });
	const report = await core.run(() => makeJob(core, { ...FERN, ...options }));
	const after = readFiles(folder);
	return { text: after["a.md"], after, left: report.skipped.map(({ reason }) => reason), report };
}

describe("converting a tag to links", () => {
	it.each([
		["A #Fern, `#fern` and #ferns.", "A [[Ferns|#Fern]], `#fern` and #ferns."],
		["\uFEFF#fern\r\n- **#fern**\r\n", "\uFEFF[[Ferns|#fern]]\r\n- **[[Ferns|#fern]]**\r\n"],
		["> | a |\n> | - |\n> | #fern |", "> | a |\n> | - |\n> | [[Ferns\\|#fern]] |"],
		["#fern|🌿 #fern|x", "[[Ferns|#fern]]|🌿 [[Ferns|#fern]]|x"],
		["kind:: #fern and #🌿", "kind:: [[Ferns|#fern]] and [[Ferns|#🌿]]"],
	])("converts %j there and back", async (tags, links) => {
		expect(await convert(tagsToLinksJob, tags)).toMatchObject({ text: links, left: [] });
		expect(await convert(linksToTagsJob, links)).toMatchObject({ text: tags, left: [] });
	});

	it.each([
		["---\ntags: [fern]\n---\n", "fern stays in the properties."],
		["# On #fern", "#fern stays in a heading."],
		["[a #fern](https://example.com)", "#fern stays in the text of a link."],
		["#fern:: tall", "#fern stays in the name of a field."],
		["<% a #fern %>", "#fern stays in a Templater command."],
	])("leaves %j and says why", async (text, reason) => {
		expect(await convert(tagsToLinksJob, text)).toMatchObject({ text, left: [reason] });
	});

	it("converts children on request, each to its own page, and never a page's own tag", async () => {
		const files = { "Tall.md": page("fern/tall", "#fern/tall #fern") };
		const text = "#fern/tall #fern/low";
		expect((await convert(tagsToLinksJob, text, { files })).text).toBe(text);
		const all = await convert(tagsToLinksJob, text, { files, children: true });
		expect(all.text).toBe("[[Tall|#fern/tall]] #fern/low");
		expect(all.after["Tall.md"]).toBe(page("fern/tall", "#fern/tall [[Ferns|#fern]]"));
		expect(all.report.warnings.slice(1)).toEqual(["#fern/low stays, because it has no page or several."]);
		expect((await convert(linksToTagsJob, "[[Tall]]", { files, children: true })).text).toBe("#fern/tall");
	});

	it("links by path where the name is not unique, and refuses a name that no link can hold", async () => {
		const files = { "Tags/Ferns.md": page("fern"), "C#.md": page("fern") };
		expect((await convert(tagsToLinksJob, "#fern", { files, page: "Tags/Ferns.md" })).text).toBe(
			"[[Tags/Ferns|#fern]]",
		);
		await expect(convert(tagsToLinksJob, "#fern", { files, page: "C#.md" })).rejects.toThrow(
			"C#.md: A link cannot hold",
		);
	});
});

describe("converting links to a tag", () => {
	it("takes plain links of both styles, and passes over embeds and other tags", async () => {
		const text = "[[ferns]] [Ferns](Ferns.md) [[Ferns|fern]] ![[Ferns]] [[Ferns|#moss]] [[Other]]";
		expect(await convert(linksToTagsJob, text, { files: { "b.md": "#moss" } })).toMatchObject({
			text: "#fern #fern #fern ![[Ferns]] [[Ferns|#moss]] [[Other]]",
			left: [],
		});
	});

	it("takes a link that still shows the tag's name from before a rename", async () => {
		expect((await convert(linksToTagsJob, "[[Ferns|#bracken]]")).text).toBe("#fern");
	});

	it.each([
		["[[Ferns|these plants]]", "for the sake of its text"],
		["[[Ferns#Care]]", "as a link to a part of the page"],
		["[[Ferns]]s", "would spoil the result"],
		["([[Ferns]])", "would spoil the result"],
	])("leaves %j and says why", async (text, reason) => {
		const result = await convert(linksToTagsJob, `${text} [[Ferns]]`);
		expect(result).toMatchObject({ text: `${text} #fern`, left: [expect.stringContaining(reason)] });
	});

	it("gives back the text from before a conversion to links", async () => {
		const core = await openCore(makeVault({ "Ferns.md": page("fern") }));
		const run = ({ steps }, text) => planFile({ path: "a.md", steps, initialText: undefined }, text).after;
		const [toLinks, toTags] = [await tagsToLinksJob(core, FERN), await linksToTagsJob(core, FERN)];
		const piece = fc.constantFrom(
			" #fern ",
			"#Fern",
			" ",
			"\n",
			"\r\n",
			"> ",
			"- ",
			"# ",
			"**",
			"`",
			"a",
			".",
			"| a |\n| - |\n| ",
		);
		fc.assert(
			fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
				const text = pieces.join("");
				expect(run(toTags, run(toLinks, text))).toBe(text);
			}),
			{ numRuns: 1000 },
		);
	});
});
