import { expect, it } from "vitest";
import { openHost } from "./support/host";
import { applyPlan } from "./support/plans";

const TEMPLATE = '<%* run() -%>\n---\nday: "[[<% f("Y") %>]]"\ntags: [daily]\n---\nText \n';

it("indexes a template's properties, which the app's cache lacks, also after a change", async () => {
	const host = await openHost({ files: { "T.md": TEMPLATE } });
	await host.page.evaluate(async () => {
		const { vault } = window.app;
		await vault.process(vault.getFileByPath("T.md"), (text) => text.replace("daily", "weekly"));
	});
	const rename = () => window.app.plugins.plugins.tagsmith.api.tags.rename("weekly", "log");
	await host.page.evaluate(rename);
	expect(host.read("T.md")).toBe(TEMPLATE.replace("daily", "log"));
});

it("says why a template is not formatted, but not at each save", async () => {
	const settings = { format: { onSave: true, rules: { "trailing-spaces": true } } };
	const host = await openHost({ files: { "T.md": TEMPLATE }, settings });
	await host.openNote("T.md");
	await host.runCommand("editor:save-file");
	await host.runCommand("format-note");
	await expect.poll(() => host.notices()).toEqual([expect.stringContaining("It is a template")]);
	expect(host.read("T.md")).toBe(TEMPLATE);
});

it("mends a block that is almost valid from the vault check", async () => {
	const host = await openHost({
		files: { "a.md": "---\nrank: 3\n...\nText\n", "b.md": "---\ntags: #a #b\n---\n" },
	});
	await host.runCommand("check-vault");
	await host.page.getByRole("button", { name: "Mend the fences" }).waitFor();
	await host.screenshot("check-almost-frontmatter");
	await host.page.getByRole("button", { name: "Mend the fences" }).click();
	await applyPlan(host);
	await expect.poll(() => host.read("a.md")).toBe("---\nrank: 3\n---\nText\n");
});
