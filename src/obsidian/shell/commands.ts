import type { Disposer } from "../../base/registry";
import { canHoldFields } from "../../domain/fields/jobs";
import type { FeatureContext } from "../context/feature-context";

/** A command whose failure is shown to the user. */
export function addCommand(context: FeatureContext, id: string, name: string, run: () => unknown): Disposer {
	return context.addCommand({ id, name, callback: () => context.runs.attempt(run) });
}

/** As `addCommand`, for the active file: by default, if that can hold fields. */
export function addFileCommand(
	context: FeatureContext,
	id: string,
	name: string,
	run: (path: string) => unknown,
	accepts = (path: string): boolean => canHoldFields(context.core, path),
): Disposer {
	return context.addCommand({
		id,
		name,
		checkCallback(checking) {
			const path = context.app.workspace.getActiveFile()?.path;
			if (path === undefined || !accepts(path)) return false;
			if (!checking) context.runs.attempt(() => run(path));
			return true;
		},
	});
}
