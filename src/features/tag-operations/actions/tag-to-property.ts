import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { onTags } from "../../../domain/actions/offer";
import { optional } from "../../../domain/actions/param";
import { tagParam, textParam } from "../../../domain/actions/param-types";
import { adding, anyOf, COMMENTS_ON_TAGS, ownField } from "../../../syntax/facts/allowance";
import { lastSegment } from "../../../syntax/tag-name";
import { tagToPropertyJob } from "../properties";
import { childrenParam, hasChildren, SECTION } from "./shared";

export const tagToProperty = defineAction({
	id: "tags.toProperty",
	title: "Move a tag to a property",
	params: {
		tag: tagParam(),
		property: textParam({
			label: "Property",
			description: "The property. With “tags”, the tag moves there from the text",
		}),
		value: optional(
			textParam({ label: "Value", description: "The value for the tag itself, by default its last part" }),
			"",
		),
		children: childrenParam,
	},
	args: ["tag", "property"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ({ index }, { tag, property }) =>
		anyOf(tagsUnder(index, tag), adding(ownField(property)), COMMENTS_ON_TAGS),
	job: (core, { tag, property, value, children }, { scope }) =>
		tagToPropertyJob(core, { tag, children, paths: scope }, property, value),
	offers: onTags("move-tag-to-property", {
		title: (tag) => `Move ${tag} to a property`,
		icon: "list-plus",
		section: SECTION,
	}),
	dialog: {
		title: ({ known }) => `Move #${known.tag} to a property`,
		button: "Move",
		inputs({ core, known: { tag = "" } }) {
			const isParent = hasChildren(core, tag);
			return {
				// #status with its children suggests status, and so does #status/done.
				property: { initial: isParent ? lastSegment(tag) : tag.split("/").at(-2) },
				value: { label: `Value for #${tag}`, placeholder: lastSegment(tag) },
				children: isParent && {},
			};
		},
		prompt: ({ property }) =>
			property ? undefined : "Type the property's name. With “tags”, the tag moves there from the text.",
	},
});
