import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { getOwn, isRecord, setOwn } from "../../base/values";
import type { Change } from "./yaml-edits";

/** A change that renames the key at the end of `path` and leaves it in its place. */
export function renameKey(path: readonly (string | number)[], newKey: string): Change {
	return (properties) => {
		let parent: unknown = properties;
		for (const segment of path.slice(0, -1)) {
			if (Array.isArray(parent)) parent = parent[Number(segment)];
			else parent = isRecord(parent) ? getOwn(parent, String(segment)) : undefined;
		}
		const oldKey = String(path.at(-1));
		if (!isRecord(parent) || !Object.hasOwn(parent, oldKey)) {
			throw new InputError(outcome("no-such-property", { path }));
		}
		if (newKey === oldKey) return;
		if (Object.hasOwn(parent, newKey)) throw new InputError(outcome("property-name-taken", { key: newKey }));
		for (const [key, value] of Object.entries(parent)) {
			delete parent[key];
			setOwn(parent, key === oldKey ? newKey : key, value);
		}
	};
}
