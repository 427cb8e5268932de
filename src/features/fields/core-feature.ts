import { disposeAll, type Disposer } from "../../base/registry";
import type { CoreFeature } from "../../vault/core";
import { fieldChecks } from "./checks";
import { Classes } from "./classes";
import { classRenameStep, presetRenameSteps } from "./follow-rename";

export function installClasses(classes: Classes): Disposer {
	const { hooks, settings } = classes.core;
	return disposeAll(
		classes.install(),
		hooks.fieldRenames.add((rename) => [
			classRenameStep(classes, rename),
			...presetRenameSteps(settings, rename),
		]),
		...fieldChecks(classes).map((check) => hooks.checks.add(check)),
	);
}

/** For Node. The plugin's feature installs the same itself, as its dialogs need the classes too. */
export const fieldsCoreFeature: CoreFeature = {
	id: "fields",
	install: (core) => installClasses(new Classes(core)),
};
