import { Setting } from "obsidian";
import { isRecord } from "../../../base/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { showProblems } from "../../../obsidian/shell/setting-problems";
import { isEnabled, optionValue } from "../choose-rules";
import { type Option, type Rule, withVisibleSpace } from "../rule";
import { entryProblems, optionProblems } from "../rule-problems";

function drawOption(
	container: HTMLElement,
	option: Option,
	value: unknown,
	save: (value: unknown) => void,
): Setting {
	const { name, choices } = option;
	const row = new Setting(container).setName(name);
	if (typeof option.default === "boolean") {
		row.addToggle((toggle) => toggle.setValue(value === true).onChange(save));
	} else if (choices) {
		const labels = Object.fromEntries(choices.map((choice) => [choice, choice]));
		row.addDropdown((dropdown) => dropdown.addOptions(labels).setValue(String(value)).onChange(save));
	} else {
		const bind = ({ inputEl }: { inputEl: HTMLInputElement | HTMLTextAreaElement }): void => {
			inputEl.value = typeof value === "string" ? value : JSON.stringify(value);
			inputEl.addEventListener("change", () => save(inputEl.value));
		};
		if (option.multiline) row.addTextArea(bind);
		else row.addText(bind);
	}
	row.controlEl.firstElementChild?.setAttr("aria-label", name);
	return row;
}

/** A rule's switch, its first example and, while it is on, its options. */
export function drawRule(
	container: HTMLElement,
	{ core, runs }: FeatureContext,
	rule: Rule,
	stored: unknown,
	save: (options: object) => Promise<void>,
): void {
	let options: Record<string, unknown> = { ...(isRecord(stored) && stored), enabled: isEnabled(stored) };
	const update = (changes: object): Promise<void> => save((options = { ...options, ...changes }));
	const row = new Setting(container).setName(rule.name).setDesc(rule.description);
	const details = container.createDiv("tagsmith-rule-options");

	const example = row.descEl.createEl("details");
	example.createEl("summary", { text: "Example" });
	const pair = example.createDiv("tagsmith-rule-example");
	const [before, after] = rule.examples[0] ?? [];
	for (const [label, text] of Object.entries({ Before: before, After: after })) {
		pair.createDiv({ text: label }).createEl("pre", { text: withVisibleSpace(text ?? "") });
	}

	const drawOptions = (): void => {
		details.empty();
		for (const [key, option] of Object.entries((options.enabled === true && rule.options) || {})) {
			const problems = optionProblems(core, rule, key, options[key]);
			const isInvalid = problems.some(({ level }) => level === "invalid");
			const shown = isInvalid ? options[key] : optionValue(rule, key, option, options[key]);
			const optionRow = drawOption(details, option, shown, (typed) => {
				const found = optionProblems(core, rule, key, typed);
				const isRefused = found.some(({ level }) => level === "invalid");
				showProblems(optionRow, found, isRefused);
				if (!isRefused) runs.attempt(() => update({ [key]: optionValue(rule, key, option, typed) }));
			});
			showProblems(optionRow, problems);
		}
	};
	showProblems(row, entryProblems(rule.alias, stored ?? false));
	drawOptions();
	row.addToggle((toggle) => {
		toggle.toggleEl.setAttr("aria-label", rule.name);
		toggle.setValue(options.enabled === true).onChange((enabled) => {
			runs.attempt(() => update({ enabled }));
			showProblems(row, []);
			drawOptions();
		});
	});
}
