import { expect, it } from "vitest";
import { openCard } from "./support/embeds";
import { openHost } from "./support/host";

it.each([
	["keeps", true, "---\n# shelf\nstage: 'final' # ask\n---\nBody\n"],
	["with the guard off loses", false, "---\nstage: final\n---\nBody\n"],
])("editing a property in a canvas card %s the comments", async (_, guard, expected) => {
	const host = await openHost({
		files: { "n.md": "---\n# shelf\nstage: 'draft' # ask\n---\nBody\n" },
		settings: { features: { guard } },
	});
	const value = (await openCard(host, "n.md")).locator(".metadata-input-longtext");
	await value.fill("final");
	await value.press("Enter");
	await expect.poll(() => host.read("n.md")).toBe(expected);
});

it("skips a note whose canvas card never saves its typing, and says so", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n" } });
	await (await openCard(host, "n.md")).locator(".cm-content").click();
	const skipped = await host.page.evaluate(async () => {
		const { workspace, plugins } = window.app;
		const typed = new Promise((resolve) => workspace.on("editor-change", (_, embed) => resolve(embed)));
		document.execCommand("insertText", false, "Typed");
		(await typed).requestSave.cancel();
		return (await plugins.plugins.tagsmith.api.tags.rename("fern", "moss")).skipped;
	});
	expect(skipped).toMatchObject([{ path: "n.md", reason: expect.stringContaining("unsaved typing") }]);
	expect(host.read("n.md")).toBe("#fern\n");
});
