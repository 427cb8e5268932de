import { type Allowance, tagsWhere } from "../../syntax/facts/allowance";
import { isWithinTag, withoutHash } from "../../syntax/tag-name";
import type { VaultIndex } from "../../vault/index/vault-index";

/** These tags and their children, under any of their aliases. */
export function tagsUnder(index: VaultIndex, ...tags: readonly string[]): Allowance {
	const withMeaning = (name: string): string[] => [name, index.meaningOf(name)];
	const parents = tags.map(withoutHash).flatMap(withMeaning);
	return tagsWhere((name) =>
		withMeaning(name).some((each) => parents.some((parent) => isWithinTag(each, parent))),
	);
}
