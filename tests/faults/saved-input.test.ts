import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openVault } from "../../src";
import { parseJson } from "../../src/base/json";
import { tagKey } from "../../src/syntax/tag-name";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles } from "../support/folders";

const composed = (text: string) => text.normalize("NFC");
const decomposed = (text: string) => text.normalize("NFD");

describe.each([
	["decomposed", decomposed, composed],
	["composed", composed, decomposed],
])("accents that are stored %s and typed the other way", (_name, stored, typed) => {
	const path = stored("Été/Café.md");
	const note = (tag, rank, role) =>
		stored(`---\nclé: ${rank}\ntags: [${tag}]\n---\n#${tag}/x\nrôle:: ${role}\n`);

	it("name the same tag, key, file and folder", async () => {
		const folder = makeVault({ [path]: note("thé", 1, "a") });
		const api = await openVault(folder);
		await api.fields.set(typed(path), typed("clé"), 2);
		await api.fields.set(typed(path), typed("rôle"), "b");
		await api.tags.rename(typed("thé"), "tea", { paths: [typed("Été")] });
		expect(readFiles(folder)).toEqual({ [path]: note("tea", 2, "b") });
		expect((await api.query({ from: typed('"Été"'), columns: [typed("clé")] })).rows).toEqual([[2]]);
	});

	it("may differ between a folder and its file", async () => {
		const api = await openVault(makeVault({ [stored("Où/") + typed("là.md")]: "rank:: 1" }));
		expect(await api.fields.get(typed("Où/là"), "rank")).toBe(1);
	});
});

it("leaves an endless run of accents as it is, since sorting it would stall the index", async () => {
	const name = `a${"\u0301\u0316".repeat(50_000)}`;
	expect(tagKey(name) === name).toBe(true);
	const api = await openVault(makeVault({ "n.md": `#${name} [${name}:: 1]` }));
	expect([api.tags.notes(name), await api.fields.get("n", name)]).toEqual([["n.md"], 1]);
});

it.each(["__proto__", "constructor"])("takes %s as a tag, a key and a name in the config", async (key) => {
	const filesWith = (tag, field) => ({
		"a.md": `---\n${field}: {x: 1}\ntags: [${tag}]\n---\n#${tag}/y\n`,
		"b.md": `${field}:: 2\n`,
		"c.md": "#other",
		"tagsConfig.json": `{"aliases":{"${tag}":["other"]}}`,
	});
	const folder = makeVault(filesWith(key, key));
	const api = await openVault(folder);
	expect(api.tags.notes(key)).toEqual(["a.md", "c.md"]);
	expect((await api.query({ columns: [key] })).rows).toEqual([[{ x: 1 }], [2], [null]]);
	await api.tags.rename(key, "tag");
	await api.fields.rename(key, "field");
	expect(readFiles(folder)).toEqual(filesWith("tag", "field"));
});

describe("encodings", () => {
	it.each(["LE", "BE"])("writes UTF-16%s back as it was", async (order) => {
		const bytes = (tag, rank) => {
			const text = Buffer.from(`\uFEFF---\r\nrank: ${rank}\r\n---\r\n🌿 é #${tag}\r\n`, "utf16le");
			return order === "BE" ? text.swap16() : text;
		};
		const folder = makeVault({ "n.md": bytes("fern", 1) });
		await tagsmith(folder, ["rename", "fern", "bracken"]);
		await tagsmith(folder, ["set", "n.md", "rank", "20"]);
		expect(readFiles(folder, "hex")).toEqual({ "n.md": bytes("bracken", 20).toString("hex") });
	});

	it("names a legacy code page as the cause, also where it hides the tag", async () => {
		const folder = makeVault({ "old.md": Buffer.from("#café #fern", "latin1") });
		expect((await tagsmith(folder, ["tags"])).err).toMatch(/old\.md may be misread.*legacy code page/);
		for (const tag of ["fern", "café"]) {
			const { skipped } = await (await openVault(folder)).tags.rename(tag, "moss");
			expect(skipped).toEqual([
				{ path: "old.md", code: "invalid-encoding", reason: expect.stringContaining("legacy code page") },
			]);
		}
		expect(readFiles(folder, "latin1")).toEqual({ "old.md": "#café #fern" });
	});

	it.runIf(process.platform === "linux")("reports a file whose name is in a legacy code page", async () => {
		const folder = makeVault({ "a.md": "#fern" });
		writeFileSync(Buffer.from(`${folder}/café.md`, "latin1"), "#fern");
		expect((await tagsmith(folder, ["rename", "fern", "moss"])).err).toContain("Its name is not valid UTF-8");
	});

	it.each(["a\0b", "a\uD83C"])("refuses the inline value %j, which could not be undone", async (value) => {
		const folder = makeVault({ "n.md": "key:: 1" });
		await expect((await openVault(folder)).fields.set("n.md", "key", value)).rejects.toThrow("cannot hold");
		expect(readFiles(folder)).toEqual({ "n.md": "key:: 1" });
	});
});

it.each([
	[" Classes/ ", "“dark” is not one of the choices"],
	["Clases", "The class “Plant” does not exist"],
])("checks notes also if the class folder is typed as %j", async (classFolder, finding) => {
	const folder = makeVault({
		"Classes/Plant.md": "---\nfields: [{name: light, id: l, type: Select, options: [sun]}]\n---\n",
		"n.md": "---\nfileClass: Plant\nlight: dark\n---\n",
		".obsidian/plugins/tagsmith/data.json": JSON.stringify({ fields: { classFolder } }),
	});
	expect((await tagsmith(folder, ["check"])).out).toContain(finding);
});

it("reads JSON of 256 levels, and refuses more", () => {
	const nested = (levels) => `${'{"a":'.repeat(levels)}1${"}".repeat(levels)}`;
	expect(parseJson(nested(256))).toEqual(JSON.parse(nested(256)));
	for (const levels of [257, 100_000])
		expect(() => parseJson(nested(levels))).toThrow("more than 256 levels");
});
