import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { lineAndColumn } from "../../base/text";
import { commentedTags } from "./commented-tags";
import type { FrontmatterBlock } from "./locate";
import { findNearBlock } from "./near-block";
import { holderOf } from "./tags";
import { writesOwnBlock } from "./template-blocks";

/**
 * Why a note's properties cannot be edited, apart from invalid YAML, or undefined if they can. A note without a block
 * gets none if it would then have two. `key` names the property that is to change, if only one is.
 */
export function propertiesObstacle(
	{ text, frontmatterBlock: block }: { text: string; frontmatterBlock: FrontmatterBlock | undefined },
	key?: string,
): InputError | undefined {
	if (!block)
		return (
			findNearBlock(text)?.error ??
			(writesOwnBlock(text) ? new InputError(outcome("template-writes-properties")) : undefined)
		);
	const [hash] = key !== undefined && holderOf(key) === "tags" ? commentedTags(text, block) : [];
	return hash === undefined
		? undefined
		: new InputError(outcome("tags-are-comment", lineAndColumn(text, hash)));
}
