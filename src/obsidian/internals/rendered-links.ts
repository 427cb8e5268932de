import { Keymap, type App } from "obsidian";

/** The app follows rendered links only in its own views. This makes them work in one of ours. */
export function followRenderedLinks(app: App, container: HTMLElement, sourcePath: string): void {
	container.on("click", "a.internal-link", (event, link) => {
		// An embedded note has already handled a click on one of its own links.
		if (event.defaultPrevented) return;
		event.preventDefault();
		const target = link.dataset.href ?? link.getAttribute("href") ?? "";
		void app.workspace.openLinkText(target, sourcePath, Keymap.isModEvent(event));
	});
}
