import { debounce } from "obsidian";
import type { VaultTypes } from "../../../domain/fields/vault-types";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { onConfigFileChange } from "../../../obsidian/internals/config-file-events";
import { fieldTypes } from "..";

const COUNT_DELAY_MILLISECONDS = 1000;

export const fieldTypesUi: FeatureUi<VaultTypes> = {
	feature: fieldTypes,
	load(context, { assigned, used }) {
		const { app, core, runs } = context;
		let reported: string | undefined;
		const load = (): void =>
			runs.attempt(async () => {
				await assigned.load();
				if (assigned.problem && assigned.problem !== reported) runs.notify(`Tagsmith: ${assigned.problem}`);
				reported = assigned.problem;
			});
		context.registerEvent(onConfigFileChange(app, assigned.path, load));
		// This keeps the types current even if the app stops raising that event.
		context.registerDomEvent(window, "focus", load);
		context.onLayoutReady(load);
		// The notes are counted in the background. Otherwise the first editor to open would count them in one long task.
		const count = debounce(() => runs.attempt(() => used.catchUp(core.platform)), COUNT_DELAY_MILLISECONDS);
		context.register(core.index.onChange(() => core.index.isComplete && count()));
		context.register(() => count.cancel());
	},
};
