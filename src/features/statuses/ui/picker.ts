import { Menu } from "obsidian";
import { counted } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { selectField } from "../../../obsidian/dialogs/field-controls/control";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { expandPaths } from "../../../vault/index/scope";
import { type StatusAction, statusesOf, statusJob, statusSetOf } from "../changes";
import { NO_STATUS, type Status } from "../statuses";

const BATCH_ACTIONS = { set: "Set as the only status", add: "Add", remove: "Remove" };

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

/** Changes the status of these notes, and of all in these folders, after a preview. */
export async function openBatchDialog(context: FeatureContext, given: readonly string[]): Promise<void> {
	const { core } = context;
	if (!(await context.runs.ready())) return;
	const paths = expandPaths(core.index, given);
	const set = statusSetOf(core);
	let [status, action] = [set.all[0]?.id ?? "", "set" as StatusAction];
	preview(context, {
		title: `Change the status of ${counted(paths.length, "note")}`,
		action: "Change",
		form(container, changed) {
			const onChange = (): void => {
				[status, action] = [statuses.value, actions.value as StatusAction];
				actions.disabled = status === "";
				changed();
			};
			const options = set.all.map((each) => [each.id, set.label(each)]);
			const statuses = selectField(container, "Status", [...options, ["", NO_STATUS]], onChange);
			const actions = selectField(container, "Action", Object.entries(BATCH_ACTIONS), onChange);
		},
		job: () => (status ? statusJob(core, paths, action, set.of(status)) : statusJob(core, paths, "set")),
	});
}
