import { around } from "monkey-around";
import { getFrontMatterInfo, MarkdownView, parseYaml, stringifyYaml, WorkspaceLeaf } from "obsidian";
import type { App, Component, View } from "obsidian";
import type { FilePropertiesView } from "obsidian-typings";
import { GuardedVault, type Restore } from "./frontmatter-routes-vault";
import { hasMethods, type Internal, presentIf, stateOf } from "./internal";
import { embedPrototype, type NoteEmbed } from "./note-embeds";
import { inEveryWindow } from "./windows";

const SIDEBAR_VIEW = "file-properties";

export const noteProperties: Internal = {
	name: "MarkdownView.saveFrontmatter",
	check: () => presentIf(hasMethods(MarkdownView.prototype, "saveFrontmatter")),
};

export const embedProperties: Internal = {
	name: "saveFrontmatter and save of an embedded note",
	check: (app) => presentIf(hasMethods(embedPrototype(app), "saveFrontmatter", "save")),
};

export const sidebarProperties: Internal = {
	name: "saveFrontmatter of the File properties view",
	check(app) {
		const view = sidebarView(app);
		return view ? presentIf(hasMethods(view, "saveFrontmatter")) : "unchecked";
	},
};

export const allProperties: Internal = {
	name: "FileManager.renameProperty and deleteProperty",
	check: ({ fileManager }) => presentIf(hasMethods(fileManager, "renameProperty", "deleteProperty")),
};

/**
 * While `component` is loaded, each rewrite of frontmatter passes through `restore` just before it is saved. The app's
 * own code still runs, and with it every other plugin's wrapper.
 */
export function guardFrontmatterRoutes(app: App, component: Component, restore: Restore): void {
	const vault = new GuardedVault(app.vault, restore);
	component.register(vault.remove);
	component.register(guardProcessFrontMatter(app, vault));
	if (hasMethods(MarkdownView.prototype, "saveFrontmatter")) component.register(guardNoteProperties(restore));
	if (stateOf(embedProperties, app) === "present") component.register(guardEmbeds(app, restore));
	if (allProperties.check(app) === "present") component.register(guardAllProperties(app, vault));
	guardSidebar(app, component, vault);
}

/** Guards `processFrontMatter`, through which other plugins and the cells of a base write. */
function guardProcessFrontMatter({ fileManager, vault }: App, guarded: GuardedVault): () => void {
	return around(fileManager, {
		processFrontMatter: (next) => async (file, change, options) => {
			let isElsewhere = false;
			const claiming = (properties: unknown): void => {
				if (guarded.claim(file)) return change(properties);
				isElsewhere = true;
				throw new Error("Tagsmith writes these properties itself.");
			};
			try {
				await guarded.expect(file, () => next.call(fileManager, file, claiming, options));
			} catch (error) {
				if (!isElsewhere) throw error;
			}
			// Nothing promises that the app writes through Vault.process. If not, it was stopped before `change` ran.
			if (isElsewhere)
				await guarded.expect(file, () => vault.process(file, (text) => dump(text, change), options));
		},
	});
}

/** Does what `processFrontMatter` does, using only the public API. */
function dump(text: string, change: (properties: unknown) => void): string {
	const { frontmatter, contentStart } = getFrontMatterInfo(text);
	const properties = (parseYaml(frontmatter) as object | null) ?? {};
	change(properties);
	const block = Object.keys(properties).length > 0 ? `---\n${stringifyYaml(properties)}---\n` : "";
	return block + text.slice(contentStart);
}

/** Guards the All properties view, which renames or deletes a key with one `Vault.process` for each note. */
function guardAllProperties({ fileManager }: App, guarded: GuardedVault): () => void {
	return around(fileManager, {
		renameProperty: (next) => (key, newKey) =>
			guarded.expectRemovals(key, () => next.call(fileManager, key, newKey)),
		deleteProperty: (next) => (key) => guarded.expectRemovals(key, () => next.call(fileManager, key)),
	});
}

/** Guards the Properties editor in a note, which hands its view the whole new text and then saves that. */
function guardNoteProperties(restore: Restore): () => void {
	return around(MarkdownView.prototype, {
		saveFrontmatter: (next) =>
			function (this: MarkdownView, properties) {
				const remove = around<MarkdownView>(this, {
					setViewData: (setViewData) => (data, clear) => {
						remove();
						setViewData.call(this, restore(this.getViewData(), data, this.file), clear);
					},
				});
				try {
					return next.call(this, properties);
				} finally {
					remove();
				}
			},
	});
}

/** Guards the Properties editor in a canvas card or a page preview, which hands the new text to `save`. */
function guardEmbeds(app: App, restore: Restore): () => void {
	return around(embedPrototype(app), {
		saveFrontmatter: (next) =>
			function (this: NoteEmbed, properties) {
				const before = this.text;
				const remove = around<NoteEmbed>(this, {
					save:
						(save) =>
						(text, ...rest) =>
							save.call(this, restore(before, text, this.file), ...rest),
				});
				try {
					return next.call(this, properties);
				} finally {
					remove();
				}
			},
	});
}

/**
 * The File properties view writes the file itself. Its class can be reached only through a view, and a deferred one
 * loads without any event, so it is wrapped as its leaf opens it.
 */
function guardSidebar(app: App, component: Component, guarded: GuardedVault): void {
	let wrapped: FilePropertiesView | undefined;
	const wrap = (view: View | undefined): void => {
		const prototype = view && (Object.getPrototypeOf(view) as FilePropertiesView);
		if (prototype === wrapped || !hasMethods(prototype, "saveFrontmatter")) return;
		wrapped = prototype;
		component.register(
			around(prototype, {
				saveFrontmatter: (next) =>
					function (this: FilePropertiesView, properties) {
						return guarded.expect(this.file, () => next.call(this, properties));
					},
			}),
		);
	};
	const wrapOpenView = (): void => wrap(sidebarView(app));
	wrapOpenView();
	component.register(
		around(WorkspaceLeaf.prototype, {
			open: (next) =>
				function (this: WorkspaceLeaf, view) {
					if (view?.getViewType() === SIDEBAR_VIEW) wrap(view);
					return next.call(this, view);
				},
		}),
	);
	// Nothing promises that the app opens every view that way, but every edit starts with one of these events.
	inEveryWindow(app, component, (win, life) => {
		for (const type of ["pointerdown", "focusin"] as const)
			life.registerDomEvent(win, type, wrapOpenView, { capture: true });
	});
}

function sidebarView(app: App): FilePropertiesView | undefined {
	const leaf = app.workspace.getLeavesOfType(SIDEBAR_VIEW).find((leaf) => !leaf.isDeferred);
	return leaf?.view as FilePropertiesView | undefined;
}
