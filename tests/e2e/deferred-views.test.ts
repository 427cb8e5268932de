import { expect, it } from "vitest";
import { openHost } from "./support/host";

it("marks statuses in a file explorer that loads only when a phone's drawer opens", async () => {
	const host = await openHost({
		files: { "a.md": "---\nstatus: waiting\n---\n" },
		settings: { statuses: { key: "status", custom: [{ name: "waiting", icon: "⏳" }] } },
		mobile: true,
	});
	await host.page.evaluate(async () => {
		await window.app.plugins.plugins.tagsmith.api.ready();
		// Past the redraw that follows indexing.
		await sleep(500);
	});
	expect(await host.page.locator(".nav-file").count()).toBe(0);
	await host.runCommand("app:toggle-left-sidebar");
	await expect
		.poll(() => host.page.locator('[data-path="a.md"]').getAttribute("data-tagsmith-status"))
		.toBe("⏳");
});
