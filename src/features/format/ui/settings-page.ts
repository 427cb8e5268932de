import { Setting } from "obsidian";
import { getOwn } from "../../../base/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { chooseFolder } from "../../../obsidian/dialogs/suggestions";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { buttonRows, updateWithUndo } from "../../../obsidian/shell/settings-actions";
import type { RuleSet } from "../choose-rules";
import { GROUPS } from "../rule";
import { RULES } from "../rules";
import { folderName, formatSettings, type FormatSettings } from "../settings";
import { importSettings } from "./import";
import { drawRule } from "./rule-rows";

/** `folder` is the one whose rules are shown; empty for the vault's. */
export function drawSettings(container: HTMLElement, context: FeatureContext, folder = ""): void {
	const { core, runs } = context;
	const current = (): FormatSettings => core.settings.get(formatSettings);
	const update = (changes: Partial<FormatSettings>): Promise<void> =>
		core.settings.update(formatSettings, changes);
	const rulesOf = (name: string): RuleSet =>
		(getOwn(current().folderRules, name) ?? current().rules) as RuleSet;
	const saveRules = (name: string, rules: RuleSet): Promise<void> =>
		update(name ? { folderRules: { ...current().folderRules, [name]: rules } } : { rules });
	const show = (name: string): void => {
		drawSettings(container, context, name);
		container.querySelector("select")?.focus();
	};

	container.empty();
	const rows = new SettingRows(container, context, formatSettings);
	rows.toggle("onSave", "Format on save", "When you run the save command, not on autosave.");
	rows.lines("ignoredFolders", "Ignored folders", "One a line.");
	rows.lines("ignoredPatterns", "Ignored paths", "Regular expressions, one a line.");
	buttonRows(container, context)(
		"Import from Linter",
		"Replaces the settings above and the vault's rules with those of the Linter plugin.",
		"Import",
		() => importSettings(context, () => show("")),
	);

	const sets = new Setting(container)
		.setName("Rules for")
		.setDesc("A folder with rules of its own uses them instead of the vault's.")
		.addDropdown((dropdown) => {
			dropdown.selectEl.setAttr("aria-label", "Rules for");
			dropdown.addOption("", "The vault");
			for (const name of Object.keys(current().folderRules).sort()) dropdown.addOption(name, name);
			dropdown.setValue(folder).onChange(show);
		});
	rows.attach("rules", sets);
	rows.attach("folderRules", sets);
	const addFolder = (name: string): void => {
		runs.attempt(() => saveRules(name, { ...rulesOf(name) }));
		show(name);
	};
	const removeFolder = (): void => {
		const folderRules = Object.fromEntries(
			Object.entries(current().folderRules).filter(([name]) => name !== folder),
		);
		const message = (): string => `Removed the rules for ${folder}.`;
		runs.attempt(() =>
			updateWithUndo(context, formatSettings, { folderRules }, { message, onChange: () => show("") }),
		);
	};
	sets.addButton((button) =>
		button
			.setButtonText("Add a folder")
			.onClick(() => chooseFolder(context, "Folder for these rules", (path) => addFolder(folderName(path)))),
	);
	if (folder) sets.addButton((button) => button.setButtonText("Remove").onClick(removeFolder));

	for (const group of GROUPS) {
		new Setting(container).setName(`${group} rules`).setHeading();
		for (const rule of RULES.filter((each) => each.group === group)) {
			const { alias, formerAlias = alias } = rule;
			const { [formerAlias]: former } = rulesOf(folder);
			drawRule(container, context, rule, rulesOf(folder)[alias] ?? former, (options) => {
				const others = Object.entries(rulesOf(folder)).filter(([name]) => name !== formerAlias);
				return saveRules(folder, { ...Object.fromEntries(others), [alias]: options });
			});
		}
	}
}
