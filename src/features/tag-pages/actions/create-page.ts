import { InputError } from "../../../base/errors";
import { vaultPath } from "../../../base/paths";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { optional } from "../../../domain/actions/param";
import { newTagParam, pathParam } from "../../../domain/actions/param-types";
import { pagesOf } from "../../../domain/tags/meanings";
import { adding } from "../../../syntax/facts/allowance";
import { findFile } from "../../../vault/index/scope";
import { adoptPageJob, newPageJob, pageFolder } from "../new-page";
import { placeForPage } from "../page-names";

export const createPage = defineAction({
	id: "tags.createPage",
	title: "Create a tag's page, or make a note its page",
	params: {
		tag: newTagParam({ label: "Tag", description: "The tag" }),
		path: optional(
			pathParam({ label: "Note", description: "The note, by default a new one named after the tag" }),
		),
	},
	args: ["tag"],
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => adding(tagsUnder(index, tag)),
	async job(core, { tag: given, path }) {
		const { index } = core;
		const tag = index.meaningOf(given);
		const [page] = pagesOf(index, tag);
		if (page !== undefined) throw new InputError(`#${tag} has the page ${page} already.`);
		const existing = path === undefined ? undefined : findFile(index, path);
		if (existing !== undefined) return { ...adoptPageJob(tag, existing), strict: true };
		const folder = pageFolder(core) ?? "";
		const place =
			path === undefined
				? placeForPage(index, folder, tag).free
				: vaultPath(path).replace(/(\.md)?$/i, ".md");
		return { ...(await newPageJob(core, tag, place)), strict: true };
	},
	// In the app, opening a tag's page creates it.
	offers: [],
});
