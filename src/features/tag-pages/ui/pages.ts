import { ButtonComponent, Modal, TFile, type PaneType } from "obsidian";
import { InputError } from "../../../base/errors";
import { cleanPath } from "../../../base/paths";
import { pagesOf } from "../../../domain/tags/meanings";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { searchForTag } from "../../../obsidian/shell/tag-commands";
import { adoptPageJob, newPageJob, pageFolder } from "../new-page";
import { placeForPage } from "../page-names";

type Pane = PaneType | boolean;

/** The argument of Tag Wrangler's two events. A listener that sets `file` makes the page itself. */
interface PageCreation {
	tag: string;
	file?: unknown;
}

/** Calls `use` with the tag's page, after asking which one if it has several. */
export function withPage(context: FeatureContext, tag: string, use: (page: string) => unknown): void {
	const pages = pagesOf(context.core.index, tag);
	const [first] = pages;
	if (first === undefined) throw new InputError(`#${tag} has no page. Create one from the tag's menu.`);
	const onChoose = (page: string): void => context.runs.attempt(() => use(page));
	if (pages.length === 1) return onChoose(first);
	const placeholder = `#${tag} has ${pages.length} pages. Choose one`;
	choose(context, { placeholder, items: pages, label: (page) => page, onChoose });
}

export function hasPage({ core }: FeatureContext, tag: string): boolean {
	return pagesOf(core.index, tag).length > 0;
}

async function createPage(context: FeatureContext, tag: string, pane: Pane): Promise<void> {
	const { app, core, runs } = context;
	const { workspace } = app;
	const creation: PageCreation = { tag: `#${tag.toLowerCase()}`, file: undefined };
	const finish = async (file: unknown): Promise<void> => {
		if (!(file instanceof TFile)) return;
		creation.file = file;
		await workspace.getLeaf(pane).openFile(file, { active: true, state: { mode: "source" } });
		workspace.trigger("tag-page:did-create", creation);
	};
	workspace.trigger("tag-page:will-create", creation);
	const madeElsewhere = await creation.file;
	if (madeElsewhere) return finish(madeElsewhere);

	const folder =
		pageFolder(core) ??
		cleanPath(app.fileManager.getNewFileParent(workspace.getActiveFile()?.path ?? "").path);
	const { free, namesake } = placeForPage(core.index, folder, tag);
	const makeAt = async (path: string): Promise<void> => {
		const job = path === free ? await newPageJob(core, tag, path) : adoptPageJob(tag, path);
		const { changed } = await runs.run(job);
		if (changed.length > 0) await finish(app.vault.getFileByPath(path));
	};
	if (namesake === undefined) return makeAt(free);
	choose(context, {
		placeholder: `Choose a page for #${tag}`,
		items: [namesake, free],
		label: (path) => (path === free ? `Create ${path}` : `Use ${path}`),
		onChoose: (path) => runs.attempt(() => makeAt(path)),
	});
}

export async function openOrCreatePage(context: FeatureContext, tag: string, pane: Pane): Promise<void> {
	const { app, core } = context;
	if (!hasPage(context, tag)) return createPage(context, core.index.meaningOf(tag), pane);
	withPage(context, tag, (page) => {
		const file = app.vault.getFileByPath(page);
		return file && app.workspace.getLeaf(pane).openFile(file, { active: true });
	});
}

/** Offers to create a page for the tag. Declining or closing the dialog searches for the tag, as a plain click does. */
export function offerPage(context: FeatureContext, tag: string, pane: Pane): void {
	const meant = context.core.index.meaningOf(tag);
	const modal = new Modal(context.app).setTitle("Create tag page");
	let answer: (() => unknown) | undefined = () => searchForTag(context, tag);
	modal.contentEl.createEl("p", { text: `#${meant} has no page yet. Create one?` });
	const buttons = modal.contentEl.createDiv("modal-button-container");
	new ButtonComponent(buttons)
		.setButtonText("Create")
		.setCta()
		.onClick(() => {
			answer = () => openOrCreatePage(context, tag, pane);
			modal.close();
		});
	new ButtonComponent(buttons).setButtonText("Search instead").onClick(() => modal.close());
	modal.onClose = () => {
		if (answer && context.isOn) context.runs.attempt(answer);
		answer = undefined;
	};
	context.openModal(modal);
}
