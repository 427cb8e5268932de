import { isWithinTag, lastSegment, TAG_CHARACTER, tagKey } from "../../syntax/tag-name";

const CONTINUES_TAG = new RegExp(`^(#|${TAG_CHARACTER})`);

/** The tag with the spaces that it needs in order to be a tag between these two texts. */
export function spacedTag(name: string, before: string, after: string): string {
	return `${/\S/.test(before.slice(-1)) ? " " : ""}#${name}${CONTINUES_TAG.test(after) ? " " : ""}`;
}

/** The name that a tag gets under a parent. Undefined if it is there already, or the parent lies within it. */
export function nestedName(tag: string, parent: string): string | undefined {
	const name = `${parent}/${lastSegment(tag)}`;
	return isWithinTag(parent, tag) || tagKey(name) === tagKey(tag) ? undefined : name;
}
