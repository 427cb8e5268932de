import { outcome } from "../../../base/outcomes";
import { type Find, type Found, readOrList, wholeTag } from "../../../domain/references/source";
import { type Passage, visitJson } from "../../../syntax/passage";

import { findTasks } from "../plugins/tasks";
import { findKanbanSettings } from "./kanban";

/** Reads the strings of a plugin's `data.json` whose keys, joined by dots, match a pattern. */
function settings(...readers: [keys: RegExp, find: Find][]): Find {
	return (json, found) =>
		readOrList(json, found, "invalid-json", () =>
			visitJson(json, (value, keys) =>
				readers.find(([pattern]) => pattern.test(keys.join(".")))?.[1](value, found),
			),
		);
}

function findTag(passage: Passage, found: Found): void {
	const tag = wholeTag(passage, { role: "setting" });
	if (tag) found.add(tag);
}

function findField(passage: Passage, found: Found): void {
	found.add({ kind: "field", name: { keys: [passage.text], match: "exact" }, passage, role: "setting" });
}

/** Tasks looks for its global filter as plain text, so only a filter with a `#` depends on a tag. */
function findGlobalFilter(passage: Passage, found: Found): void {
	const warning = outcome("ends-every-task", { filter: passage.text.trim() });
	const tag = passage.text.includes("#") ? wholeTag(passage, { warning }) : undefined;
	found.add(tag ?? { kind: "possible", reason: "setting", passage, of: ["tag"], match: "hashed", warning });
}

/** The plugins whose settings are known to name tags or fields, by the folders that they are installed in. */
export const PLUGIN_SETTINGS: readonly { plugin: string; id: string; label: string; find: Find }[] = [
	{
		plugin: "obsidian-tasks-plugin",
		id: "tasks",
		label: "Tasks",
		find: settings([/^globalFilter$/, findGlobalFilter], [/^(?:globalQuery$|presets\.)/, findTasks]),
	},
	{ plugin: "obsidian-kanban", id: "kanban", label: "Kanban", find: findKanbanSettings },
	{
		plugin: "obsidian-spaced-repetition",
		id: "spaced-repetition",
		label: "Spaced Repetition",
		find: settings([/^(?:settings\.)?(?:flashcardTags|tagsToReview)$/, findTag]),
	},
	{
		plugin: "auto-note-mover",
		id: "auto-note-mover",
		label: "Auto Note Mover",
		find: settings([/^folder_tag_pattern\.tag$/, findTag]),
	},
	{
		plugin: "metadata-menu",
		id: "metadata-menu",
		label: "Metadata Menu",
		find: settings([/^(?:fileClassAlias|presetFields\.name)$/, findField]),
	},
];
