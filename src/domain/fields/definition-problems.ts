import { isEmptyValue, isList } from "../../base/values";
import { foldCase } from "../../base/words";
import type { Platform } from "../../vault/platform";
import { defaultValueOf, type FieldDefinition, holdsList } from "./definition";
import { fieldTypeOf, isFieldTypeName } from "./types";
import { type ChoiceLookup, listedLimit, valueProblem } from "./validate";

/** Says in sentences what is wrong with one definition. The fields inside it are not checked. */
export function definitionProblems(
	moment: Platform["moment"],
	definition: FieldDefinition,
	limitOf: ChoiceLookup = listedLimit,
): string[] {
	const type = fieldTypeOf(definition);
	const problems = type.optionProblems({ moment, definition });
	if (type.shape === "scalar" && isFieldTypeName(definition.type) && definition.children.length > 0)
		problems.push("It has fields inside it, which only an object or a list of objects can have.");
	// A default cannot be judged by options that are wrong themselves.
	if (problems.length > 0 || isEmptyValue(definition.options.default)) return problems;
	const value = defaultValueOf(definition);
	const problem =
		isList(value) && !holdsList(definition) && type.shape !== "any"
			? "It is a list, and the field holds one value."
			: valueProblem(moment, definition, value, limitOf(definition));
	return problem ? [`The default does not suit the field. ${problem}`] : [];
}

/** What is wrong with these definitions and those inside them. Each sentence starts with the field's name. */
export function treeProblems(
	moment: Platform["moment"],
	definitions: readonly FieldDefinition[],
	prefix = "",
): string[] {
	const names = new Set<string>();
	return definitions.flatMap((definition) => {
		const field = prefix + definition.name;
		const problems = definitionProblems(moment, definition);
		if (names.has(foldCase(definition.name))) problems.push("It is defined twice.");
		names.add(foldCase(definition.name));
		return [
			...problems.map((problem) => `“${field}”: ${problem}`),
			...treeProblems(moment, definition.children, `${field}.`),
		];
	});
}
