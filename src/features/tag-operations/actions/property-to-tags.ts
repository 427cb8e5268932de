import { forEachPaced } from "../../../base/pacing";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { textParam } from "../../../domain/actions/param-types";
import { adding, ALL_TAGS, anyOf, ownField, removing } from "../../../syntax/facts/allowance";
import { holderOf } from "../../../syntax/frontmatter/tags";
import type { Core } from "../../../vault/core";
import { propertyToTagsJob } from "../properties";

async function movableProperties({ index, platform }: Core): Promise<string[]> {
	const keys = new Set<string>();
	await forEachPaced(platform, index.filePaths(), (path) => {
		for (const key of Object.keys(index.record(path)?.properties ?? {})) keys.add(key);
	});
	return [...keys].filter((key) => holderOf(key) !== "tags").sort();
}

export const propertyToTags = defineAction({
	id: "fields.toTags",
	title: "Move a property to tags",
	params: {
		property: textParam({ label: "Property", description: "The property" }),
		parent: optional(
			textParam({ label: "Parent tag", description: "The parent of the new tags, by default none" }),
			"",
		),
		value: optional(
			textParam({ label: "Only this value", description: "The one value to move, by default all" }),
			"",
		),
	},
	args: ["property"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: (_, { property }) => anyOf(removing(ownField(property)), adding(ALL_TAGS)),
	job: (core, request, { scope }) => propertyToTagsJob(core, request, scope),
	offers: [
		{
			in: "palette",
			id: "move-property-to-tags",
			name: "Move a property to tags",
			asks: [
				{ pick: "param", name: "property", placeholder: "Property to move", choices: movableProperties },
			],
		},
	],
	dialog: {
		title: ({ known }) => `Move “${known.property}” to tags`,
		button: "Move",
		inputs: ({ known }) => ({
			parent: { initial: known.property?.replace(/\s+/g, "-"), placeholder: "None" },
			value: { placeholder: "All values" },
		}),
	},
});
