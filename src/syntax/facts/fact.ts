import type { Span } from "../../base/text";

export type FactKind =
	"tag" | "property" | "field" | "link" | "comment" | "code" | "command" | "heading" | "task" | "blockId";

/** One thing that a note says. */
export interface Fact extends Span {
	kind: FactKind;
	/** A tag's name, one value or list item as it is spelled, a link as it is written. Undefined for a field's key. */
	text: string | undefined;
	/** For a fact of a property or a field, the keys that lead to it. List positions are left out. */
	keys?: readonly string[];
	/** Where it stands. A field of a list item that is not a task belongs to the body, as it does for Dataview. */
	place: "properties" | "body" | "task" | "block";
}

/** Equal for facts that are the same. A comment stays the same when it comes to stand beside another property. */
export function identityOf({ kind, place, keys = [], text }: Fact): string {
	const owner = kind === "comment" ? "" : keys.join("\0");
	return `${kind}\0${place}\0${owner}${text === undefined ? "" : `\n${text}`}`;
}
