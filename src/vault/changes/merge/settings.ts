import { outcome } from "../../../base/outcomes";
import { getOwn, isRecord } from "../../../base/values";
import { parseSettings, withSetting } from "../../settings-text";
import { Conflict } from "../conflict";
import type { Versions } from "./lines";

function sectionOf(data: Record<string, unknown>, key: string): Record<string, unknown> {
	const section = getOwn(data, key);
	return isRecord(section) ? section : {};
}

/**
 * Takes a change back from the settings file, setting by setting, because each save lays that file out anew.
 * With `force`, a setting that has been changed again gets its earlier value too, and all others still stay.
 */
export function mergeSettings(texts: Versions, force: boolean): string {
	const before = parseSettings(texts.before);
	const after = parseSettings(texts.after);
	const current = parseSettings(texts.current);
	let merged = texts.current;
	for (const section of Object.keys({ ...before, ...after })) {
		for (const key of Object.keys({ ...sectionOf(before, section), ...sectionOf(after, section) })) {
			const [earlier, written, present] = [before, after, current].map((data) =>
				getOwn(sectionOf(data, section), key),
			);
			if (JSON.stringify(earlier) === JSON.stringify(written)) continue;
			if (!force && JSON.stringify(present) !== JSON.stringify(written))
				throw new Conflict(outcome("setting-edited", { key }));
			merged = withSetting(merged, section, key, earlier);
		}
	}
	return merged;
}
