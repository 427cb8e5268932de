import { InputError } from "../../base/errors";
import { namesToSearch, tagQuery, type SearchMode } from "../../domain/tags/meanings";
import type { FeatureContext } from "../context/feature-context";
import { tagAtCursor, type TagTarget } from "../context/tag-menu";
import { chooseTag } from "../dialogs/suggestions";
import { globalSearch } from "../internals/global-search";

/** Something to do with one tag, from its menu or by a command that asks for the tag. */
export interface TagCommand {
	id: string;
	/** The command's name. */
	name: string;
	section: string;
	icon: string;
	/** The menu item's title, or false where the menu is to have no such item. */
	title: (target: TagTarget) => string | false;
	/** Called on a complete index. */
	run: (tag: string, from?: { element?: HTMLElement; event: MouseEvent | KeyboardEvent }) => unknown;
}

/** A command that asks for a tag, offering the one at the cursor first. */
export function addTagCommand(
	context: FeatureContext,
	{ id, name, run }: Pick<TagCommand, "id" | "name" | "run">,
): void {
	context.addCommand({
		id,
		name,
		callback() {
			const editor = context.app.workspace.activeEditor?.editor;
			chooseTag(
				context,
				name,
				(tag) => context.runs.attempt(() => run(tag)),
				editor && tagAtCursor(editor)?.name,
			);
		},
	});
}

export function addTagMenuCommand(context: FeatureContext, action: TagCommand): void {
	const { runs } = context;
	addTagCommand(context, action);
	context.addTagMenuItems((menu, target) => {
		const title = action.title(target);
		if (!title) return;
		const run = async (event: MouseEvent | KeyboardEvent): Promise<unknown> =>
			(await runs.ready()) && action.run(target.name, { element: target.element, event });
		menu.addItem((item) =>
			item
				.setSection(action.section)
				.setIcon(action.icon)
				.setTitle(title)
				.onClick((event) => runs.attempt(() => run(event))),
		);
	});
}

/** Shows a tag in the app's search, with the tags that are aliases of it. */
export function searchForTag({ app, core }: FeatureContext, tag: string, mode: SearchMode = "new"): void {
	const search = globalSearch(app);
	if (!search) throw new InputError("Switch on the core plugin Search to search for a tag.");
	search.openGlobalSearch(tagQuery(namesToSearch(core.index, tag), mode, search.getGlobalSearchQuery()));
}
