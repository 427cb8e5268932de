import { fileNameOf } from "../../../base/paths";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { configReloading, reloadConfigFile } from "../../../obsidian/internals/config-files";
import { references } from "..";
import { addFindUsages } from "./find-usages";

export const referencesUi: FeatureUi = {
	feature: references,
	uses: configReloading,
	load(context) {
		const { app, core, runs } = context;
		addFindUsages(context);
		context.register(
			core.hooks.afterWrites.add(async ({ path }) => {
				if (!(await reloadConfigFile(app, path)))
					runs.notify(`Restart Obsidian now, or it may write the old ${fileNameOf(path)} back.`, [], 0);
			}),
		);
	},
};
