import { type Outcome, outcome } from "../../base/outcomes";
import { isWithinTag, renamedTag, tagKey } from "../../syntax/tag-name";
import type { TagRename } from "../../vault/hooks";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { TagReference } from "./reference";

/** Warns of a reference to another tag, if the rename gives that one more descendants or fewer. */
export function familyEffect(
	index: VaultIndex,
	{ from, to }: TagRename,
	reference: TagReference,
	line: number,
): Outcome | undefined {
	const name = reference.name.replace(/\/$/, "");
	const child = renamedTag(name, to, from);
	if (child !== undefined && !isWithinTag(from, name) && index.writtenTags.hasWithin(child))
		return outcome("reference-gains", { line, name: `#${name}`, other: `#${child}` });
	const [before, after] = [isWithinTag(from, name), isWithinTag(to, name)];
	if (before === after) return undefined;
	return outcome(after ? "reference-gains" : "reference-loses", {
		line,
		name: `#${name}`,
		other: `#${from}`,
	});
}

/** A function that warns of a test for a part of a tag, if the rename alters its result for one of the vault's tags. */
export function partialEffects(
	index: VaultIndex,
	{ from, to }: TagRename,
): (reference: TagReference, line: number) => Outcome | undefined {
	const keyAfter = (name: string): string => `#${tagKey(renamedTag(name, from, to) ?? name)}`;
	let tags: { name: string; before: string; after: string }[] | undefined;
	const answers = new Map<string, string | undefined>();

	function alteredTag(name: string, mark: string): string | undefined {
		tags ??= index.writtenTags
			.list()
			.map((tag) => ({ name: tag.name, before: `#${tagKey(tag.name)}`, after: keyAfter(tag.name) }));
		const [before, after] = [mark + tagKey(name), mark + keyAfter(name).slice(1)];
		// A rewritten test finds the tag that it is merged into, and the preview shows that already.
		const isMerged = (tag: string): boolean => before !== after && isWithinTag(tag, to);
		return tags.find(
			(tag) => tag.before.includes(before) !== tag.after.includes(after) && !isMerged(tag.name),
		)?.name;
	}

	return ({ name, partial, isStart }, line) => {
		if (!partial && !isStart) return undefined;
		const mark = isStart ? "#" : "";
		if (!answers.has(mark + name)) answers.set(mark + name, alteredTag(name, mark));
		const other = answers.get(mark + name);
		return other === undefined
			? undefined
			: outcome("partial-test-changes", { line, name: `“${mark}${name}”`, other: `#${other}` });
	};
}
