import { Component, type App } from "obsidian";

/**
 * Calls `setUp` for the main window and for every pop-out. Its component is unloaded when the window closes or the
 * owner unloads.
 */
export function inEveryWindow(
	app: App,
	owner: Component,
	setUp: (win: Window, component: Component) => void,
): void {
	const components = new Map<Window, Component>();
	const add = (win: Window): void => {
		if (components.has(win)) return;
		const component = owner.addChild(new Component());
		components.set(win, component);
		setUp(win, component);
	};
	add(window);
	app.workspace.iterateAllLeaves((leaf) => add(leaf.getContainer().win));
	owner.registerEvent(app.workspace.on("window-open", (_container, win) => add(win)));
	owner.registerEvent(
		app.workspace.on("window-close", (_container, win) => {
			const component = components.get(win);
			components.delete(win);
			if (component) owner.removeChild(component);
		}),
	);
}
