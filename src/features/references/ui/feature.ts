import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { reloadSearches, searchReloading } from "../../../obsidian/internals/saved-searches";
import { references } from "..";
import { SEARCH_KEEPERS } from "../references";
import { addFindUsages } from "./find-usages";

export const referencesUi: FeatureUi = {
	feature: references,
	uses: searchReloading,
	load(context) {
		const { app, core, runs } = context;
		addFindUsages(context);
		context.register(
			core.hooks.afterWrites.add(async ({ path }) => {
				const id = SEARCH_KEEPERS.find((each) => path === `${app.vault.configDir}/${each}.json`);
				if (id && !(await reloadSearches(app, id)))
					runs.notify(`Restart Obsidian now, or it may write the old ${id}.json back.`, [], 0);
			}),
		);
	},
};
