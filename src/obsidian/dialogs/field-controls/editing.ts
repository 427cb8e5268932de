import type { Component } from "obsidian";
import { InputError } from "../../../base/errors";
import { choicesOf, nextChoice } from "../../../domain/fields/choices";
import { type FieldDefinition, isReadOnly } from "../../../domain/fields/definition";
import type { EnteredChange } from "../../../domain/fields/entered-change";
import { fitToValue, resolveDefinition } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { isTrue } from "../../../domain/fields/values";
import { fieldsOf, readField } from "../../../syntax/fields";
import type { FeatureContext } from "../../context/feature-context";
import type { EditedField } from "./control";
import { wholeEntry } from "./entry";
import { isEditedAsList } from "./value-control";
import { ValueSaver } from "./value-saver";

export interface EditOptions {
	/** The note that holds the field. */
	path: string;
	field: string;
	/** With its spellings. */
	value: unknown;
	/** By default the field's own, from `resolveDefinition`. */
	definition?: FieldDefinition;
	/** Whether it is an inline field. By default this is looked up in the index. */
	isInline?: boolean;
	/** Saves even a value that was left as it is, as a new field needs. */
	savesUnchanged?: boolean;
	/** An editor in place closes when this component unloads. The default is the feature. */
	owner?: Component;
	/** Reads the stored value again, so that one which has changed meanwhile is not replaced unseen. */
	readCurrent?(): Promise<unknown>;
	/**
	 * A note takes `change`, which leaves alone what the user did not touch. `value` is the whole result. If this throws
	 * or rejects, the reason is shown and the editor stays.
	 */
	onSave(value: unknown, change: EnteredChange): unknown;
	/** Called once, however the editing ends. */
	onClose?(): void;
}

/** Returns a function that gives a file's path at that time, so that an open editor follows a rename of its note. */
export function followPath({ app }: FeatureContext, path: string): () => string {
	const file = app.vault.getFileByPath(path);
	return () => file?.path ?? path;
}

export function editedFieldOf(context: FeatureContext, options: EditOptions): EditedField {
	const { path, field, value, definition } = options;
	const { core } = context;
	const resolved = definition
		? { definition: fitToValue(definition, value), alternatives: [] }
		: resolveDefinition(core, path, field, value);
	const { properties = {}, fields = [] } = core.index.record(path) ?? {};
	const isInline =
		options.isInline ??
		(readField(properties, field) === undefined &&
			readField(fieldsOf(undefined, fields), field) !== undefined);
	return {
		context,
		path,
		field,
		value,
		isInline,
		definition: resolved.definition,
		alternatives: resolved.alternatives,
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
	const save = (next: unknown): Promise<void> => new ValueSaver(options).save(wholeEntry(undefined, next));
	context.runs.attempt(async () => {
		try {
			if (isReadOnly(definition))
				throw new InputError(`“${field}” is a ${definition.type} field, which is read-only in Tagsmith.`);
			if (fieldTypeOf(definition).quickEdit === "toggle") return await save(!isTrue(value));
			const { values, problem } = await choicesOf(context.core, definition, path, field);
			if (problem ?? values.length === 0) throw new InputError(problem ?? `“${field}” has no choices.`);
			return await save(nextChoice(definition, values, value));
		} finally {
			options.onClose?.();
		}
	});
}

/** On a button, and while a character is being composed, Enter means something else. */
export function isSaveKey({ key, shiftKey, isComposing, targetNode }: KeyboardEvent): boolean {
	return key === "Enter" && !shiftKey && !isComposing && targetNode?.nodeName !== "BUTTON";
}
