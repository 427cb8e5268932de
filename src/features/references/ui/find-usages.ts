import { fieldsIn } from "../../../domain/fields/field-names";
import type { UsageTarget } from "../../../domain/references/usages";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { addTagMenuCommand } from "../../../obsidian/shell/tag-commands";
import { USAGES_VIEW, UsagesView } from "./usages-view";

const ICON = "search-code";

async function showUsages({ app }: FeatureContext, target: UsageTarget): Promise<void> {
	const leaf = await app.workspace.ensureSideLeaf(USAGES_VIEW, "right", { active: true, reveal: true });
	await leaf.loadIfDeferred();
	if (leaf.view instanceof UsagesView) leaf.view.show(target);
}

async function chooseField(context: FeatureContext, placeholder: string): Promise<void> {
	const { core, runs } = context;
	if (!(await runs.ready())) return;
	choose(context, {
		placeholder,
		items: await fieldsIn(core, core.index.notePaths()),
		label: String,
		onChoose: (field) => runs.attempt(() => showUsages(context, { field })),
	});
}

/** Adds the view, its commands, and its items in the menus of tags and fields. */
export function addFindUsages(context: FeatureContext): void {
	context.registerView(USAGES_VIEW, (leaf) => new UsagesView(leaf, context));
	addTagMenuCommand(context, {
		id: "find-tag-usages",
		name: "Find usages of a tag",
		section: "tag-search",
		icon: ICON,
		title: ({ name }) => `Find usages of #${name}`,
		run: (tag) => showUsages(context, { tag }),
	});
	const name = "Find usages of a field";
	context.addCommand({
		id: "find-field-usages",
		name,
		callback: () => context.runs.attempt(() => chooseField(context, name)),
	});
	context.register(
		context.core.hooks.fieldMenuItems.add({
			title: (field) => `Find usages of “${field}”`,
			icon: ICON,
			run: (field) => showUsages(context, { field }),
		}),
	);
}
