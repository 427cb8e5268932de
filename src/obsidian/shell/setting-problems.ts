import type { Setting } from "obsidian";
import { describeOutcome } from "../../base/outcomes";
import type { SettingProblem } from "../../vault/settings-section";

let lastId = 0;

/**
 * Shows what is wrong with a row's value under its description, in place of what was shown before. With `isUnsaved`,
 * it adds that the text in the field is not in force.
 */
export function showProblems(row: Setting, problems: readonly SettingProblem[], isUnsaved = false): void {
	const shown =
		row.infoEl.querySelector<HTMLElement>(".tagsmith-setting-problems") ??
		row.infoEl.createDiv({
			cls: ["setting-item-description", "tagsmith-setting-problems"],
			attr: { id: `tagsmith-setting-problems-${++lastId}`, "aria-live": "polite" },
		});
	const lines = new Map(problems.map((problem) => [describeOutcome(problem), problem.level !== "remark"]));
	if (isUnsaved) lines.set("This is not saved, and the earlier value stays in force.", true);
	// A screen reader would announce the same text again after each change in another row.
	if (shown.textContent !== [...lines.keys()].join("")) {
		shown.empty();
		for (const [text, isError] of lines) shown.createDiv({ text }).toggleClass("tagsmith-error", isError);
	}
	const field = row.controlEl.querySelector("input:not([type=checkbox]), textarea, select");
	field?.setAttrs({
		"aria-describedby": shown.id,
		"aria-invalid": String([...lines.values()].includes(true)),
	});
}
