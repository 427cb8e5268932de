import { parseYaml, stringifyYaml } from "obsidian";
import { messageOf } from "../../../base/errors";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import {
	allProperties,
	embedProperties,
	guardFrontmatterRoutes,
	noteProperties,
	sidebarProperties,
} from "../../../obsidian/internals/frontmatter-routes";
import { guard } from "..";
import { keepFormatting } from "../keep-formatting";

export const guardUi: FeatureUi = {
	feature: guard,
	uses: [noteProperties, embedProperties, sidebarProperties, allProperties],
	load(context) {
		guardFrontmatterRoutes(context.app, context, (before, after, file) => {
			try {
				return keepFormatting(before, after, (yaml) => stringifyYaml(parseYaml(yaml) ?? {}));
			} catch (error) {
				console.warn(`Tagsmith left the formatting of ${file?.path} to Obsidian: ${messageOf(error)}`);
				return after;
			}
		});
	},
};
