import { describe, expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, planDialog, renameFromTagsView } from "./support/plans";

const QUERY = "#fern\n\n```dataview\nLIST FROM #fern\n```\n";
const boxesOf = (host, name: string | RegExp) => planDialog(host).getByRole("checkbox", { name });

describe("the preview", () => {
	it("unticks a file in every group, with the links to its headings", async () => {
		const files = { "a.md": `## On #fern\n\n${QUERY}`, "b.md": QUERY, "c.md": "[[a#On fern]]" };
		const host = await openHost({ files });
		await renameFromTagsView(host, "fern", "frond");
		await boxesOf(host, "c.md").waitFor();
		await boxesOf(host, "a.md").first().click();
		expect(await boxesOf(host, "a.md").evaluateAll((all) => all.map((box) => box.checked))).toEqual([
			false,
			false,
		]);
		await applyPlan(host);
		expect(readFiles(host.folder)).toEqual({ ...files, "b.md": QUERY.replaceAll("fern", "frond") });
	});

	it("unticks only its own changes with a group's box", async () => {
		const host = await openHost({ files: { "a.md": QUERY } });
		await renameFromTagsView(host, "fern", "frond");
		await boxesOf(host, /^References/).click();
		await applyPlan(host);
		expect(host.read("a.md")).toBe(QUERY.replace("fern", "frond"));
	});

	it("is reached from a parent made of digits", async () => {
		const host = await openHost({ files: { "a.md": "#2024/may in 2024" } });
		await renameFromTagsView(host, "2024", "year/2024");
		await applyPlan(host);
		expect(host.read("a.md")).toBe("#year/2024/may in 2024");
	});

	it("can be used on a small phone, with warnings and skipped files", async () => {
		const files = {};
		for (let n = 0; n < 12; n++) {
			files[`Note ${n}.md`] = `${QUERY}#moss/${n}x #fern/${n}x\n`;
			files[`Broken ${n}.md`] = "---\ntags: [fern\n---\n";
		}
		const host = await openHost({ files, mobile: true });
		await host.page.setViewportSize({ width: 375, height: 667 });
		await host.runCommand("rename-tag");
		await host.page.locator(".prompt-input").fill("fern");
		await host.page.keyboard.press("Enter");
		await planDialog(host).getByLabel("New name").fill("moss");
		await planDialog(host).locator(".tagsmith-skipped").waitFor();
		await planDialog(host).locator(".modal-title").tap();
		await host.screenshot("preview-small-phone");
		const list = await planDialog(host).locator(".tagsmith-plan-list").boundingBox();
		const button = await planDialog(host).locator("button.mod-cta").boundingBox();
		expect(Math.min(list.y + list.height, button.y) - list.y).toBeGreaterThan(150);
		expect(button.y + button.height).toBeLessThan(667);
		await boxesOf(host, "Note 9.md").first().tap();
		await applyPlan(host);
		expect(host.read("Note 9.md")).toBe(files["Note 9.md"]);
		expect(host.read("Note 8.md")).not.toContain("fern");
	});
});
