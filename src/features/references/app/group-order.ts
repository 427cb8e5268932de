import { fieldName, fieldsIn, holdsTags, type Meaning } from "../../../domain/expressions/meaning";
import type { Literal, Reference, Replacement, Rewriting } from "../../../domain/references/reference";
import { wholeTag } from "../../../domain/references/source";
import { withoutHash } from "../../../syntax/tag-name";
import type { YamlPlace } from "../../../syntax/yaml-place";

/** The references in a view's `groupOrder`, which lists the values to show of what the view is `grouped` by. */
export function groupOrderReferences(list: YamlPlace, grouped: Meaning): Reference[] {
	const { items } = list;
	const isTags = holdsTags(grouped);
	const names = items.map(({ value }) => (isTags ? withoutHash(String(value)) : String(value)));

	/** After a merge a group is listed once: where the new name is already, or else in the first of its places. */
	function repeats(rewriting: Rewriting): (position: number) => boolean {
		const after = names.map((name) => rewriting.newNameOf(name));
		return (position) =>
			after[position] !== undefined &&
			names.some(
				(name, at) => (after[at] ?? name) === after[position] && (after[at] === undefined || at < position),
			);
	}

	// A group of notes with several values is itself a list.
	const references = items.flatMap((group, position) =>
		group.items.flatMap((item): Reference[] => {
			const { string: passage, value } = item;
			if (!passage || value === undefined || value === null) return [];
			const rewriter = (write: (name: Literal) => Replacement) => (name: Literal, rewriting: Rewriting) => {
				// Another view may use the same list for another property.
				if (item.isShared) return undefined;
				const isRepeat = repeats(rewriting);
				return !group.isList && isRepeat(position) ? list.remove(item, isRepeat) : write(name);
			};
			const tag = isTags ? wholeTag(passage, { rewrite: rewriter(String) }) : undefined;
			if (grouped.kind !== "field") return tag ? [tag] : [];
			const rewrite = rewriter((name) => item.replaceWith(name));
			return [
				...(tag ? [tag] : []),
				{ kind: "value", field: fieldName(grouped.keys), name: value, passage, rewrite },
			];
		}),
	);
	for (const keys of grouped.kind === "computed" ? fieldsIn(grouped) : []) {
		const place = { passage: list.yaml, span: list.span };
		references.push({
			kind: "possible",
			reason: "comparison",
			...place,
			of: ["value"],
			match: "any",
			field: fieldName(keys),
		});
	}
	return references;
}
