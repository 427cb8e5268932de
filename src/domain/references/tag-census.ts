import { type Control, forEachPaced } from "../../base/pacing";
import { isList, isRecord } from "../../base/values";
import { canonicalKey } from "../../syntax/fields";
import { holderOf } from "../../syntax/frontmatter/tags";
import { isWithinTag, TAG_CHARACTER } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import { MAX_DEPTH } from "./field-census";

const TAG_IN_TEXT = new RegExp(`(?:^|[\\s,])#(${TAG_CHARACTER}+)`, "g");

/** The properties whose text looks like a tag, as in `kind: "#book"`. That is no tag, so a rename leaves it. */
export interface TagCensus {
	/** Their normalised keys. */
	keys: ReadonlySet<string>;
	/** Whether one of them has the tag that was asked about, or a descendant. */
	hasTag: boolean;
}

export async function takeTagCensus(
	{ index, platform }: Core,
	tag: string,
	control?: Control,
): Promise<TagCensus> {
	const keys = new Set<string>();
	let hasTag = false;

	function count(key: string, value: unknown, depth: number): void {
		if (depth > MAX_DEPTH || (depth === 1 && holderOf(key))) return;
		if (isList(value)) for (const item of value) count(key, item, depth + 1);
		else if (isRecord(value))
			for (const [inner, each] of Object.entries(value)) count(inner, each, depth + 1);
		else if (typeof value === "string" && value.includes("#")) {
			for (const [, name = ""] of value.matchAll(TAG_IN_TEXT)) {
				keys.add(key);
				hasTag ||= isWithinTag(name, tag);
			}
		}
	}

	const visit = (path: string): void => count("", index.record(path)?.properties, 0);
	await forEachPaced(platform, index.filePaths(), visit, { signal: control?.signal });
	return { keys: new Set([...keys].map(canonicalKey)), hasTag };
}
