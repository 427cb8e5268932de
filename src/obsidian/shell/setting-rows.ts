import { Setting } from "obsidian";
import { isList } from "../../base/values";
import { problemsOf } from "../../vault/settings-problems";
import { type SettingProblem, type SettingsSection, specOf } from "../../vault/settings-section";
import type { FeatureContext } from "../context/feature-context";
import { suggestFolders } from "../dialogs/suggestions";
import { showProblems } from "./setting-problems";
import { buttonRows } from "./settings-actions";

type KeysOf<T, Value> = { [Key in keyof T]: T[Key] extends Value ? Key : never }[keyof T] & string;

/** A stored value as the text of a field. What is not text is shown as JSON, so that the user can correct it. */
function asTyped(stored: unknown): string {
	return typeof stored === "string" ? stored : JSON.stringify(stored);
}

/** Rows of the settings tab, each bound to one value of a section, with what is wrong with that value. */
export class SettingRows<T extends object> {
	private readonly rows = new Map<string, Setting>();
	/** What is wrong with the text that was typed into a row and therefore not saved. */
	private readonly refused = new Map<string, SettingProblem[]>();

	constructor(
		private readonly container: HTMLElement,
		private readonly context: FeatureContext,
		private readonly section: SettingsSection<T>,
	) {
		const stop = context.core.settings.onChange(() => {
			if ([...this.rows.values()].some(({ settingEl }) => settingEl.isConnected)) this.refresh();
			else stop();
		});
		// By then the caller has added its rows.
		queueMicrotask(() => this.refresh());
	}

	toggle(key: KeysOf<T, boolean>, name: string, description = ""): Setting {
		return this.row(key, name, description).addToggle((toggle) => {
			toggle.toggleEl.setAttr("aria-label", name);
			toggle.setValue(this.value(key) === true).onChange((on) => this.save(key, on));
		});
	}

	/** Saved when the field is left, so that no half-typed value ever takes effect. */
	text(key: KeysOf<T, string>, name: string, description = "", placeholder = ""): Setting {
		return this.row(key, name, description).addText((text) => {
			text.setPlaceholder(placeholder).setValue(asTyped(this.shown(key)));
			this.saveOnLeave(text.inputEl, name, () => this.save(key, text.getValue().trim()));
		});
	}

	folder(key: KeysOf<T, string>, name: string, description = "", placeholder = ""): Setting {
		const row = this.text(key, name, description, placeholder);
		const input = row.controlEl.querySelector("input");
		if (input) suggestFolders(this.context.app, input);
		return row;
	}

	/** The section's check gives the range. It is a text field, because a number field hides text that it cannot read. */
	number(key: KeysOf<T, number>, name: string, description = ""): Setting {
		return this.row(key, name, description).addText((text) => {
			text.inputEl.setAttr("inputmode", "numeric");
			text.setValue(asTyped(this.shown(key)));
			this.saveOnLeave(text.inputEl, name, () =>
				this.save(key, /^\s*\d+\s*$/.test(text.getValue()) ? Number(text.getValue()) : NaN),
			);
		});
	}

	/** A list, written one entry a line. */
	lines(key: KeysOf<T, readonly string[]>, name: string, description = ""): Setting {
		return this.row(key, name, description).addTextArea((area) => {
			area.setValue([this.shown(key)].flat().map(asTyped).join("\n"));
			this.saveOnLeave(area.inputEl, name, () => {
				const entries = area.getValue().split("\n");
				this.save(key, entries.map((entry) => entry.trim()).filter(Boolean));
			});
		});
	}

	/** `choices` maps each stored value to its label. */
	dropdown(
		key: KeysOf<T, string>,
		name: string,
		description: string,
		choices: Record<string, string>,
	): Setting {
		return this.row(key, name, description).addDropdown((dropdown) => {
			dropdown.selectEl.setAttr("aria-label", name);
			dropdown.addOptions(choices).setValue(String(this.value(key)));
			dropdown.onChange((choice) => this.save(key, choice));
		});
	}

	/** For a value that is edited in a dialog, which the button opens. */
	button(
		key: keyof T & string,
		name: string,
		description: string,
		label: string,
		run: () => unknown,
	): Setting {
		return this.attach(key, buttonRows(this.container, this.context)(name, description, label, run));
	}

	/** Shows the problems of a setting in a row that the caller has made. Several settings may share one. */
	attach(key: keyof T & string, row: Setting): Setting {
		this.rows.set(key, row);
		return row;
	}

	private row(key: keyof T & string, name: string, description: string): Setting {
		return this.attach(key, new Setting(this.container).setName(name).setDesc(description));
	}

	private refresh(): void {
		const shown = new Map<Setting, SettingProblem[]>();
		for (const key of Object.keys(this.section.defaults) as (keyof T & string)[]) {
			const problems = this.refused.get(key) ?? problemsOf(this.context.core, this.section, key);
			// A setting that has no row of its own gets one if something is wrong with it.
			const row = this.rows.get(key) ?? (problems.length > 0 ? this.rowOnTop(key) : undefined);
			if (!row) continue;
			shown.set(row, [...(shown.get(row) ?? []), ...problems]);
			showProblems(row, shown.get(row) ?? [], this.refused.has(key));
		}
	}

	private rowOnTop(key: keyof T & string): Setting {
		const row = this.row(key, `“${key}” in data.json`, "");
		this.container.prepend(row.settingEl);
		return row;
	}

	private saveOnLeave(field: HTMLElement, label: string, save: () => void): void {
		field.setAttr("aria-label", label);
		field.addEventListener("change", save);
	}

	private value(key: keyof T): unknown {
		return this.context.core.settings.get(this.section)[key];
	}

	/** What the file holds if that is not understood, and otherwise the value as it is read. */
	private shown(key: keyof T & string): unknown {
		const { stored, value, isUnderstood } = this.context.core.settings.reading(this.section, key);
		return isUnderstood ? value : (stored ?? value);
	}

	private save(key: keyof T & string, value: unknown): void {
		const { core, runs } = this.context;
		const spec = specOf(this.section, key);
		const problems = spec.check?.(value, core) ?? [];
		// A protective list is saved whatever it holds, since its earlier value would protect less.
		if (problems.some(({ level }) => level === "invalid") && !(spec.protects && isList(value))) {
			this.refused.set(key, problems);
			this.refresh();
			return;
		}
		this.refused.delete(key);
		runs.attempt(() => core.settings.update(this.section, { [key]: value } as Partial<T>));
	}
}
