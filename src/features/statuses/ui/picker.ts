import { Menu } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { type StatusAction, statusesOf, statusJob, statusSetOf } from "../changes";
import { NO_STATUS, type Status } from "../statuses";

export function changeStatus(
	{ core, runs }: FeatureContext,
	path: string,
	action: StatusAction,
	status?: Status,
): void {
	runs.attempt(() => runs.edit(statusJob(core, [path], action, status)));
}

/** Every status, and any other that the note has. Picking one toggles it. */
function choicesFor(
	context: FeatureContext,
	path: string,
): { title: string; isOn: boolean; pick: () => void }[] {
	const set = statusSetOf(context.core);
	const present = statusesOf(context.core, set, path);
	const choices = [...new Set([...set.all, ...present])].map((status) => ({
		title: set.label(status),
		isOn: present.includes(status),
		pick: () => changeStatus(context, path, "toggle", status),
	}));
	return [
		...choices,
		{ title: NO_STATUS, isOn: present.length === 0, pick: () => changeStatus(context, path, "set") },
	];
}

export function showStatusMenu(context: FeatureContext, path: string, at: HTMLElement): void {
	const menu = new Menu().setNoIcon();
	for (const { title, isOn, pick } of choicesFor(context, path))
		menu.addItem((item) => item.setTitle(title).setChecked(isOn).onClick(pick));
	const { left, top } = at.getBoundingClientRect();
	menu.showAtPosition({ x: left, y: top }, at.doc);
}

export function chooseStatus(context: FeatureContext, path: string): void {
	choose(context, {
		placeholder: "Status to set or take away",
		items: choicesFor(context, path),
		label: ({ title, isOn }) => (isOn ? `${title} ✓` : title),
		onChoose: ({ pick }) => pick(),
	});
}
