import { describe, expect, test } from "vitest";
import { readCases } from "../support/cases";
import { openTestVault } from "../support/history";

describe.each(["values", "note-kinds", "references"])("the cases of %s", (name) => {
	test.for(readCases(name))("$id", async ({ files, call: [action, ...args], expected }) => {
		const { api, read } = await openTestVault(files);
		const textsOf = (some: object) => Object.fromEntries(Object.keys(some).map((path) => [path, read(path)]));
		const call = action.split(".").reduce((group, key) => group[key], api);
		const { id } = await call(...args);
		expect(textsOf(expected)).toEqual(expected);
		if (id) await api.history.undo();
		expect(textsOf(files)).toEqual(files);
	});
});
