import { defineAction, type Dialog, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { type Offer, onTags } from "../../../domain/actions/offer";
import { optional, type ValuesOf } from "../../../domain/actions/param";
import { booleanParam, tagParam } from "../../../domain/actions/param-types";
import { pagesOf } from "../../../domain/tags/meanings";
import { adding, anyOf, EDITED_LINKS, removing } from "../../../syntax/facts/allowance";
import { withoutHash } from "../../../syntax/tag-name";
import type { Core } from "../../../vault/core";
import { type Conversion, linksToTagsJob, tagsToLinksJob } from "../conversion";
import { pageOf, pageParam } from "./page";

const params = {
	tag: tagParam(),
	page: pageParam,
	children: optional(
		booleanParam({
			label: "Include child tags that have a page",
			description: "Whether child tags that have a page are converted too",
		}),
		false,
	),
	headings: optional(
		booleanParam({
			label: "Also in headings, which can break links to them",
			description: "Whether headings are changed too, which can break links to them",
		}),
		false,
	),
};

function conversionOf(core: Core, values: ValuesOf<typeof params>): Conversion {
	return { ...values, tag: withoutHash(values.tag), page: pageOf(core, values.tag, values.page) };
}

function inTheApp(
	id: string,
	icon: string,
	title: (tag: string) => string,
): { offers: Offer[]; dialog: Dialog<typeof params> } {
	return {
		offers: onTags(id, {
			title,
			icon,
			section: "tag-page",
			when: ({ index }, tag) => pagesOf(index, tag).length > 0,
		}),
		dialog: {
			title: ({ known }) => title(`#${known.tag}`),
			button: "Convert",
			inputs({ core, known: { tag = "" } }) {
				const pages = pagesOf(core.index, tag);
				return { page: pages.length > 1 && { choices: pages.map((page) => [page, page]) } };
			},
		},
	};
}

export const tagToLinks = defineAction({
	id: "tags.toLinks",
	title: "Convert a tag to links to its page",
	params,
	args: ["tag"],
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => anyOf(removing(tagsUnder(index, tag)), adding(EDITED_LINKS)),
	job: (core, values) => tagsToLinksJob(core, conversionOf(core, values)),
	...inTheApp("convert-tag-to-links", "link", (tag) => `Convert ${tag} to links to its page`),
});

export const linksToTag = defineAction({
	id: "tags.fromLinks",
	title: "Convert links to a tag's page to the tag",
	params,
	args: ["tag"],
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => anyOf(removing(EDITED_LINKS), adding(tagsUnder(index, tag))),
	job: (core, values, control) => linksToTagsJob(core, conversionOf(core, values), control),
	...inTheApp("convert-links-to-tag", "unlink", (tag) => `Convert page links to ${tag}`),
});
