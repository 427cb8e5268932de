import { outcome } from "../../base/outcomes";
import type { Operation, Step } from "../../vault/changes/job";
import { REFERENCES_GROUP } from "./reference";

/**
 * The step that warns of renaming a name that is built into a feature, and so cannot follow. `paths` are the notes that
 * the feature reads it in. The warning is given for the first of them that is in the rename's scope.
 */
export function fixedNameSteps(
	params: { feature: string; name: string },
	paths: readonly string[],
	scope: ReadonlySet<string> | undefined,
): Step[] {
	const first = paths.find((path) => scope?.has(path) ?? true);
	const operation: Operation = (source) => {
		source.warn(outcome("fixed-name", params));
		return [];
	};
	return first === undefined ? [] : [{ group: REFERENCES_GROUP, paths: [first], operation }];
}
