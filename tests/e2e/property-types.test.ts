import { expect, it } from "vitest";
import { openHost } from "./support/host";

const TYPES = ".obsidian/types.json";
const typesWith = (name: string) => `{"types":{"${name}":"date"}}`;

it("has the app read types.json again after a rename and its undo, or asks for a restart", async () => {
	const host = await openHost({ files: { "a.md": "---\ndue:\n---\n", [TYPES]: typesWith("due") } });
	// The app notices a changed file only after a delay, in which it may save its old copy. Here it never notices.
	await host.page.evaluate(() => void (window.app.metadataTypeManager.load = async () => undefined));
	const typesAfter = (step: "rename" | "undo") =>
		host.page.evaluate(async (step) => {
			const { api } = window.app.plugins.plugins.tagsmith;
			await (step === "rename" ? api.fields.rename("due", "end") : api.history.undo());
			return ["due", "end"].map((name) => window.app.metadataTypeManager.getAssignedWidget(name));
		}, step);

	expect(await typesAfter("rename")).toEqual([null, "date"]);
	expect(host.read(TYPES)).toBe(typesWith("end"));
	expect(await typesAfter("undo")).toEqual(["date", null]);
	expect(host.read(TYPES)).toBe(typesWith("due"));

	await host.page.evaluate(() => void (window.app.metadataTypeManager.loadData = undefined));
	await typesAfter("rename");
	expect((await host.notices()).join()).toContain("may write the old types.json back");
});
