import { describe, expect, it } from "vitest";
import { fenced, openTypedVault } from "../../support/typed-vault";

const listOf = (...items: string[]): string => fenced(`r:\n${items.map((item) => `  - ${item}`).join("\n")}`);

async function afterSetting(text: string, value: unknown): Promise<string | undefined> {
	const { api, read } = await openTypedVault({ "a.md": text });
	await api.fields.set("a.md", "r", value);
	return read("a.md");
}

describe("a whole new list", () => {
	it.each([
		[
			["fig # F", "kiwi # K", "plum # P"],
			["plum pie", "fig"],
			["plum pie # P", "fig # F"],
		],
		[
			["2024-01-05 # A", "2024-02-07 # B"],
			["2024-02-07", "2024-01-20"],
			["2024-02-07 # B", "2024-01-20"],
		],
		[['"[[People/Bob]]" # B', '"[[Cy]]" # C'], ["[[People/Zed]]"], ['"[[People/Zed]]"']],
		[["old # A", "minimal:todo # B"], ["minimal:done"], ["minimal:done"]],
		[["old # A", "plant # B"], ["plant/fern"], ["plant/fern # B"]],
		[
			["n: Ann\n    role: dev", "n: Cy # C\n    role: ops"],
			[
				{ n: "Dee", role: "ops" },
				{ n: "Cy", role: "qa" },
			],
			["n: Dee\n    role: ops", "n: Cy # C\n    role: qa"],
		],
	])("keeps each comment of %j with its item", async (before, value, after) => {
		expect(await afterSetting(listOf(...before), value)).toBe(listOf(...after));
	});

	it.each([
		[fenced("r: a", "r:: b\n"), ["b", "c"], fenced("r: b", "r:: c\n")],
		[fenced("r: a", "r:: 007\n"), [7, "c"], fenced("r: 007", "r:: c\n")],
		["- [ ] t [r:: a]\n- [ ] u [r:: b]\n", ["b", "c"], "- [ ] t [r:: b]\n- [ ] u [r:: c]\n"],
	])("leaves the property and each task of %j their field", async (before, value, after) => {
		expect(await afterSetting(before, value)).toBe(after);
	});

	it.each([
		[["oak", 2024], ["“2024” is not a tag"]],
		[["oak", "old tree"], ["cannot contain spaces"]],
		[["oak", "#Oak"], ["“Oak” is there twice"]],
		[["oak", "oak/red", "{{title}}"], []],
	])("of the tags %j is checked", async (tags, problems) => {
		const { api } = await openTypedVault({ "a.md": fenced("tags: [oak]") });
		const { warnings } = await api.fields.set("a.md", "tags", tags);
		expect(warnings).toEqual(problems.map((problem): unknown => expect.stringContaining(problem)));
	});
});

it("leaves a task's typed tag alone when the field is set in many notes", async () => {
	const task = "- [ ] Watch #movie\n";
	const { api, read } = await openTypedVault({
		"tagsConfig.json": '{"types": {"type": ["book", "movie"]}}',
		"a.md": task,
		"b.md": "A #movie\n",
	});
	const { skipped } = await api.fields.setAll("type", "book");
	expect(skipped).toMatchObject([{ path: "a.md", code: "field-from-tag" }]);
	expect([read("a.md"), read("b.md")]).toEqual([task, "A #book\n"]);
	await api.fields.set("a.md", "type", "book");
	expect(read("a.md")).toBe("- [ ] Watch #book\n");
});
