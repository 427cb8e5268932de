import { around } from "monkey-around";
import { Component, Menu, type App, type Editor } from "obsidian";
import { Registry } from "../../base/registry";
import { scanNote } from "../../syntax/markdown/scan";
import type { TagUse } from "../../syntax/tag-name";
import { tagElementAt, type TagElement } from "../internals/tag-elements";
import { tagWranglerHandles } from "../internals/tag-wrangler";
import { inEveryWindow } from "../internals/windows";

/** A tag that the user is pointing at. */
export interface TagTarget {
	/** Without `#`. */
	name: string;
	surface: TagElement["surface"];
	/** Absent when the tag was found at an editor's cursor. */
	element?: HTMLElement;
	/** For the surface `editor`: the occurrence, in offsets of the editor's text. */
	inEditor?: { editor: Editor; path: string | undefined; use: TagUse };
}

export type TagMenuItems = (menu: Menu, target: TagTarget) => void;

/** Returns what the click is to do, or undefined to leave it alone. It is asked several times for one click. */
export type TagClickClaim = (tag: TagElement, event: MouseEvent) => (() => unknown) | undefined;

export function tagAtCursor(editor: Editor): TagUse | undefined {
	const at = editor.posToOffset(editor.getCursor());
	return scanNote(editor.getValue()).tags.find(({ from, to }) => from <= at && at <= to);
}

/** Whether Tag Wrangler puts its items in this tag's menu. It knows no tags in frontmatter that is shown as text. */
export function hasTagWranglerItems(app: App, { element, inEditor }: TagTarget): boolean {
	return tagWranglerHandles(app, element) && inEditor?.use.place !== "frontmatter";
}

/** The right-click menu of a tag, wherever the tag is. Features add their items. */
export class TagMenu extends Component {
	readonly items = new Registry<TagMenuItems>();
	/** Kept by `claimTagClicks`. */
	readonly clickClaims = new Registry<TagClickClaim>();
	/** A tag in a table or callout of Live Preview can reach one menu by two routes. */
	private readonly filled = new WeakSet<Menu>();

	constructor(private readonly app: App) {
		super();
	}

	override onload(): void {
		this.registerEvent(
			this.app.workspace.on("editor-menu", (menu, editor, { file }) => {
				const use = tagAtCursor(editor);
				if (use)
					this.fill(menu, { name: use.name, surface: "editor", inEditor: { editor, path: file?.path, use } });
			}),
		);
		// The app has no event for a tag outside the editor.
		inEveryWindow(this.app, this, (win, life) => {
			const onContextMenu = (event: MouseEvent): void => {
				const target = tagElementAt(event);
				if (!target || target.surface === "editor" || [...this.items].length === 0) return;
				if (target.surface === "property") this.joinNextMenu(event, target);
				else this.fill(Menu.forEvent(event), target);
			};
			life.registerDomEvent(win.document, "contextmenu", onContextMenu, { capture: true });
		});
	}

	/** The app gives a pill a menu of its own and tells no one, so the items go into the next that is made. */
	private joinNextMenu(event: MouseEvent, target: TagTarget): void {
		const waiting = this.addChild(new Component());
		const join = (menu: Menu): Menu => {
			this.removeChild(waiting);
			this.fill(menu, target);
			return menu;
		};
		waiting.register(around(Menu, { forEvent: (next) => (asked) => join(next.call(Menu, asked)) }));
		waiting.register(
			around(Menu.prototype, {
				showAtPosition: (next) =>
					function (this: Menu, ...place) {
						return next.apply(join(this), place);
					},
			}),
		);
		const timer = window.setTimeout(() => join(new Menu()).showAtMouseEvent(event));
		waiting.register(() => window.clearTimeout(timer));
	}

	private fill(menu: Menu, target: TagTarget): void {
		if (this.filled.has(menu)) return;
		this.filled.add(menu);
		for (const addItems of this.items) addItems(menu, target);
	}
}
