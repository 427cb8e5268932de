import { holderOf } from "../../../syntax/frontmatter/tags";
import { withoutHash } from "../../../syntax/tag-name";
import { scalarOf } from "../values";
import { defineFieldType, type FieldDefinition, type FieldType, type FieldTypeName } from "./field-type";

/** An item in quotes, or else the text up to the next comma that is outside a link. */
const ITEM = /\s*(?:"((?:\\.|[^"\\])*)"\s*(?:,|$)|((?:\[\[[^[\]]*\]\]|\[[^[\]]*\]\([^()]*\)|[^,])*),?)/g;

/** Splits text at its commas, and tags at spaces too. An item is a number only if that keeps its spelling. */
function parse(text: string, _old?: unknown, definition?: FieldDefinition): unknown[] {
	const holder = definition && holderOf(definition.name);
	if (holder === "tags")
		return text
			.split(/[\s,]+/)
			.map(withoutHash)
			.filter(Boolean);
	return Array.from(text.matchAll(ITEM)).flatMap(([, quoted, bare = ""]) => {
		if (quoted !== undefined) return quoted.replace(/\\(["\\])/g, "$1");
		const item = bare.trim();
		return item === "" ? [] : holder ? item : scalarOf(item);
	});
}

/** Makes a type that holds a list. Each item is edited and validated by the type `itemType`. */
export function defineListType(itemType: FieldTypeName, type: Partial<FieldType>): FieldType {
	return defineFieldType({
		control: "list",
		icon: () => "list",
		itemType,
		parse,
		defaultValue({ options: { default: value } }) {
			return typeof value === "string" ? parse(value) : (value ?? []);
		},
		...type,
	});
}
