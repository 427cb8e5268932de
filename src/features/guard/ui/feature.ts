import { parseYaml, stringifyYaml } from "obsidian";
import { messageOf } from "../../../base/errors";
import type { Feature } from "../../../obsidian/context/feature";
import {
	allProperties,
	embedProperties,
	guardFrontmatterRoutes,
	noteProperties,
	sidebarProperties,
} from "../../../obsidian/internals/frontmatter-routes";
import { keepFormatting } from "../keep-formatting";

export const guardFeature: Feature = {
	id: "guard",
	name: "Keep frontmatter formatting",
	description:
		"Comments, quotes and layout stay when you edit properties in a note, in the sidebar or in a base, and when other plugins edit them.",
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
