import type { TFile } from "obsidian";
import { InputError } from "../../../base/errors";
import { noteNameOf } from "../../../base/paths";
import { getOwn } from "../../../base/values";
import { valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { editField } from "../../../obsidian/dialogs/field-controls/field-dialog";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { syntaxNodes } from "../../../obsidian/internals/syntax-nodes";
import { textField } from "../../../obsidian/widgets/form";
import type { Note } from "../../../syntax/markdown/note";
import { scanNote } from "../../../syntax/markdown/scan";
import { blockMetadata } from "..";
import { deleteInlinedJob } from "../delete-inlined";
import {
	addIdJob,
	editBlockFieldJob,
	extractJob,
	inlineJob,
	linkedNote,
	linkId,
	metadataValues,
	suggestedName,
} from "../jobs";
import { paragraphAt } from "../paragraph";
import { showChips } from "./chips";
import { chipsExtension } from "./editor-chips";

type AtCursor = ReturnType<typeof paragraphAt> & { file: TFile };

async function readNote({ core }: FeatureContext, path: string): Promise<Note> {
	return scanNote((await core.platform.files.read(path)) ?? "");
}

function extract(context: FeatureContext, { file, note, paragraph, locate }: AtCursor): void {
	let input: HTMLInputElement | undefined;
	const name = (): string => input?.value.trim() ?? "";
	preview(context, {
		title: "Extract the block into a note",
		action: "Extract",
		form(container, onInput) {
			input = textField(container, "Name of the new note", {
				value: suggestedName(note, paragraph),
				onInput,
			});
		},
		prompt: () => (name() === "" ? "Type a name." : undefined),
		job: async () =>
			extractJob(context.core.index, file.path, await readNote(context, file.path), locate, name()),
	});
}

async function inline(context: FeatureContext, { file, note, paragraph, locate }: AtCursor): Promise<void> {
	const { core, runs } = context;
	if (!(await runs.ready())) return;
	const path = linkedNote(core.index, file.path, note, paragraph);
	let copied = "";
	const deletion = {
		label: `Delete ${noteNameOf(path)}`,
		run: async () =>
			(await runs.ready()) && runs.run(await deleteInlinedJob(core, { path, text: copied, into: file.path })),
	};
	preview(context, {
		title: "Turn the linked note into a block",
		action: "Replace the link",
		async job() {
			const other = await readNote(context, path);
			copied = other.text;
			return inlineJob(file.path, locate, path, other);
		},
		noticeActions: ({ changed }) => (changed.length > 0 && !core.planner.banOn(path) ? [deletion] : []),
	});
}

async function copyLink(
	{ app, runs }: FeatureContext,
	{ file, note, paragraph, locate }: AtCursor,
): Promise<void> {
	const id = linkId(note, paragraph, Math.random().toString(36).slice(2, 8));
	// First, as a phone lets the clipboard be written only straight after the user's gesture.
	await activeWindow.navigator.clipboard.writeText(app.fileManager.generateMarkdownLink(file, "", `#^${id}`));
	const message = "Copied a link to the block.";
	const report = await runs.edit(addIdJob(file.path, locate, id), { message });
	if (report.id === undefined) runs.notify(message);
}

function edit(
	context: FeatureContext,
	{ file: { path }, note, paragraph: { metadata }, locate }: AtCursor,
): void {
	if (!metadata?.map)
		throw new InputError(metadata?.problem ?? "This block has no metadata. End it with ^{key: value}.");
	choose(context, {
		placeholder: "Field to edit",
		items: Object.entries(metadataValues(note, metadata)),
		label: ([field, value]) => `${field}: ${valueText(value)}`,
		onChoose: ([field, value]) =>
			editField(context, {
				path,
				field,
				value,
				isInline: false,
				async readCurrent() {
					const present = await readNote(context, path);
					return getOwn(metadataValues(present, locate(present).metadata), field);
				},
				onSave: (_, change) => context.runs.edit(editBlockFieldJob(path, locate, field, change)),
			}),
	});
}

const COMMANDS: [id: string, name: string, run: (context: FeatureContext, at: AtCursor) => unknown][] = [
	["edit-block-field", "Edit a field of this block", edit],
	["extract-block", "Extract this block into a note", extract],
	["note-to-block", "Turn the linked note into a block", inline],
	["copy-block-link", "Copy a link to this block", copyLink],
];

export const blockMetadataUi: FeatureUi = {
	feature: blockMetadata,
	uses: [syntaxNodes],
	load(context) {
		const { index } = context.core;
		context.registerEditorExtension(chipsExtension(context));
		context.registerMarkdownPostProcessor((element, { sourcePath }) => showChips(index, element, sourcePath));
		for (const [id, name, run] of COMMANDS) {
			context.addCommand({
				id,
				name,
				editorCallback: (editor, { file }) =>
					context.runs.attempt(
						() =>
							file &&
							run(context, {
								file,
								...paragraphAt(editor.getValue(), editor.posToOffset(editor.getCursor())),
							}),
					),
			});
		}
	},
};
