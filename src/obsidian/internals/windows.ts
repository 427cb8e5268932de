import { Component, type App } from "obsidian";

/** Sets something up in the main window and in every pop-out, for as long as both window and owner live. */
export function inEveryWindow(
	app: App,
	owner: Component,
	setUp: (win: Window, life: Component) => void,
): void {
	const lives = new Map<Window, Component>();
	const add = (win: Window): void => {
		if (lives.has(win)) return;
		const life = owner.addChild(new Component());
		lives.set(win, life);
		setUp(win, life);
	};
	add(window);
	app.workspace.iterateAllLeaves((leaf) => add(leaf.getContainer().win));
	owner.registerEvent(app.workspace.on("window-open", (_container, win) => add(win)));
	owner.registerEvent(
		app.workspace.on("window-close", (_container, win) => {
			const life = lives.get(win);
			lives.delete(win);
			if (life) owner.removeChild(life);
		}),
	);
}
