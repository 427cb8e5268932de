import { describe, expect, it } from "vitest";
import { classOf, fenced, openTypedVault } from "../../support/typed-vault";

const CLASS = {
	"Classes/K.md": classOf("{ name: one, type: Select, options: [a, b] }", "{ name: many, type: MultiInput }"),
};

describe("moving a tag to a defined property", () => {
	const note = fenced("fileClass: K", "Text #p/z\n");

	it("gives a list to a field that holds one", async () => {
		const { api, read } = await openTypedVault({ ...CLASS, "a.md": note });
		await api.run("tags.toProperty", { tag: "p", property: "many" });
		expect(read("a.md")).toBe(fenced("fileClass: K\nmany:\n  - z", "Text\n"));
	});

	it("warns of a value that breaks the class", async () => {
		const { api } = await openTypedVault({ ...CLASS, "a.md": note });
		const { warnings } = await api.run("tags.toProperty", { tag: "p", property: "one" });
		expect(warnings).toEqual(["a.md: “one” does not suit the class “K”. “z” is not one of the choices."]);
	});
});

it("says so when no note has the property that is to become tags", async () => {
	const { api } = await openTypedVault({ "a.md": "kind:: fern\n" });
	const { warnings } = await api.run("fields.toTags", { property: "kind" });
	expect(warnings).toEqual(["No note has the property “kind” in its frontmatter."]);
});

it("does not warn of a choice that the same run renames", async () => {
	const { api, read } = await openTypedVault({ ...CLASS, "a.md": fenced("fileClass: K\none: a") });
	const { warnings } = await api.run("fields.mapValues", { field: "one", mapping: { a: "z" } });
	expect(read("Classes/K.md")).toContain("[z, b]");
	expect(warnings).toEqual([]);
});
