import { EditorView } from "@codemirror/view";
import { type App, editorInfoField, MarkdownView, type TFile } from "obsidian";
import { describeOutcome, describeWarning, outcome } from "../../../base/outcomes";
import { asInEditor } from "../../../base/text";
import { isRecord } from "../../../base/values";
import { pathOrCount } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { locateFile } from "../../../vault/one-file";
import { isEnabled } from "../choose-rules";
import { formatJob, type FormatRequest, hasRules } from "../job";
import { TYPING_PAUSES, yamlTimestamp } from "../rules/timestamp";
import { formatSettings, rulesFor } from "../settings";
import { readTemplateFolders } from "../special-notes";

const BRIEF_MILLISECONDS = 3000;
const TYPING = ["input", "delete", "move"];

/** Whether the editor holds text that is not saved yet, in which case the file's time does not show the last edit. */
async function hasUnsavedText({ workspace, vault }: App, path: string): Promise<boolean> {
	const view = workspace.getActiveViewOfType(MarkdownView);
	if (view?.file?.path !== path || view.getMode() !== "source") return false;
	return view.editor.getValue() !== asInEditor(await vault.read(view.file));
}

/** Formats at once, with no preview. Only if the user `asked` for it is there a notice when nothing happens. */
export function formatOneNote(
	{ app, core, runs }: FeatureContext,
	path: string,
	{ asked = false, ...request }: FormatRequest & { asked?: boolean },
): void {
	const say = (message: string): unknown => asked && runs.notify(message, [], BRIEF_MILLISECONDS);
	runs.attempt(async () => {
		if (!request.rules && !hasRules(core)) return asked && runs.notify(describeOutcome(outcome("no-rules")));
		const isEdited = request.isEdited ?? (await hasUnsavedText(app, path));
		const paths = [await locateFile(core, path)];
		const job = formatJob(core, {
			...request,
			isEdited,
			paths,
			templateFolders: await readTemplateFolders(core),
		});
		if (!job.steps[0]?.paths.length) {
			const special = job.warnings?.find(({ code }) => code === "not-formatted-special");
			return say(special ? describeWarning(special) : "The formatting settings leave this note out.");
		}
		const { id, changed, skipped } = await runs.edit(job, { isAutomatic: !asked });
		const linking = changed.filter((each) => !paths.includes(each));
		if (id !== undefined && linking.length > 0) {
			runs.notify(
				`Links to this note's headings were updated in ${pathOrCount(linking, "file")}. Undo restores them with the note, which the editor's own undo does not.`,
				[{ label: "Undo", run: () => runs.takeBack({ id, title: job.title }) }],
			);
		}
		return changed.length + skipped.length === 0 && say("There is nothing to format.");
	});
}

/** The timestamp rule's option to update a note after a pause in typing. */
export function stampAfterTyping(context: FeatureContext): void {
	const timers = new Map<TFile, number>();
	context.register(() => timers.forEach((timer) => window.clearTimeout(timer)));
	context.registerEditorExtension(
		EditorView.updateListener.of(({ docChanged, transactions, state }) => {
			// Our own edit is no user event, so it does not start the wait again.
			if (!docChanged || !transactions.some((each) => TYPING.some((event) => each.isUserEvent(event))))
				return;
			const file = state.field(editorInfoField, false)?.file;
			const options =
				file && rulesFor(context.core.settings.get(formatSettings), file.path)[yamlTimestamp.alias];
			if (!file || !isRecord(options) || !isEnabled(options)) return;
			const seconds = TYPING_PAUSES.get(String(options["update-on-file-contents-updated"]));
			if (!seconds) return;
			const stamp = (): void => {
				timers.delete(file);
				if (context.app.vault.getFileByPath(file.path) !== file) return;
				formatOneNote(context, file.path, { rules: [yamlTimestamp.alias], isEdited: true });
			};
			window.clearTimeout(timers.get(file));
			timers.set(file, window.setTimeout(stamp, seconds * 1000));
		}),
	);
}
