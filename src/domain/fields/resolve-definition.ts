import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import { isNameStep, parseFieldPath } from "../../syntax/fields";
import {
	define,
	type DefinitionSource,
	definitionsFor,
	findDefinition,
	inferDefinition,
	itemDefinition,
} from "./definition";
import { fieldTypeOf, isFieldTypeName } from "./types";
import { alternativesTo, type TypeChoice } from "./types/alternatives";
import { type FieldDefinition, type FieldTypeName, isGuessed, type TypeOrigin } from "./types/field-type";
import { inferType } from "./types/infer";
import { valueText } from "./values";
import { vaultTypesOf } from "./vault-types";

/** How to edit one field of one file, and where that comes from. */
export interface ResolvedDefinition {
	definition: FieldDefinition;
	origin: TypeOrigin;
	/** Whether the type was only concluded from values, so that the user may choose another. */
	isGuess: boolean;
	/** The types that the user may choose, with the guessed one among them. Empty unless the type is a guess. */
	alternatives: readonly TypeChoice[];
}

/**
 * The one place that decides a field's type. It asks the file's classes, the presets, Obsidian's property types and
 * the vault's other notes, in that order, and only then looks at `value`.
 */
export function resolveDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
	value?: unknown,
): ResolvedDefinition {
	const definition = fitToValue(
		declaredDefinition(core, path, field) ?? usualDefinition(core, path, field, value),
		value,
	);
	const { origin = "value" } = definition;
	const isGuess = isGuessed(definition);
	const isOffered = ({ type }: TypeChoice): boolean => type === definition.type || canShow({ type }, value);
	const alternatives = isGuess ? alternativesTo(definition.type).filter(isOffered) : [];
	return { definition, origin, isGuess, alternatives };
}

/** The definition alone, for a caller that offers no choice of type. */
export function definitionOf(
	core: DefinitionSource,
	path: string,
	field: string,
	value?: unknown,
): FieldDefinition {
	return resolveDefinition(core, path, field, value).definition;
}

/** A guessed definition with the type that the user has chosen in its place. */
export function withChosenType(definition: FieldDefinition, type: string): FieldDefinition {
	return { ...definition, type, origin: "user" };
}

/** What a class, a preset or Obsidian says about a file's field, if any of them does. It is never a guess. */
export function declaredDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
): FieldDefinition | undefined {
	const defined = findDefinition(definitionsFor(core, path), field);
	if (defined) return { ...defined, origin: defined.className === undefined ? "preset" : "class" };
	const assigned = vaultTypesOf(core)?.assigned;
	return definitionByType(field, "obsidian", (name) => assigned?.typeOf(name));
}

function usualDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
	value: unknown,
): FieldDefinition {
	const used = vaultTypesOf(core)?.used;
	const usual = definitionByType(field, "vault", (name) => used?.commonType(name, path));
	return usual ?? inferDefinition(field, value);
}

/** A field that ends in a position, such as `tags[0]`, gets the type of its list's items. */
function definitionByType(
	field: string,
	origin: TypeOrigin,
	typeOf: (name: string) => FieldTypeName | undefined,
): FieldDefinition | undefined {
	const last = parseFieldPath(field).at(-1);
	const isItem = !!last && last.from > 0 && !isNameStep(last);
	const type = typeOf(isItem ? field.slice(0, last.from).replace(/\.$/, "") : field);
	const definition = type && define(field, type, { origin });
	return definition && isItem ? itemDefinition(definition) : definition;
}

function canShow(definition: Pick<FieldDefinition, "type">, value: unknown): boolean {
	const { shape } = fieldTypeOf(definition);
	const hasShape = (item: unknown): boolean =>
		isEmptyValue(item) || (!isList(item) && isRecord(item) === (shape === "object"));
	return isFieldTypeName(definition.type) && (shape === "any" || itemsOf(value).every(hasShape));
}

/** Replaces the type by an inferred one if it is unknown, or if its control could not show all of this value. */
export function fitToValue(definition: FieldDefinition, value: unknown): FieldDefinition {
	// A toggle opens no editor, so a click would replace a value such as `maybe` unseen.
	const wouldHide =
		(definition.origin === "obsidian" || definition.origin === "vault") &&
		fieldTypeOf(definition).quickEdit === "toggle" &&
		!itemsOf(value).every((item) => /^(true|false)$/i.test(valueText(item)));
	const fits = canShow(definition, value) && !wouldHide;
	return fits ? definition : { ...definition, type: inferType(value), origin: "value" };
}
