// What a value that a caller gave means in one note, by the definition that the field has there.
import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { forEachPaced } from "../../../base/pacing";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../../base/values";
import { sourcedChoices } from "../../../domain/fields/choices";
import {
	defaultItemOf,
	type FieldDefinition,
	holdsList,
	isReadOnly,
	itemDefinition,
	valueFromText,
} from "../../../domain/fields/definition";
import { declaredDefinition, definitionOf } from "../../../domain/fields/resolve-definition";
import { readTypedText, TypedText } from "../../../domain/fields/typed-text";
import { fieldTypeOf } from "../../../domain/fields/types";
import { type ChoiceLookup, listedLimit, valueWarnings } from "../../../domain/fields/validate";
import { valueText } from "../../../domain/fields/values";
import { vaultTypesOf } from "../../../domain/fields/vault-types";
import { findKeyOrAlias, isWildcardField } from "../../../syntax/fields";
import { holdsPlaceholder } from "../../../syntax/frontmatter/commands";
import type { Source } from "../../../vault/changes/job";
import type { Core } from "../../../vault/core";
import { allDefinitions } from "../stored-fields";
import { ownValue } from "./notes";

/** Loads the notes of choices that the definitions of a field name in these notes. */
async function loadLimits(core: Core, notes: readonly string[], field: string): Promise<ChoiceLookup> {
	const noteOf = ({ options }: FieldDefinition): string | undefined =>
		options.sourceType === "ValuesListNotePath" && !options.allowOthers
			? valueText(options.valuesListNotePath)
			: undefined;
	const sources = new Map<string, FieldDefinition>();
	await forEachPaced(core.platform, notes, (path) => {
		const declared = declaredDefinition(core, path, field);
		for (const each of declared ? allDefinitions([declared]) : []) {
			const note = noteOf(each);
			if (note !== undefined) sources.set(note, each);
		}
	});
	const choices = new Map<string | undefined, string[] | undefined>();
	// The vault check reports a note of choices that cannot be read.
	for (const [note, definition] of sources)
		choices.set(note, await sourcedChoices(core, definition, "").catch(() => undefined));
	return (definition) => choices.get(noteOf(definition)) ?? listedLimit(definition);
}

/** Reads and checks the values that are given for one field, in each note by that note's own definition. */
export class GivenValues {
	private constructor(
		private readonly core: Core,
		private readonly field: string,
		private readonly limitOf: ChoiceLookup,
	) {}

	static async for(
		core: Core,
		notes: readonly string[],
		field: string,
		given: readonly unknown[] = [],
	): Promise<GivenValues> {
		// Only typed text is read by a guessed type, and guessing looks at every note.
		if (given.some((each) => each instanceof TypedText))
			await vaultTypesOf(core)?.used.catchUp(core.platform);
		return new GivenValues(core, field, await loadLimits(core, notes, field));
	}

	/** The value for the whole field. A script's text becomes a list where the field is known to hold one. */
	whole(path: string, given: unknown): unknown {
		const declared = declaredDefinition(this.core, path, this.field);
		if (given instanceof TypedText && given.isExact)
			return declared && isPlainList(declared) ? itemsOf(given.text) : given.text;
		if (typeof given === "string" && holdsPlaceholder(given)) return given;
		const text = given instanceof TypedText ? given.text : given;
		if (typeof text !== "string") return declared && isPlainList(declared) && isScalar(text) ? [text] : text;
		if (declared && isPlainList(declared) && this.limitOf(declared)?.includes(text)) return [text];
		if (given instanceof TypedText) return readTypedText(this.definition(path), text, this.oldValue(path));
		return declared && isPlainList(declared) && text !== "" ? valueFromText(declared, text) : text;
	}

	/** The value that takes the place of one item, or of a single value. */
	item(path: string, given: unknown): unknown {
		if (!(given instanceof TypedText)) return given;
		const [old] = itemsOf(ownValue(this.core, path, this.field));
		return readTypedText(itemDefinition(this.definition(path)), given.text, old);
	}

	/** The items to add to a list. A new object gets the defaults of the fields that it lacks. */
	newItems(path: string, given: unknown): unknown[] {
		const declared = declaredDefinition(this.core, path, this.field);
		const isSplit = given instanceof TypedText && holdsList(this.definition(path));
		const defaults = Object.entries((declared && defaultItemOf(declared)) ?? {});
		return itemsOf(isSplit ? this.whole(path, given) : this.item(path, given)).map((item) =>
			isRecord(item) && defaults.length > 0
				? {
						...item,
						...Object.fromEntries(defaults.filter(([key]) => findKeyOrAlias(item, key) === undefined)),
					}
				: item,
		);
	}

	/** Warns if the value breaks the field's definition in this note, unless the note is a template. */
	check(source: Source, value: unknown): void {
		if (source.note.kind === "template") return;
		const path = source.shadowOf ?? source.path;
		for (const warning of valueWarnings(this.core, path, this.field, value, this.limitOf))
			source.warn(warning);
	}

	/** As `check`, for items that are added. Beside its old value, they are too many for a field that holds one. */
	checkAdded(source: Source, items: readonly unknown[]): void {
		const path = source.shadowOf ?? source.path;
		const old = this.isKnownList(path) ? [] : itemsOf(ownValue(this.core, path, this.field));
		this.check(source, [...old, ...items]);
	}

	/** As `check`, for the value that takes the place of one item. */
	checkItem(source: Source, item: unknown): void {
		const isInList = this.isKnownList(source.shadowOf ?? source.path);
		this.check(source, isInList ? itemsOf(item) : item);
	}

	/** Whether the value is one of the choices that the field's definition spells out. */
	isListedChoice(path: string, value: unknown): boolean {
		const declared = declaredDefinition(this.core, path, this.field);
		return !!declared && !!listedLimit(declared)?.includes(valueText(value));
	}

	isReadOnly(path: string): boolean {
		const declared = declaredDefinition(this.core, path, this.field);
		return !!declared && isReadOnly(declared);
	}

	refuseReadOnly(path: string): void {
		if (this.isReadOnly(path)) throw new InputError(outcome("field-read-only", { field: this.field }));
	}

	private isKnownList(path: string): boolean {
		const declared = declaredDefinition(this.core, path, this.field);
		return !!declared && holdsList(declared);
	}

	/** A wildcard reads as a list, although a new value is meant for each of its places. */
	private oldValue(path: string): unknown {
		const { core, field } = this;
		const value = ownValue(core, path, field);
		return isList(value) && isWildcardField(core.index.fieldsOf(path), field) ? value[0] : value;
	}

	private definition(path: string): FieldDefinition {
		const { core, field } = this;
		const declared = declaredDefinition(core, path, field);
		if (declared) return declared;
		const guessed = definitionOf(core, path, field, this.oldValue(path));
		// A repeated inline key reads as a list too, and a list of one item would take all its other lines away.
		const isInline = core.index
			.record(path)
			?.fields.some(({ key, inTask }) => !inTask && findKeyOrAlias({ [key]: true }, field));
		return isInline ? itemDefinition(guessed) : guessed;
	}
}

function isPlainList(definition: FieldDefinition): boolean {
	return holdsList(definition) && fieldTypeOf(definition).shape === "scalar";
}

function isScalar(value: unknown): boolean {
	return typeof value !== "object" && !isEmptyValue(value);
}
