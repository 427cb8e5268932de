import { filterPaced } from "../../base/pacing";
import { existingTagName } from "../../domain/tags/rename";
import { isWithinTag, tagKey } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import { scopeOf } from "../../vault/index/scope";
import type { Selection } from "./body-edits";

export interface TagRequest {
	tag: string;
	/** Whether child tags are meant too. They are by default. */
	children?: boolean;
	/** Notes or folders. The whole vault by default. */
	paths?: readonly string[];
}

/** A tag with its aliases, and the files that may have it. */
export interface Targets extends Selection {
	tag: string;
	/** The notes within the request that have the tag. */
	paths: string[];
	/** The notes outside the request that have the tag. */
	outside: string[];
	inScope: (path: string) => boolean;
	/** Whether no note outside the request keeps the tag. */
	removesEveryUse: boolean;
	/** Whether the request names a folder, and so is more than an edit of chosen notes. */
	coversFolder: boolean;
}

export async function findTargets({ index, platform }: Core, request: TagRequest): Promise<Targets> {
	const { children = true } = request;
	const tag = existingTagName(request.tag, index);
	const meaningOf = (name: string): string => index.meaningOf(name);
	const fits = (name: string): boolean => (children ? isWithinTag(name, tag) : tagKey(name) === tagKey(tag));
	const matches = (name: string): boolean => fits(name) || fits(meaningOf(name));
	const inScope = scopeOf(index, request.paths);
	const matching = await filterPaced(platform, index.writtenTags.list(), ({ name }) => matches(name));
	const taggedPaths = [...new Set(matching.flatMap(({ name }) => index.writtenTags.paths(name)))];
	return {
		tag,
		matches,
		meaningOf,
		inScope,
		paths: (await filterPaced(platform, taggedPaths, inScope)).sort(),
		outside: taggedPaths.filter((path) => !inScope(path)),
		coversFolder: request.paths?.some((path) => !index.stat(path)) ?? false,
		removesEveryUse: taggedPaths.every(inScope) && (!request.paths || taggedPaths.length > 0),
	};
}
