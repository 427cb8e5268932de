import { Keymap } from "obsidian";
import { InputError } from "../../../base/errors";
import { pagesOf } from "../../../domain/tags/meanings";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { hasTagWranglerItems } from "../../../obsidian/context/tag-menu";
import { openRenameDialog } from "../../../obsidian/dialogs/rename-dialog";
import { chooseTag } from "../../../obsidian/dialogs/suggestions";
import { globalSearch, searchPlugin } from "../../../obsidian/internals/global-search";
import { tagsViewRows } from "../../../obsidian/internals/tag-elements";
import { dragLabels } from "../../../obsidian/internals/tag-pointer";
import { isPluginOn, pluginList, tagWranglerHandles } from "../../../obsidian/internals/tag-wrangler";
import { foldableRowsBeside, tagsViewTree } from "../../../obsidian/internals/tags-view";
import { addTagMenuCommand, addTagCommand, searchForTag } from "../../../obsidian/shell/tag-commands";
import type { SettingsSection } from "../../../vault/settings";
import { tagMenu } from "..";
import { nestedName, spacedTag } from "../placing";
import { enableTagDrag } from "./drag";

const SETTINGS: SettingsSection<{ toldOfTagWrangler: boolean }> = {
	key: "tagActions",
	defaults: { toldOfTagWrangler: false },
};

function addSearches(context: FeatureContext): void {
	const { app } = context;
	for (const [mode, id, icon, title] of [
		["new", "search-tag", "search", (tag: string) => `New search for ${tag}`],
		["require", "require-tag-in-search", "plus-circle", (tag: string) => `Require ${tag} in search`],
		["exclude", "exclude-tag-from-search", "minus-circle", (tag: string) => `Exclude ${tag} from search`],
	] as const) {
		addTagMenuCommand(context, {
			id,
			name: title("a tag"),
			section: "tag-search",
			icon,
			title(target) {
				const search = globalSearch(app);
				const applies = mode === "require" ? search?.getGlobalSearchQuery() : search;
				return !!applies && !hasTagWranglerItems(app, target) && title(`#${target.name}`);
			},
			run: (tag) => searchForTag(context, tag, mode),
		});
	}
}

function addRandomNote(context: FeatureContext): void {
	const { app, core } = context;
	addTagMenuCommand(context, {
		id: "open-random-tagged-note",
		name: "Open a random note with a tag",
		section: "tag-search",
		icon: "dices",
		// Tag Wrangler has this item only together with that plugin.
		title: (target) =>
			!(hasTagWranglerItems(app, target) && isPluginOn(app, "smart-random-note")) && "Open random note",
		run(tag, from) {
			const paths = core.index.tags.pathsWithin(core.index.meaningOf(tag));
			const active = app.workspace.getActiveFile()?.path;
			const others = paths.length > 1 ? paths.filter((path) => path !== active) : paths;
			const path = others[Math.floor(Math.random() * others.length)];
			const file = path && app.vault.getFileByPath(path);
			if (!file) throw new InputError(`No note has the tag #${tag}.`);
			return app.workspace.getLeaf(Keymap.isModEvent(from?.event)).openFile(file, { active: true });
		},
	});
}

function addFolding(context: FeatureContext): void {
	const { app } = context;
	for (const [verb, icon, collapsed] of [
		["Collapse", "chevrons-down-up", true],
		["Expand", "chevrons-up-down", false],
	] as const) {
		addTagMenuCommand(context, {
			id: `${verb.toLowerCase()}-tag-level`,
			name: `${verb} a tag's level in the Tags view`,
			section: "tag-hierarchy",
			icon,
			title({ name, surface, element }) {
				// Tag Wrangler has these items in the Tags view only.
				const isTaken = surface === "tags-view" && tagWranglerHandles(app, element);
				return !isTaken && foldableRowsBeside(app, name, element).length > 0 && `${verb} tags at this level`;
			},
			run(tag, from) {
				const rows = foldableRowsBeside(app, tag, from?.element);
				if (rows.length === 0)
					throw new InputError(`No open Tags view has nested tags at the level of #${tag}.`);
				for (const row of rows) row.setCollapsed?.(collapsed);
			},
		});
	}
}

/** What a drag does, for keyboards and phones. */
function addPlacingCommands(context: FeatureContext): void {
	addTagCommand(context, {
		id: "nest-tag",
		name: "Nest a tag under another",
		run: (tag) =>
			chooseTag(context, `New parent of #${tag}`, (parent) => {
				const to = nestedName(tag, parent);
				if (to) openRenameDialog(context, tag, { to });
				else context.runs.notify(`#${tag} cannot be moved under #${parent}.`);
			}),
	});
	context.addCommand({
		id: "insert-tag",
		name: "Insert a tag",
		editorCallback: (editor) =>
			chooseTag(context, "Tag to insert", (tag) => {
				const { line, ch } = editor.getCursor("to");
				const text = editor.getLine(line);
				editor.setCursor(line, ch);
				editor.replaceSelection(spacedTag(tag, text.slice(0, ch), text.slice(ch)));
			}),
	});
}

function tellOfTagWrangler({ app, core: { settings }, runs }: FeatureContext): void {
	if (!tagWranglerHandles(app) || settings.get(SETTINGS).toldOfTagWrangler) return;
	runs.notify(
		"Tag Wrangler is enabled too, so Tagsmith leaves it the menu items, clicks and drags that both have. " +
			"To be able to undo a rename, choose “Rename with preview”.",
		[],
		0,
	);
	runs.attempt(() => settings.update(SETTINGS, { toldOfTagWrangler: true }));
}

/** Plugins that are built on Tag Wrangler add their items when they hear this event. */
function announceMenus(context: FeatureContext): void {
	const { app, core } = context;
	context.addTagMenuItems((menu, target) => {
		tellOfTagWrangler(context);
		if (hasTagWranglerItems(app, target)) return;
		const { name, surface, element } = target;
		const search = globalSearch(app);
		const [page] = pagesOf(core.index, name);
		app.workspace.trigger("tag-wrangler:contextmenu", menu, name, {
			search,
			query: search?.getGlobalSearchQuery(),
			isHierarchy: surface === "tags-view" && foldableRowsBeside(app, name, element).length > 0,
			tagPage: (page && app.vault.getFileByPath(page)) ?? undefined,
		});
	});
}

export const tagMenuUi: FeatureUi = {
	feature: tagMenu,
	uses: [tagsViewRows, tagsViewTree, searchPlugin, dragLabels, pluginList],
	load(context) {
		addSearches(context);
		addRandomNote(context);
		addFolding(context);
		addPlacingCommands(context);
		announceMenus(context);
		enableTagDrag(context);
		context.onLayoutReady(() => tellOfTagWrangler(context));
	},
};
