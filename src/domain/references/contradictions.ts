import { foldCase } from "../../base/words";
import { isWithinTag } from "../../syntax/tag-name";
import type { Literal, NamedReference, QueryId } from "./reference";

function isWithinQuery(inner: QueryId | undefined, outer: QueryId): boolean {
	for (let query = inner; query; query = query.within) if (query === outer) return true;
	return false;
}

/** Whether two references are conditions of one filter. */
export function shareQuery({ query: a }: NamedReference, { query: b }: NamedReference): boolean {
	return !!a && !!b && (isWithinQuery(a, b) || isWithinQuery(b, a));
}

/** The reference as it will be under a new name. */
export function renamedReference(reference: NamedReference, name: Literal): NamedReference {
	if (reference.kind === "value") return { ...reference, name };
	if (reference.kind !== "field") return { ...reference, name: String(name) };
	const keys = [...reference.name.keys.slice(0, -1), String(name)];
	return { ...reference, name: { ...reference.name, keys } };
}

/** Whether the notes that `excluded` stands for include all those of `wanted`. */
function covers(excluded: NamedReference, wanted: NamedReference): boolean {
	if (excluded.kind === "tag" && wanted.kind === "tag") return isWithinTag(wanted.name, excluded.name);
	if (excluded.kind === "field" && wanted.kind === "field")
		return excluded.name.keys.join("\n") === wanted.name.keys.join("\n");
	return (
		excluded.kind === "value" &&
		wanted.kind === "value" &&
		excluded.name === wanted.name &&
		foldCase(excluded.field.keys.join("\n")) === foldCase(wanted.field.keys.join("\n"))
	);
}

/**
 * Finds the conditions that a change turns against one another. `renamed` maps each rewritten reference to its new state.
 * Returns the rewritten side of each pair, with what the query then both asks for and excludes.
 */
export function contradictions(
	references: readonly NamedReference[],
	renamed: ReadonlyMap<NamedReference, NamedReference>,
): { reference: NamedReference; wanted: NamedReference }[] {
	const after = (reference: NamedReference): NamedReference => renamed.get(reference) ?? reference;
	const conditions = references.filter(({ query }) => query);
	return [...renamed.keys()].flatMap((reference) => {
		for (const other of reference.query ? conditions : []) {
			if (!other.negated === !reference.negated || !shareQuery(reference, other)) continue;
			const [excluded, wanted] = reference.negated ? [reference, other] : [other, reference];
			if (covers(after(excluded), after(wanted)) && !covers(excluded, wanted))
				return { reference, wanted: after(wanted) };
		}
		return [];
	});
}
