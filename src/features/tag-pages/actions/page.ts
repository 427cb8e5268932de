import { InputError } from "../../../base/errors";
import { optional } from "../../../domain/actions/param";
import { pathParam } from "../../../domain/actions/param-types";
import { pagesOf } from "../../../domain/tags/meanings";
import { withoutHash } from "../../../syntax/tag-name";
import type { Core } from "../../../vault/core";
import { findFile } from "../../../vault/index/scope";

export const pageParam = optional(
	pathParam({ label: "Page", description: "The tag's page, if it has several" }),
);

/** The page that a caller means: the one that it named, or else the tag's only page. */
export function pageOf({ index }: Core, tag: string, given: string | undefined): string {
	const name = withoutHash(tag);
	const pages = pagesOf(index, name);
	if (pages.length === 0) throw new InputError(`#${name} has no page. Create one from the tag's menu.`);
	const page = given === undefined && pages.length === 1 ? pages[0] : findFile(index, given ?? "");
	if (page !== undefined && pages.includes(page)) return page;
	throw new InputError(`Name one of the pages of #${name}: ${pages.join(", ")}.`);
}
