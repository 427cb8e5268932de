import { fieldName, fieldsIn, holdsTags, type Meaning } from "../../../domain/expressions/meaning";
import type { Literal, Reference, Replacement, Rewriting } from "../../../domain/references/reference";
import { wholeTag } from "../../../domain/references/source";
import { withoutHash } from "../../../syntax/tag-name";
import type { YamlPlace } from "../../../syntax/yaml-place";

/** The references in a view's `groupOrder`, which lists the values to show of what the view is `grouped` by. */
export function groupOrderReferences(list: YamlPlace, grouped: Meaning): Reference[] {
	const items = [...new Set(list.items)];
	const isTags = holdsTags(grouped);
	const names = items.map(({ value }) => (isTags ? withoutHash(String(value)) : String(value)));

	/** After a merge the group is listed once, in the first of its places. */
	function once(
		position: number,
		name: Literal,
		rewriting: Rewriting,
		write: () => Replacement,
	): Replacement {
		const after = names.map((each) => rewriting.newNameOf(each));
		const isRepeat = names.some((each, at) =>
			after[at] === undefined
				? at !== position && each === String(name)
				: at < position && after[at] === String(name),
		);
		const item = items[position];
		return isRepeat && item ? list.remove(item) : write();
	}

	// A group of notes with several values is itself a list.
	const references = items.flatMap((group, position) =>
		group.items.flatMap((item): Reference[] => {
			const { string: passage, value } = item;
			if (!passage || value === undefined || value === null) return [];
			const rewriter = (write: (name: Literal) => Replacement) => (name: Literal, rewriting: Rewriting) =>
				item.isShared
					? undefined
					: group.isList
						? write(name)
						: once(position, name, rewriting, () => write(name));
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
