/** Opens a note for editing outside any leaf, as a canvas card or a page preview does. */
export async function openCard(host, path: string) {
	await host.page.evaluate(async (path) => {
		const { app } = window;
		const containerEl = app.workspace
			.getMostRecentLeaf()
			.view.containerEl.createDiv({ cls: "card", prepend: true });
		const embed = app.embedRegistry.embedByExtension.md(
			{ app, containerEl },
			app.vault.getFileByPath(path),
			"",
		);
		embed.load();
		await embed.loadFile();
		embed.showEditor();
	}, path);
	return host.page.locator(".card");
}
