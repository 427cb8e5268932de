import { expect, it } from "vitest";
import { openHost } from "./support/host";

async function openSettings(options = {}) {
	const host = await openHost(options);
	await host.runCommand("app:open-settings");
	return host;
}

it("has plain switches in its list, and shows there which page's feature is off", async () => {
	const host = await openSettings();
	const { page } = host;
	await page.getByLabel("Rename tags", { exact: true }).click();
	await expect(host.runCommand("rename-tag")).rejects.toThrow("not available");

	await page.getByText("Tag pages", { exact: true }).click();
	expect(await page.locator(".setting-page-title").textContent()).toBe("Tag pages");
	await page.getByLabel("Tag pages", { exact: true }).click();
	await page.getByLabel("Back").click();
	await page.locator(".setting-item", { hasText: "Tag pages" }).getByText("Off", { exact: true }).waitFor();
	expect(await page.getByText("Off", { exact: true }).count()).toBe(1);
});

it.each(["1.8.7", "1.13.1"])("says in %s that an unreadable data.json is not saved to", async (version) => {
	const { page } = await openSettings({ version, files: { ".obsidian/plugins/tagsmith/data.json": "{x" } });
	expect(await page.locator(".vertical-tab-content").innerText()).toContain("data.json cannot be read");
});
