import { causeOf } from "../../../base/errors";
import { asInEditor } from "../../../base/text";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderDiff } from "../../../obsidian/widgets/diff-view";
import type { Conflicts, FileConflict } from "../../../vault/changes/history/history";
import { verbFor } from "../../../vault/changes/history/overview";

/** More than a dialog shows without a stutter. The note itself is one click away. */
const LONGEST_TEXT = 20_000;

interface Labels {
	keep: string;
	restore: string;
}

/** The two choices, in words that fit what has become of the file. */
function labelsFor({ core }: FeatureContext, { place, effect, code }: FileConflict): Labels {
	if (place === core.settings.path)
		return { keep: "Keep the setting", restore: "Restore the earlier setting" };
	if (code === "note-missing") return { keep: "Do without it", restore: "Bring it back" };
	return {
		keep: "Keep the note",
		restore: effect === "create" ? "Delete the note" : "Restore the earlier text",
	};
}

/** One file in the conflict dialog: the reason, the change, the current text and what restoring would do. */
export class ConflictRow {
	readonly key: string;
	readonly labels: Labels;
	readonly buttons: HTMLElement;
	private readonly element: HTMLElement;
	/** The file's text as the row shows it. */
	private readonly shown: Promise<string | undefined>;

	constructor(
		parent: HTMLElement,
		private readonly context: FeatureContext,
		found: Conflicts,
		private readonly file: FileConflict,
	) {
		this.key = file.key;
		this.labels = labelsFor(context, file);
		this.shown = this.readText();
		const element = (this.element = parent.createDiv("tagsmith-conflict"));
		element.createEl("strong", { text: file.place });
		element.createDiv({ text: file.reason });
		const texts = element.createDiv();
		this.renderTexts(texts, found).catch((error: unknown) => texts.setText(causeOf(error)));
		if (found.together && found.files.length > 1) {
			const text = "These files belong together, so your choice applies to all of them.";
			element.createDiv({ cls: "tagsmith-status", text });
		}
		this.buttons = element.createDiv("tagsmith-buttons");
	}

	async isOutdated(): Promise<boolean> {
		return (await this.shown) !== (await this.readText());
	}

	markSettled(): void {
		if (this.element.hasClass("is-settled")) return;
		this.element.addClass("is-settled");
		this.buttons.empty();
		this.buttons.createSpan({ cls: "tagsmith-status", text: "Settled." });
	}

	private readText(): Promise<string | undefined> {
		return this.context.core.planner.read(this.file.place).catch(() => undefined);
	}

	private async renderTexts(container: HTMLElement, { run }: Conflicts): Promise<void> {
		const [change, current, restoring] = await Promise.all([
			this.file.load(),
			this.shown,
			this.file.restoring?.(),
		]);
		const section = (heading: string): HTMLElement => {
			container.createDiv({ cls: "tagsmith-conflict-heading", text: heading });
			return container.createDiv("tagsmith-diff");
		};
		const renderChange = (heading: string, { before, edits, movedTo }: typeof change): void => {
			const diff = section(heading);
			if (movedTo !== undefined) diff.createDiv({ text: `The file gets the name ${movedTo}.` });
			renderDiff(diff, before ?? "", edits);
		};
		renderChange(verbFor(run) === "Undo" ? "The change" : "What the undo changed", change);
		if (current !== undefined) {
			const text = asInEditor(current);
			const shortened = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
			const label = "The current text";
			section(label).createEl("pre", {
				text: shortened,
				attr: { tabindex: 0, role: "region", "aria-label": label },
			});
		}
		if (restoring) renderChange("What restoring would change", { ...change, ...restoring });
	}
}
