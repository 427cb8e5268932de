import { debounce, Keymap, type HoverParent } from "obsidian";
import { noteNameOf } from "../../../base/paths";
import { counted } from "../../../base/words";
import { pagesOf } from "../../../domain/tags/meanings";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { hasTagWranglerItems, type TagClickClaim } from "../../../obsidian/context/tag-menu";
import { TextSuggest } from "../../../obsidian/dialogs/suggestions";
import { searchPlugin } from "../../../obsidian/internals/global-search";
import { frameOf, tagElementAt, tagsViewRows } from "../../../obsidian/internals/tag-elements";
import {
	addTagsViewHoverSource,
	HOVER_SOURCES,
	hoverSourceRemoval,
} from "../../../obsidian/internals/tag-pointer";
import { pluginList, tagWranglerHandles } from "../../../obsidian/internals/tag-wrangler";
import {
	listUnusedTags,
	refreshTagsViews,
	tagCounts,
	tagsViewTree,
} from "../../../obsidian/internals/tags-view";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { claimTagClicks } from "../../../obsidian/shell/tag-clicks";
import { addTagMenuCommand, addTagCommand } from "../../../obsidian/shell/tag-commands";
import { viewAround } from "../../../obsidian/widgets/views-around";
import { tagPages } from "..";
import { movePagesJob } from "../move-pages";
import { isTagName } from "../../../syntax/tag-name";
import { TAG_PAGE_SETTINGS } from "../new-page";
import { movesAfterRename, type PageMove } from "../page-names";
import { hasPage, offerPage, openOrCreatePage, withPage } from "./pages";

const LISTING_PAUSE_MILLISECONDS = 300;

function addOpening(context: FeatureContext): void {
	const { app, runs } = context;
	addTagMenuCommand(context, {
		id: "open-tag-page",
		name: "Open or create a tag's page",
		section: "tag-page",
		icon: "file-text",
		title: (target) =>
			!hasTagWranglerItems(app, target) &&
			isTagName(target.name) &&
			`${hasPage(context, target.name) ? "Open" : "Create"} tag page`,
		run: (tag, from) => openOrCreatePage(context, tag, Keymap.isModEvent(from?.event)),
	});
	const onAltClick: TagClickClaim = ({ name, element }, event) => {
		if (!event.altKey || tagWranglerHandles(app, element)) return undefined;
		return async () => {
			// The app did not see the press, so the clicked tab may not be the active one.
			const view = viewAround(app, element);
			if (view?.navigation) app.workspace.setActiveLeaf(view.leaf);
			if (!(await runs.ready())) return;
			const pane = Keymap.isModEvent(event);
			if (hasPage(context, name)) await openOrCreatePage(context, name, pane);
			else offerPage(context, name, pane);
		};
	};
	claimTagClicks(context, onAltClick, { isFallback: true });
}

function addHover(context: FeatureContext): void {
	const { app, core } = context;
	// A parent holds one preview at a time, so a tag within a preview needs another.
	const parents = new WeakMap<HTMLElement, HoverParent>();
	context.register(addTagsViewHoverSource(context.plugin));
	context.registerDomEventEverywhere("mouseover", (event) => {
		const tag = tagElementAt(event);
		if (!tag || tagWranglerHandles(app, tag.element)) return;
		const [linktext] = pagesOf(core.index, tag.name);
		if (linktext === undefined) return;
		const { frame } = frameOf(tag.element);
		const hoverParent = parents.get(frame) ?? { hoverPopover: null };
		parents.set(frame, hoverParent);
		const source = HOVER_SOURCES[tag.surface];
		app.workspace.trigger("hover-link", {
			event,
			source,
			hoverParent,
			targetEl: tag.element,
			linktext,
			sourcePath: "",
		});
	});
}

function listTagsOfPages(context: FeatureContext): void {
	const { app } = context;
	const { index, settings } = context.core;
	let names: string[] = [];
	const update = debounce(
		() => {
			const old = names.join();
			names = settings.get(TAG_PAGE_SETTINGS).listUnusedTags
				? index.tagPages.list().map(({ name }) => name)
				: [];
			if (names.join() !== old) refreshTagsViews(app);
		},
		LISTING_PAUSE_MILLISECONDS,
		true,
	);
	const stopListing = listUnusedTags(app, () => names);
	context.register(index.onChange(update));
	context.register(settings.onChange(update));
	context.register(() => {
		update.cancel();
		stopListing();
		refreshTagsViews(app);
	});
	update();
}

async function movePages(
	{ core, runs }: FeatureContext,
	findMoves: () => readonly PageMove[],
): Promise<void> {
	if (!(await runs.ready())) return;
	const moves = findMoves();
	if (moves.length > 0) await runs.run(await movePagesJob(core, moves));
}

function addPageRenaming(context: FeatureContext): void {
	const { index } = context.core;
	context.register(
		context.afterActions.add(({ id, params, report }) => {
			if (id !== "tags.rename") return;
			const rename = { from: String(params.from), to: String(params.to) };
			// Asked again at the click: the rename may have been undone meanwhile.
			const findMoves = (): PageMove[] => movesAfterRename(index, rename, report.changed);
			const moves = findMoves();
			const [first] = moves;
			if (!first) return;
			const others = moves.length > 1 ? `, and ${counted(moves.length - 1, "other page")} likewise` : "";
			context.runs.notify(
				`Rename the tag page “${noteNameOf(first.from)}” to “${noteNameOf(first.to)}”${others}?`,
				[
					{
						label: moves.length > 1 ? "Rename pages" : "Rename page",
						run: () => movePages(context, findMoves),
					},
				],
				0,
			);
		}),
	);
	addTagCommand(context, {
		id: "rename-tag-page",
		name: "Name a tag's page after the tag",
		run: (tag) =>
			withPage(context, tag, async (page) =>
				context.runs.run(await context.actions.request("tags.renamePage", { tag, page }).job({})),
			),
	});
}

export const tagPagesUi: FeatureUi = {
	feature: tagPages,
	uses: [tagsViewRows, tagsViewTree, tagCounts, searchPlugin, pluginList, hoverSourceRemoval],
	load(context) {
		addOpening(context);
		addHover(context);
		addPageRenaming(context);
		listTagsOfPages(context);
	},
	settings(container, context) {
		const rows = new SettingRows(container, context, TAG_PAGE_SETTINGS);
		rows.folder("folder", "Folder for new pages", "If empty, they go where Obsidian puts new notes.");
		const input = rows
			.text(
				"template",
				"Template for new pages",
				"A note. {{tag}}, {{title}}, {{date}} and {{time}} are filled in.",
			)
			.controlEl.querySelector("input");
		if (input) new TextSuggest(context.app, input, (typed) => (typed ? context.core.index.notePaths() : []));
		rows.toggle(
			"listUnusedTags",
			"List tags that have only a page",
			"The Tags view shows them with a count of 0.",
		);
	},
};
