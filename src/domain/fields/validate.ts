import { isEmptyValue, isList, itemsOf } from "../../base/values";
import type { Platform } from "../../vault/platform";
import { type FieldDefinition, holdsList, itemDefinition, listItemsOf } from "./definition";
import { fieldTypeOf } from "./types";
import { valueText } from "./values";

/**
 * Says in a sentence why a value does not suit its field, or returns undefined if it does. An empty value suits every
 * field. The fields inside an object are not checked.
 */
export function valueProblem(
	moment: Platform["moment"],
	definition: FieldDefinition,
	value: unknown,
	choices?: readonly string[],
): string | undefined {
	if (fieldTypeOf(definition).requiresList && !isList(value) && !isEmptyValue(value))
		return "It is not a list.";
	const context = { moment, definition: itemDefinition(definition), choices };
	const itemType = fieldTypeOf(context.definition);
	// Text that is one of the choices is a single item, even if it has a comma.
	const splitsAtCommas = holdsList(definition) && !choices?.includes(valueText(value));
	for (const item of splitsAtCommas ? listItemsOf(value) : itemsOf(value)) {
		const problem = isEmptyValue(item) ? undefined : itemType.validate(item, context);
		if (problem) return `“${valueText(item)}” ${problem}.`;
	}
	return undefined;
}
