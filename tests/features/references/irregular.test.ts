import { describe, expect, it } from "vitest";
import { block, follows, mapsStatus, renamesField, renamesTag } from "../../support/follows";

const inNote = (language: string, code: string) => ({
	"q.md": block(language, code.replaceAll("§", "«fern→moss»")),
});

describe("a tag's rename", () => {
	it.each([
		["base", 'filters: file.hasTag("§") && day == <% tp.date.now() %>'],
		["base", 'filters: file.hasTag("§/{{title}}") && day == {{date}}'],
		["base", 'filters: file.hasTag("a", "§") and tags.contains("§") &&'],
		["base", 'filters: containsAny(property.tags, "§")'],
		["tagsmith", 'from: "#§"\nlimit: <% count %>'],
		["tagsmith", 'from: "#§"\ncolums: [a]'],
		["dataview", 'TABLE split(t, "#§/")[1] FLATTEN file.etags AS t'],
		["dataviewjs", 'const icons = { "#§": 1, "#fff": 2 }; icons["#§"]; app.metadataCache.getTags()["#§"]'],
	])("follows in %s: %s", async (language, code) => {
		expect(await renamesTag(inNote(language, code), "fern", "moss")).toEqual([]);
	});

	it("lists what it cannot follow in an invalid base", async () => {
		const files = inNote("base", 'filters: file.hasTag("§") and tags has fern');
		expect(await renamesTag(files, "fern", "moss")).toEqual([expect.stringContaining("cannot be read")]);
	});

	it("does not take the settings of DB Folder for a script", async () => {
		expect(await renamesTag({ "q.md": "<%%\nname: a b\ninput: fern\n%%>" }, "fern", "moss")).toEqual([]);
	});
});

it("follows a field in a base that a template completes", async () => {
	const files = inNote("base", 'filters: § == "<% tp.date.now("YYYY") %>"');
	expect(await renamesField(files, "fern", "moss")).toEqual([]);
});

it("lists the one name of a field that a tag's deletion takes away", async () => {
	const files = inNote("dataview", 'TABLE fern,\nrow["#fern"]');
	expect(await follows({ "a.md": "#fern:: 1" }, files, (api) => api.tags.remove("fern"))).toEqual([
		"q.md: It refers to #fern on line 3, and that stays as it is.",
	]);
});

it("lists a script's test of the path of a link that changes", async () => {
	const files = inNote("dataviewjs", 'dv.pages().where((p) => p.status.path === "A.md")');
	expect(await mapsStatus(files, { "[[A]]": "[[B]]" })).toEqual([
		expect.stringContaining("A test for links"),
	]);
});

it("does not warn of a test that has both sides of a merge", async () => {
	const files = inNote("base", 'filters: status.containsAny("«sf→crime»", "crime")');
	expect(await mapsStatus(files, { sf: "crime" })).toEqual([]);
});

it("lists the searches that stop finding a renamed tag page", async () => {
	const files = {
		"q.md": ["path:old", "file:Old.md", "path:Pages"].map((each) => block("query", each)).join(""),
	};
	const notes = { "Pages/Old.md": '---\naliases: ["#fern"]\n---\n' };
	expect(await follows(notes, files, (api) => api.run("tags.renamePage", { tag: "fern" }))).toEqual([
		expect.stringContaining("line 2 may refer to “Pages/Old.md”"),
		expect.stringContaining("line 5 may refer to “Pages/Old.md”"),
	]);
});
