import { ButtonComponent, DropdownComponent, Setting } from "obsidian";
import { causeOf, InputError, SourceError } from "../../../base/errors";
import { describeOutcome, outcome } from "../../../base/outcomes";
import { cleanPath } from "../../../base/paths";
import { asInEditor } from "../../../base/text";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { showProblems } from "../../../obsidian/shell/setting-problems";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { textField } from "../../../obsidian/widgets/form";
import type { Operation } from "../../../vault/changes/job";
import { planFile } from "../../../vault/changes/plan-file";
import { invalid } from "../../../vault/settings-section";
import { addTypedEntry, editToTyped, type EntryKind } from "../form-entries";
import { parseConfig } from "../parse";
import { checkedPath, configPath, configSettings, DEFAULT_PATH, moveConfigJob } from "../settings";

/** For each kind of entry: its title, then the label and an example of each input. */
const FORMS: Record<EntryKind, [title: string, values: [string, string], name?: [string, string]]> = {
	primary: ["Primary list to step through", ["Tags, in order", "now, later, done"]],
	secondary: ["Secondary list to step through", ["Tags, in order", "low, medium, high"]],
	aliases: ["Aliases of a tag", ["Its aliases", "📕, books"], ["Tag", "book"]],
	types: ["Tags that set a field", ["Its tags", "book, movie"], ["Field", "type"]],
	labels: ["Label of a tag", ["Shown as", "building ideas"], ["Tag", "building-ideas"]],
};

/** The key in the app's local storage for the unsaved text, and for the file as it was when the editing began. */
const DRAFT = "tagsmith-config-draft";

/** The file's text, a form that adds to it, and what is wrong with it. */
class ConfigEditor {
	private readonly area: HTMLTextAreaElement;
	private readonly status: HTMLElement;
	/** The file as it was when the text area was filled. */
	private loaded = "";

	constructor(
		container: HTMLElement,
		private readonly context: FeatureContext,
	) {
		const box = container.createDiv("tagsmith-form tagsmith-config-editor");
		this.drawForm(box.createDiv("tagsmith-config-form"));
		const field = box.createEl("label", { cls: "tagsmith-field", text: "The file" });
		this.area = field.createEl("textarea", {
			placeholder: "Empty so far. Add an entry above, or type JSON here. Comments are allowed.",
			attr: { rows: 14, wrap: "off", spellcheck: false, autocapitalize: "off", autocorrect: "off" },
		});
		this.area.addEventListener("input", () => {
			// Escape closes the settings without asking, so every keystroke is saved as a draft.
			context.app.saveLocalStorage(DRAFT, [this.area.value, this.loaded]);
			this.attempt(() => this.check("Not saved yet."));
		});
		this.status = box.createDiv({ cls: "tagsmith-status", attr: { role: "status" } });
		const buttons = box.createDiv("tagsmith-buttons");
		this.button(buttons, "Save", () => this.save(this.area.value)).setCta();
		this.button(buttons, "Discard changes", () => this.load());
	}

	async resume(): Promise<void> {
		const draft: unknown = this.context.app.loadLocalStorage(DRAFT);
		if (!Array.isArray(draft)) return this.load();
		[this.area.value = "", this.loaded = ""] = draft.map(String);
		this.check("Not saved yet.");
	}

	private async load(message = ""): Promise<void> {
		const { core } = this.context;
		this.context.app.saveLocalStorage(DRAFT, null);
		this.loaded = (await core.platform.files.read(configPath(core))) ?? "";
		this.area.value = asInEditor(this.loaded);
		this.check(message);
	}

	/** Shows a failure under the text, where the user is looking. */
	attempt(work: () => unknown): void {
		(async () => await work())().catch((error: unknown) => this.showStatus(causeOf(error), true));
	}

	private button(container: HTMLElement, label: string, work: () => unknown): ButtonComponent {
		return new ButtonComponent(container).setButtonText(label).onClick(() => this.attempt(work));
	}

	private drawForm(form: HTMLElement): void {
		const kinds = new DropdownComponent(form.createEl("label", { cls: "tagsmith-field", text: "New entry" }));
		const inputs = form.createDiv("tagsmith-config-form");
		const drawInputs = (): void => {
			const kind = kinds.getValue() as EntryKind;
			const [, values, name] = FORMS[kind];
			inputs.empty();
			const nameInput = name && textField(inputs, name[0], { placeholder: name[1] });
			const valuesInput = textField(inputs, values[0], { placeholder: values[1] });
			const add = async (): Promise<void> => {
				const operation = addTypedEntry(kind, nameInput?.value.trim() ?? "", valuesInput.value.trim());
				const { after = "" } = planFile(
					{ path: "", steps: [{ paths: [], operation }], initialText: "" },
					this.area.value,
				);
				if (after === this.area.value)
					throw new InputError("The file has this entry already. Change it in the text.");
				await this.save(after).catch((error: unknown) => {
					// The line number refers to a text that the user never sees, so it is left out.
					throw error instanceof SourceError ? new InputError(`${error.reason}.`) : error;
				});
				for (const input of [nameInput, valuesInput]) if (input) input.value = "";
			};
			for (const input of [nameInput, valuesInput])
				input?.addEventListener(
					"keydown",
					({ key, isComposing }) => key === "Enter" && !isComposing && this.attempt(add),
				);
			this.button(inputs, "Add", add);
		};
		for (const [kind, [title]] of Object.entries(FORMS)) kinds.addOption(kind, title);
		kinds.onChange(drawInputs);
		drawInputs();
	}

	private check(message: string): void {
		const [remark] = parseConfig(this.area.value).remarks;
		this.showStatus(`${message} ${remark?.message ?? ""}`.trim(), !!remark);
	}

	private showStatus(message: string, isError: boolean): void {
		this.status.setText(message);
		this.status.toggleClass("tagsmith-error", isError);
	}

	private async save(typed: string): Promise<void> {
		parseConfig(typed);
		const { core, runs } = this.context;
		const path = configPath(core);
		const operation: Operation = ({ text }) => {
			if (text === this.loaded) return [editToTyped(text, typed)];
			throw new InputError(outcome("config-changed-elsewhere"));
		};
		await runs.edit({
			title: `Edit ${path}`,
			steps: [{ paths: [path], initialText: "", operation }],
		});
		await this.load("Saved.");
	}
}

/** Changes the path of the config file, and moves the file unless there is one at the new path. */
async function moveConfig({ app, core, runs }: FeatureContext, given: string): Promise<void> {
	const { adapter } = app.vault;
	const path = checkedPath(given);
	const ban = core.planner.banOn(path);
	if (ban) throw new InputError(`${path}: ${describeOutcome(ban)}`);
	const old = cleanPath(core.settings.get(configSettings).path);
	const takesFile = !core.planner.banOn(old) && (await adapter.exists(old)) && !(await adapter.exists(path));
	if (!takesFile) return core.settings.update(configSettings, { path });
	await runs.edit(moveConfigJob(core.settings, old, path));
}

export function drawConfigSettings(container: HTMLElement, context: FeatureContext): void {
	const name = "Place of the file";
	const row = new Setting(container)
		.setName(name)
		.setDesc("A path from the vault's root. The file moves there, unless there is one already.");
	new SettingRows(container, context, configSettings).attach("path", row);
	const editor = new ConfigEditor(container, context);
	row.addText((text) => {
		text.setPlaceholder(DEFAULT_PATH).setValue(context.core.settings.get(configSettings).path);
		text.inputEl.setAttr("aria-label", name);
		text.inputEl.addEventListener("change", () => {
			moveConfig(context, text.getValue()).then(
				() => editor.attempt(() => editor.resume()),
				(error: unknown) =>
					showProblems(row, [invalid(outcome("setting-invalid", { message: causeOf(error) }))], true),
			);
		});
	});
	editor.attempt(() => editor.resume());
}
