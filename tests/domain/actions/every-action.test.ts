import { describe, expect, it } from "vitest";
import { actionsOf } from "../../../src/domain/actions/actions";
import { FEATURES } from "../../../src/features";
import { asTexts, EXAMPLE_VAULT, EXAMPLES } from "../../support/action-examples";
import { tagsmith } from "../../support/command-line";
import { openTestVault } from "../../support/history";

const ACTIONS = actionsOf(FEATURES);

it("has an example for each action, and lists them all with a schema", async () => {
	const { api, folder } = await openTestVault({});
	const list = api.actions.list();
	expect(list.map(({ id }) => id)).toEqual(Object.keys(EXAMPLES));
	expect(JSON.parse((await tagsmith(folder, ["actions", "--json"])).out)).toEqual(list);
	expect(list.find(({ id }) => id === "tags.remove").params).toMatchObject({
		type: "object",
		properties: { tag: { type: "string" }, children: { type: "boolean", default: true } },
		required: ["tag"],
	});
});

describe.each(ACTIONS)("$id", ({ id, args, params }) => {
	const given = EXAMPLES[id];

	it("does the same as a call, by its id, in a batch and on the command line, and is undone", async () => {
		const ways = [
			({ api }) =>
				id.split(".").reduce((owner, name) => owner[name], api)(...args.map((name) => given[name]), {
					...given,
					paths: undefined,
				}),
			({ api }) => api.run(id, given),
			({ api }) => api.batch([{ action: id, params: given }]),
			({ folder }) =>
				tagsmith(folder, ["run", id, ...asTexts(given).flatMap(([name, text]) => [`--${name}`, text])]),
		];
		const results = [];
		for (const way of ways) {
			const vault = await openTestVault(EXAMPLE_VAULT);
			const before = vault.files();
			await way(vault);
			results.push(vault.files());
			expect(vault.files()).not.toEqual(before);
			expect(await vault.titles()).toHaveLength(1);
			expect((await vault.api.history.undo()).skipped).toEqual([]);
			expect(vault.files()).toEqual(before);
		}
		for (const result of results) expect(result).toEqual(results[0]);
	});

	it("changes no note outside `paths`, and nothing in a dry run", async () => {
		const { api, files } = await openTestVault(EXAMPLE_VAULT);
		const before = files();
		expect((await api.run(id, given, { dryRun: true })).diff()).not.toBe("");
		expect(files()).toEqual(before);
		const { changed, skipped } = await api.run(id, given, { paths: ["In"] });
		expect(changed.filter((path) => !path.startsWith("In/") && path !== "tagsConfig.json")).toEqual([]);
		expect(changed.length + skipped.length).toBeGreaterThan(0);
	});

	it("refuses a parameter that is unknown, missing or of the wrong type", async () => {
		const { api } = await openTestVault(EXAMPLE_VAULT);
		await expect(api.run(id, { ...given, colour: 1 })).rejects.toThrow("There is no parameter “colour”.");
		for (const [name, { isOptional, kind }] of Object.entries(params)) {
			const { [name]: _, ...others } = given;
			if (!isOptional) await expect(api.run(id, others)).rejects.toThrow(`“${name}” is missing`);
			if (kind !== "value")
				await expect(api.run(id, { ...given, [name]: 1.5 })).rejects.toThrow(`“${name}” must be`);
		}
	});
});
