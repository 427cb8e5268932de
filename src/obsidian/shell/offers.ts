import { type TAbstractFile, TFolder } from "obsidian";
import { InputError } from "../../base/errors";
import { fileNameOf, vaultPath } from "../../base/paths";
import { counted } from "../../base/words";
import type { Action } from "../../domain/actions/action";
import type { CommandOffer, FileMenuOffer, Place, Question, TagMenuOffer } from "../../domain/actions/offer";
import type { FeatureContext } from "../context/feature-context";
import { hasTagWranglerItems, tagAtCursor } from "../context/tag-menu";
import { type ActionDialogOptions, openActionDialog } from "../dialogs/action-dialog";
import { choose, chooseFolder, chooseTag } from "../dialogs/suggestions";
import { addCommand, addFileCommand } from "./commands";
import { addToFileMenus, type MenuEntry } from "./file-menus";

function placeOf(paths: readonly string[]): Place {
	const [first = ""] = paths;
	return { name: paths.length > 1 ? counted(paths.length, "item") : fileNameOf(first) || "the vault", paths };
}

function withTag({ params }: Action, answers: ActionDialogOptions, tag: string): ActionDialogOptions {
	const name = Object.keys(params).find((each) => params[each]?.kind === "tag") ?? "tag";
	return { ...answers, known: { ...answers.known, [name]: tag } };
}

/** Asks an offer's questions one after another, and then opens the action's dialog with the answers. */
async function start(
	context: FeatureContext,
	action: Action,
	placeholder: string,
	[question, ...rest]: readonly Question[],
	answers: ActionDialogOptions,
): Promise<void> {
	const { app, core, runs } = context;
	const next = (more: ActionDialogOptions): void =>
		runs.attempt(() => start(context, action, placeholder, rest, more));
	if (question?.pick === "tag") {
		const editor = app.workspace.activeEditor?.editor;
		return chooseTag(
			context,
			placeholder,
			(tag) => next(withTag(action, answers, tag)),
			editor && tagAtCursor(editor)?.name,
		);
	}
	if (question?.pick === "folder") {
		const answer = (folder: string): void => {
			const path = vaultPath(folder);
			next({ ...answers, place: { name: path || "the vault", paths: [path] } });
		};
		return chooseFolder(context, placeholder, answer, question);
	}
	if (!question) return openActionDialog(context, action.id, answers);
	if (!(await runs.ready())) return;
	const items = await question.choices(core);
	if (items.length === 0)
		throw new InputError(`There is no ${question.placeholder.toLowerCase()} in the vault.`);
	const onChoose = (item: string): void =>
		next({ ...answers, known: { ...answers.known, [question.name]: item } });
	choose(context, { placeholder: question.placeholder, items, label: String, onChoose });
}

/**
 * A dialog's title and inputs may depend on the index, so it waits while the vault is still being read. Otherwise it opens
 * at once, or the next keys would be typed into the note.
 */
async function startWhenReady(...given: Parameters<typeof start>): Promise<void> {
	const [{ core, runs }] = given;
	if (core.index.isComplete || (await runs.ready())) await start(...given);
}

function addToPalette(
	context: FeatureContext,
	action: Action,
	{ id, name, forActiveFile, asks = [] }: CommandOffer,
): void {
	const open = (place?: Place): Promise<void> => startWhenReady(context, action, name, asks, { place });
	if (!forActiveFile) addCommand(context, id, name, () => open());
	else
		addFileCommand(
			context,
			id,
			name,
			(path) => open(placeOf([path])),
			(path) => forActiveFile(context.core, path),
		);
}

function addToTagMenu(context: FeatureContext, action: Action, offer: TagMenuOffer): void {
	const { app, core, runs } = context;
	context.addTagMenuItems((menu, target) => {
		if (offer.when && !offer.when(core, target.name)) return;
		const difference =
			offer.besideTagWrangler && hasTagWranglerItems(app, target) ? offer.besideTagWrangler : "";
		const title = offer.title(`#${target.name}`);
		const open = (): Promise<void> =>
			startWhenReady(context, action, title, offer.asks ?? [], withTag(action, {}, target.name));
		menu.addItem((item) =>
			item
				.setSection(offer.section)
				.setIcon(offer.icon)
				.setTitle(title + difference)
				.onClick(() => runs.attempt(open)),
		);
	});
}

function fileMenuEntries(
	context: FeatureContext,
	action: Action,
	offer: FileMenuOffer,
	files: readonly TAbstractFile[],
): MenuEntry[] {
	const { title, icon, select, asks = [] } = offer;
	const chosen = select(
		context.core,
		files.map((file) => ({ path: vaultPath(file.path), isFolder: file instanceof TFolder })),
	);
	const place = placeOf(chosen.map(({ path }) => path));
	return chosen.length === 0
		? []
		: [{ title, icon, run: () => startWhenReady(context, action, title, asks, { place }) }];
}

/** Opens an action's dialog for these notes and folders, from a menu that a feature fills itself. */
export function openForFiles(context: FeatureContext, id: string, paths: readonly string[]): Promise<void> {
	return startWhenReady(context, context.actions.get(id), "", [], { place: placeOf(paths.map(vaultPath)) });
}

/** Registers the commands and menu items that an action declares. They last while its feature is on. */
export function offerAction(context: FeatureContext, action: Action): void {
	const id = action.id.replace(/\.|(?=[A-Z])/g, "-").toLowerCase();
	for (const offer of action.offers ?? [{ in: "palette", id, name: action.title }]) {
		if (offer.in === "palette") addToPalette(context, action, offer);
		else if (offer.in === "tag-menu") addToTagMenu(context, action, offer);
		else addToFileMenus(context, offer.section, (files) => fileMenuEntries(context, action, offer, files));
	}
}
