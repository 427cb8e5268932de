import type { Feature } from "../../../obsidian/context/feature";
import { reloadSearches, searchReloading } from "../../../obsidian/internals/saved-searches";
import { references, SEARCH_KEEPERS } from "../references";

export const referencesFeature: Feature = {
	id: references.id,
	name: "Follow renames into queries",
	description:
		"A renamed tag also changes in Dataview and Tasks queries, bases, canvas cards, saved searches and graph groups.",
	core: [references],
	uses: searchReloading,
	load(context) {
		const { app, core, runs } = context;
		context.register(
			core.hooks.afterWrites.add(async ({ path }) => {
				const id = SEARCH_KEEPERS.find((each) => path === `${app.vault.configDir}/${each}.json`);
				if (id && !(await reloadSearches(app, id)))
					runs.notify(`Restart Obsidian now, or it may write the old ${id}.json back.`, [], 0);
			}),
		);
	},
};
