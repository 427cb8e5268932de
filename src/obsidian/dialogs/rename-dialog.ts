import { newTagName, renameTagJob } from "../../domain/tags/rename";
import type { FeatureContext } from "../context/feature-context";
import { textField } from "../widgets/form";
import { preview } from "./plan-dialog";
import { suggestTags } from "./suggestions";

export interface RenameDialogOptions {
	/** The name to start from, instead of the present one. */
	to?: string;
	/** Confines the rename to this folder. */
	folder?: string;
}

/** Asks for a tag's new name, and shows what it changes. */
export function openRenameDialog(
	context: FeatureContext,
	from: string,
	{ to = from, folder }: RenameDialogOptions = {},
): void {
	let input: HTMLInputElement | undefined;
	const typedName = (): string => newTagName(input?.value.trim() ?? to);
	const paths = folder === undefined ? undefined : [folder];
	preview(context, {
		title: folder === undefined ? `Rename #${from}` : `Rename #${from} in ${folder}`,
		action: (plan) => (plan?.job.title.startsWith("Merge") ? "Merge" : "Rename"),
		form(container, changed) {
			input = textField(container, "New name", { value: to, onInput: changed });
			suggestTags(context, input);
		},
		prompt() {
			// The same name is a change too, if notes spell it in several ways.
			const isAsItWas = typedName() === from && context.core.index.writtenTags.spellings(from).length < 2;
			return isAsItWas
				? "Type the new name. Child tags follow, and an existing name merges the two."
				: undefined;
		},
		job: () => renameTagJob(context.core, { from, to: typedName(), paths }),
		onApplied(report) {
			for (const hear of context.afterRenames) hear({ from, to: typedName(), report });
		},
	});
}
