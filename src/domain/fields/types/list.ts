import { parseInlineList } from "../../../syntax/fields";
import { defineFieldType, type FieldType, type FieldTypeName } from "./field-type";

/** Makes a type that holds a list. Each item is edited and validated by the type `itemType`. */
export function defineListType(itemType: FieldTypeName, type: Partial<FieldType>): FieldType {
	return defineFieldType({
		control: "list",
		icon: () => "list",
		itemType,
		parse: (text) => parseInlineList(text.trim()),
		defaultValue: ({ options }) => options.default ?? [],
		...type,
	});
}
