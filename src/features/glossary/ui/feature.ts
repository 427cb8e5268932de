import type { Editor } from "obsidian";
import { InputError } from "../../../base/errors";
import { isWithinFolder } from "../../../base/paths";
import { linkTo } from "../../../domain/fields/links";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { addCommand } from "../../../obsidian/shell/commands";
import { addToFileMenus } from "../../../obsidian/shell/file-menus";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { insertQueryBlock } from "../../../obsidian/widgets/query-block";
import { glossaryFeature } from "..";
import { Glossary, GLOSSARY_TAGS, glossarySettings, glossarySpec, meaningsFor } from "../glossary";
import { openAddContextDialog } from "./add-context-dialog";
import { renderMeanings, showMeaningsOnHover } from "./hover";

async function insertTable(
	context: FeatureContext,
	glossary: Glossary,
	editor: Editor,
	path: string,
): Promise<void> {
	const { core, runs } = context;
	if (!(await runs.ready())) return;
	const used = [...(await glossary.all()).values()].flat().flatMap(({ contexts }) => contexts);
	const contexts = [...new Set(used)].filter((file) => file !== path && core.index.stat(file)).sort();
	choose(context, {
		placeholder: "Context of the glossary",
		items: [...contexts, path, ""],
		label: (file) => (file === "" ? "All contexts" : file.replace(/\.md$/, "")),
		onChoose: (file) => insertQueryBlock(editor, glossarySpec(file && linkTo(core.index, file, path))),
	});
}

async function explain(
	{ core, runs }: FeatureContext,
	glossary: Glossary,
	editor: Editor,
	path: string,
): Promise<void> {
	const { line, ch } = editor.getCursor();
	if (!(await runs.ready())) return;
	const meanings = meaningsFor(core.index, await glossary.meaningsAt(editor.getLine(line), ch), path);
	if (meanings.length === 0) throw new InputError("There is no known abbreviation at the cursor.");
	runs.notify(createFragment((fragment) => renderMeanings(fragment, meanings)));
}

export const glossaryUi: FeatureUi = {
	feature: glossaryFeature,
	load(context) {
		const { core, runs } = context;
		const glossary = new Glossary(core);
		context.register(core.index.onChange((path) => glossary.changed(path)));
		showMeaningsOnHover(context, glossary);
		context.addCommand({
			id: "insert-glossary",
			name: "Insert a glossary table",
			editorCallback: (editor, { file }) =>
				runs.attempt(() => insertTable(context, glossary, editor, file?.path ?? "")),
		});
		context.addCommand({
			id: "explain-abbreviation",
			name: "Show the meaning of this abbreviation",
			editorCallback: (editor, { file }) =>
				runs.attempt(() => explain(context, glossary, editor, file?.path ?? "")),
		});
		addCommand(context, "add-glossary-context", "Add a context to abbreviations", () =>
			openAddContextDialog(context, glossary),
		);
		addToFileMenus(context, "action", (files) => {
			const isChosen = (path: string): boolean => files.some((file) => isWithinFolder(path, file.path));
			if (!GLOSSARY_TAGS.some((tag) => core.index.writtenTags.pathsWithin(tag).some(isChosen))) return [];
			const run = (): unknown => openAddContextDialog(context, glossary, isChosen);
			return [{ title: "Add a glossary context", icon: "book-open", run }];
		});
	},
	settings(container, context) {
		new SettingRows(container, context, glossarySettings).toggle(
			"hover",
			"Show meanings on hover",
			"Resting the pointer on a known abbreviation shows what it means in that note.",
		);
	},
};
