import { expect, it } from "vitest";
import { openHost } from "../e2e/support/host";
import { ALL_RULES } from "../features/format/support";
import { printLongTasks } from "./figures";
import { baseNotes } from "./vaults";

it("measures formatting the largest notes", async () => {
	const texts = baseNotes().map(([, text]) => text);
	const largest = texts.sort((a, b) => b.length - a.length).slice(0, 3);
	const files = Object.fromEntries(largest.map((text, position) => [`Note ${position}.md`, text]));
	const host = await openHost({ files, settings: { format: { rules: ALL_RULES } } });
	for (const [path, text] of Object.entries(files)) {
		const size = `${Math.round(text.length / 1000)} KB`;
		await printLongTasks(host, `Planning to format a note of ${size}`, async () => {
			const plan = (note) => window.app.plugins.plugins.tagsmith.api.format(note, { dryRun: true });
			expect((await host.page.evaluate(plan, path)).changed).toEqual([path]);
		});
		await host.openNote(path);
		await printLongTasks(host, "  formatting it in the editor", async () => {
			await host.runCommand("format-note");
			await expect.poll(() => host.read(path), { timeout: 60_000 }).not.toBe(text);
		});
	}
});
