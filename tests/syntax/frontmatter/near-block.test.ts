import { expect, it } from "vitest";
import { editFrontmatter, openVault } from "../../../src";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

it.each([
	["--- \ntags: [fern]\n---\nText\n", "without the space"],
	["\uFEFF---\t\r\ntags:\r\n  - Fern/tall\r\n---\r\n", "without the space"],
	["--- \ntags: [fern\n---\n", "without the space"],
	["---\rtags:\r  - fern\r---\rText\r", "line feed"],
	["---\ntags: fern\n...\n", "not “...” (line 3"],
	["\n---\ntags: fern\n---\n", "nothing before"],
])("says that a change of a tag passes over %j", async (text, cause) => {
	const files = { "near.md": text, "other.md": text.replace(/fern/i, "ivy") };
	const folder = makeVault(files);
	const refused = await tagsmith(folder, ["rename", "fern", "moss"]);
	expect(refused).toMatchObject({ code: 2, err: expect.stringContaining(cause) });
	expect((await tagsmith(folder, ["get", "near", "tags"])).err).toContain(cause);
	const { tags } = await openVault(makeVault({ ...files, "tagged.md": "#fern" }));
	for (const report of [await tags.rename("fern", "moss", { dryRun: true }), await tags.remove("fern")]) {
		expect(report.changed).toEqual(["tagged.md"]);
		expect(report.warnings).toEqual([expect.stringMatching(/^near\.md: Its properties were left alone/)]);
		expect(report.warnings[0]).toContain(cause);
	}
	expect(readFiles(folder)).toEqual(files);
});

it("puts no second block above properties with carriage returns alone", () => {
	expect(() => editFrontmatter("---\ra: 1\r---\r", (properties) => (properties.b = 2))).toThrow("line feed");
});
