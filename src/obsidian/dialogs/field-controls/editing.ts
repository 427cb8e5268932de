import type { Component } from "obsidian";
import { InputError } from "../../../base/errors";
import { choicesOf, nextChoice } from "../../../domain/fields/choices";
import {
	definitionOf,
	type FieldDefinition,
	fitToValue,
	isReadOnly,
} from "../../../domain/fields/definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { isTrue } from "../../../domain/fields/values";
import type { FeatureContext } from "../../context/feature-context";
import type { EditedField } from "./control";
import { isEditedAsList } from "./value-control";

export interface EditOptions {
	/** The note that holds the field. */
	path: string;
	field: string;
	value: unknown;
	/** By default what the note's class or a preset says, or else what the value suggests. */
	definition?: FieldDefinition;
	/** Whether it is an inline field. By default this is looked up in the index. */
	isInline?: boolean;
	/** Saves even a value that was left as it is, as a new field needs. */
	savesUnchanged?: boolean;
	/** An editor in place closes when this component unloads. The default is the feature. */
	owner?: Component;
	/** If it throws or rejects, the reason is shown and the editor stays. */
	onSave(value: unknown): unknown;
	/** Called once, however the editing ends. */
	onClose?(): void;
}

export function editedFieldOf(context: FeatureContext, options: EditOptions): EditedField {
	const { path, field, value, definition } = options;
	const { core } = context;
	return {
		context,
		path,
		field,
		value,
		definition: definition ? fitToValue(definition, value) : definitionOf(core, path, field, value),
		isInline: options.isInline ?? core.index.record(path)?.fields.some(({ key }) => key === field),
	};
}

export function needsNoEditor({ definition, value }: EditedField): boolean {
	return (
		isReadOnly(definition) ||
		(fieldTypeOf(definition).quickEdit !== undefined && !isEditedAsList(definition, value))
	);
}

/** Toggles a boolean, steps a cycle, or says why the field cannot be edited. */
export function editAtOnce(
	{ context, definition, path, field, value }: EditedField,
	options: EditOptions,
): void {
	context.runs.attempt(async () => {
		try {
			if (isReadOnly(definition))
				throw new InputError(`“${field}” is a ${definition.type} field, which is read-only in Tagsmith.`);
			if (fieldTypeOf(definition).quickEdit === "toggle") return await options.onSave(!isTrue(value));
			const { values, problem } = await choicesOf(context.core, definition, path, field);
			if (problem ?? values.length === 0) throw new InputError(problem ?? `“${field}” has no choices.`);
			return await options.onSave(nextChoice(definition, values, value));
		} finally {
			options.onClose?.();
		}
	});
}

/** On a button, and while a character is being composed, Enter means something else. */
export function isSaveKey({ key, shiftKey, isComposing, targetNode }: KeyboardEvent): boolean {
	return key === "Enter" && !shiftKey && !isComposing && targetNode?.nodeName !== "BUTTON";
}
