import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isList, isRecord } from "../../base/values";
import { findDefinition } from "../../domain/fields/definition";
import type { OwningStep } from "../../domain/fields/jobs";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation, Step } from "../../vault/changes/job";
import { settingsSteps } from "../../vault/changes/settings-step";
import type { FieldRename } from "../../vault/hooks";
import type { Settings } from "../../vault/settings";
import { classFieldEdits, storedFieldsOf } from "./class-file";
import type { Classes } from "./classes";
import { FIELD_SETTINGS } from "./settings";
import { definitionTree, idOf, namesOf, parentIdOf } from "./stored-fields";

/** Renames the definition that `field` leads to, in place. */
export function renameStoredField(fields: readonly unknown[], field: string, newKey: string): void {
	const { id, name } = findDefinition(definitionTree(fields), field) ?? {};
	const stored = fields.filter(isRecord).find((each) => idOf(each) === id && String(each.name) === name);
	if (!stored || name === newKey) return;
	if (
		fields.some((each) => isRecord(each) && each.name === newKey && parentIdOf(each) === parentIdOf(stored))
	)
		throw new InputError(outcome("definition-exists", { field: newKey }));
	// The children of a definition without an id refer to it by name, so the old name becomes its id.
	if (!stored.id && fields.some((each) => isRecord(each) && String(each.path).includes(String(id))))
		stored.id = id;
	stored.name = newKey;
}

/** Renames the field in the definitions and `excludes` of class files. Their own keys, such as `icon`, are not fields. */
export function classRenameStep(classes: Classes, { field, newKey, paths }: FieldRename): OwningStep {
	const inDefinitions: Operation = ({ note }) =>
		findDefinition(definitionTree(storedFieldsOf(note)), field)
			? classFieldEdits(note, (fields) => renameStoredField(fields, field, newKey))
			: [];
	const inExcludes: Operation = ({ note, text }) =>
		namesOf(note.frontmatter?.excludes).includes(field)
			? frontmatterEdits(text, (properties) => {
					const names = namesOf(properties.excludes).map((name) => (name === field ? newKey : name));
					properties.excludes = isList(properties.excludes) ? names : names.join(", ");
				})
			: [];
	return {
		group: "Classes",
		paths: classes.all().flatMap(({ path }) => ((paths?.has(path) ?? true) ? path : [])),
		operation: (source) => inTurn(source, [inDefinitions, inExcludes]),
		ownsKeys: true,
	};
}

/** A preset applies to the whole vault, so it follows only a rename that does too. */
export function presetRenameSteps(settings: Settings, { field, newKey, paths }: FieldRename): Step[] {
	if (paths) return [];
	return settingsSteps(settings, FIELD_SETTINGS, (current) => {
		const presets = structuredClone(current.presets);
		renameStoredField(presets, field, newKey);
		return JSON.stringify(presets) === JSON.stringify(current.presets) ? {} : { presets };
	});
}
