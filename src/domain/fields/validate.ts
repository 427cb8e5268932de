import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import { findKeyOrAlias } from "../../syntax/fields";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import { holderOf } from "../../syntax/frontmatter/tags";
import { isTagName, tagKey, tagNameProblem, withoutHash } from "../../syntax/tag-name";
import type { Platform } from "../../vault/platform";
import { listedChoices } from "./choices";
import {
	type DefinitionSource,
	type FieldDefinition,
	holdsList,
	isReadOnly,
	itemDefinition,
	listItemsOf,
	optionOf,
} from "./definition";
import { declaredDefinition } from "./resolve-definition";
import { fieldTypeOf } from "./types";
import { valueText } from "./values";

/**
 * Says in a sentence why a value does not suit its field, or returns undefined if it does. An empty value suits every
 * field, and so does a template's placeholder. The fields inside an object are not checked.
 */
export function valueProblem(
	moment: Platform["moment"],
	definition: FieldDefinition,
	value: unknown,
	choices?: readonly string[],
): string | undefined {
	if (!isList(value) && holdsPlaceholder(value)) return undefined;
	if (fieldTypeOf(definition).requiresList && !isList(value) && !isEmptyValue(value))
		return "It is not a list.";
	const context = { moment, definition: itemDefinition(definition), choices };
	const itemType = fieldTypeOf(context.definition);
	// Text that is one of the choices is a single item, even if it has a comma.
	const splitsAtCommas = holdsList(definition) && !choices?.includes(valueText(value));
	for (const item of splitsAtCommas ? listItemsOf(value) : itemsOf(value)) {
		const problem =
			isEmptyValue(item) || holdsPlaceholder(item) ? undefined : itemType.validate(item, context);
		if (problem) return `“${valueText(item)}” ${problem}.`;
	}
	return undefined;
}

/** Names the first item of the property `tags` that is no tag, or that repeats an earlier one. */
function tagsProblem(value: unknown): string | undefined {
	const keys = new Set<string>();
	for (const item of typeof value === "string" && !holdsPlaceholder(value)
		? value.split(/[\s,]+/)
		: itemsOf(value)) {
		if (isEmptyValue(item) || holdsPlaceholder(item)) continue;
		const name = withoutHash(valueText(item));
		if (!isTagName(name)) return `“${name}” is not a tag. ${tagNameProblem(name)}`;
		if (keys.has(tagKey(name))) return `“${name}” is there twice.`;
		keys.add(tagKey(name));
	}
	return undefined;
}

/** Gives the only values that a field takes, if it is limited to some and they are known. */
export type ChoiceLookup = (definition: FieldDefinition) => readonly string[] | undefined;

/** The limit that a definition spells out itself, which needs no file to be read. */
export function listedLimit(definition: FieldDefinition): string[] | undefined {
	return definition.options.allowOthers ? undefined : listedChoices(definition);
}

/** Warns of each way in which a new value breaks what a class, a preset or Obsidian says about a file's field. */
export function valueWarnings(
	core: DefinitionSource & { platform: Pick<Platform, "moment"> },
	path: string,
	field: string,
	value: unknown,
	limitOf: ChoiceLookup = listedLimit,
): Outcome[] {
	const declared = declaredDefinition(core, path, field);
	if (!declared) return [];
	const { className, origin } = declared;
	// The fields that features define, such as those of tag types, may have several values.
	const isStrict = declared.id !== undefined || origin === "obsidian";
	const problemOf = (definition: FieldDefinition, given: unknown): string | undefined => {
		if (isReadOnly(definition)) return "It is computed, so the value will be replaced.";
		if (isEmptyValue(given))
			return optionOf(definition, "required") === true ? "It needs a value." : undefined;
		if (
			itemsOf(given).length > 1 &&
			!holdsList(definition) &&
			fieldTypeOf(definition).shape !== "any" &&
			isStrict
		)
			return "It holds one value, and this is a list.";
		return valueProblem(core.platform.moment, definition, given, limitOf(definition));
	};
	const visit = (definition: FieldDefinition, name: string, given: unknown): Outcome[] => {
		const problem =
			problemOf(definition, given) ?? (holderOf(name) === "tags" ? tagsProblem(given) : undefined);
		if (problem)
			return [
				outcome("value-breaks-definition", {
					field: name,
					problem,
					className,
					isObsidian: origin === "obsidian",
				}),
			];
		return itemsOf(given)
			.filter(isRecord)
			.flatMap((item) =>
				definition.children.flatMap((child) => {
					const key = findKeyOrAlias(item, child.name);
					if (isReadOnly(child)) return [];
					return visit(child, `${name}.${child.name}`, key === undefined ? undefined : item[key]);
				}),
			);
	};
	return distinctOutcomes(visit(declared, field, value));
}
