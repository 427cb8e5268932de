import { Setting } from "obsidian";
import type { SettingsSection } from "../../vault/settings";
import type { FeatureContext } from "../context/feature-context";
import { suggestFolders } from "../dialogs/suggestions";

type KeysOf<T, Value> = { [Key in keyof T]: T[Key] extends Value ? Key : never }[keyof T];

/** Rows of the settings tab, each bound to one value of a section. */
export class SettingRows<T extends object> {
	constructor(
		private readonly container: HTMLElement,
		private readonly context: FeatureContext,
		private readonly section: SettingsSection<T>,
	) {}

	toggle(key: KeysOf<T, boolean>, name: string, description = ""): Setting {
		return this.row(name, description).addToggle((toggle) => {
			toggle.toggleEl.setAttr("aria-label", name);
			toggle.setValue(this.value(key) === true).onChange((on) => this.save(key, on));
		});
	}

	/** Saved when the field is left, so that no half-typed value ever takes effect. */
	text(key: KeysOf<T, string>, name: string, description = "", placeholder = ""): Setting {
		return this.row(name, description).addText((text) => {
			text.setPlaceholder(placeholder).setValue(String(this.value(key)));
			this.saveOnLeave(text.inputEl, name, () => this.save(key, text.getValue().trim()));
		});
	}

	folder(key: KeysOf<T, string>, name: string, description = "", placeholder = ""): Setting {
		const row = this.text(key, name, description, placeholder);
		const input = row.controlEl.querySelector("input");
		if (input) suggestFolders(this.context.app, input);
		return row;
	}

	number(key: KeysOf<T, number>, name: string, description = "", least = 0): Setting {
		return this.row(name, description).addText((text) => {
			text.inputEl.setAttrs({ type: "number", min: least });
			text.setValue(String(this.value(key)));
			this.saveOnLeave(text.inputEl, name, () => {
				if (text.inputEl.valueAsNumber >= least) this.save(key, text.inputEl.valueAsNumber);
				else text.setValue(String(this.value(key)));
			});
		});
	}

	/** A list, written one entry a line. */
	lines(key: KeysOf<T, readonly string[]>, name: string, description = ""): Setting {
		return this.row(name, description).addTextArea((area) => {
			area.setValue([this.value(key)].flat().join("\n"));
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
		return this.row(name, description).addDropdown((dropdown) => {
			dropdown.selectEl.setAttr("aria-label", name);
			dropdown.addOptions(choices).setValue(String(this.value(key)));
			dropdown.onChange((choice) => this.save(key, choice));
		});
	}

	private row(name: string, description: string): Setting {
		return new Setting(this.container).setName(name).setDesc(description);
	}

	private saveOnLeave(field: HTMLElement, label: string, save: () => void): void {
		field.setAttr("aria-label", label);
		field.addEventListener("change", save);
	}

	private value(key: keyof T): unknown {
		return this.context.core.settings.get(this.section)[key];
	}

	private save(key: keyof T, value: unknown): void {
		this.context.runs.attempt(() =>
			this.context.core.settings.update(this.section, { [key]: value } as Partial<T>),
		);
	}
}
