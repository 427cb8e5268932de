import { type Edit } from "../../base/text";
import { getOwn, isRecord } from "../../base/values";
import type { Settings } from "../settings";
import { sectionIn, type SettingsSection } from "../settings-section";
import { parseSettings, withSetting, withValueAt } from "../settings-text";
import type { Operation, Step } from "./job";
import { editsBetween } from "./merge/line-edits";

/** The edit without the characters at its ends that stay, so that several steps can change one long line. */
function trimmed(text: string, { from, to, insert }: Edit): Edit {
	let [start, end] = [0, insert.length];
	for (; from < to && start < end && text[from] === insert[start]; start++) from++;
	for (; from < to && start < end && text[to - 1] === insert[end - 1]; end--) to--;
	return { from, to, insert: insert.slice(start, end) };
}

/** The edits that store one value in the text of the settings file. Undefined if its place holds something else. */
export function settingEdits(text: string, path: readonly string[], value: unknown): Edit[] | undefined {
	const parents = path.slice(0, -1);
	const parent = parents.reduce<unknown>(
		(each, key) => (isRecord(each) ? getOwn(each, key) : each),
		parseSettings(text),
	);
	if (parent !== undefined && !isRecord(parent)) return undefined;
	return editsBetween(text, withValueAt(text, path, value)).map((edit) => trimmed(text, edit));
}

/**
 * The steps by which settings follow a change, so that they are previewed and undone with it. `change` gives the
 * settings to replace. If it gives none for the settings as they are, there is no step.
 */
export function settingsSteps<T extends object>(
	settings: Settings,
	section: SettingsSection<T>,
	change: (current: Readonly<T>) => Partial<T>,
): Step[] {
	if (Object.keys(change(settings.get(section))).length === 0) return [];
	const operation: Operation = ({ text }) => {
		let changed = text;
		for (const [key, value] of Object.entries(change(sectionIn(parseSettings(text), section))))
			changed = withSetting(changed, section.key, key, value);
		return editsBetween(text, changed).map((edit) => trimmed(text, edit));
	};
	return [{ group: "Tagsmith's settings", paths: [settings.path], operation }];
}
