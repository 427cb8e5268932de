import { meaningOf } from "../../../base/spelling";
import type { Platform } from "../../../vault/platform";
import { scalarOf } from "../values";

/** The types that Tagsmith knows, by Metadata Menu's names. The registry must have an entry for each. */
export type FieldTypeName =
	| "Input"
	| "MultiInput"
	| "Number"
	| "Boolean"
	| "Select"
	| "Multi"
	| "Cycle"
	| "Date"
	| "DateTime"
	| "Time"
	| "File"
	| "MultiFile"
	| "Media"
	| "MultiMedia"
	| "Object"
	| "ObjectList"
	| "Color"
	| "JSON"
	| "YAML"
	| "Lookup"
	| "Formula"
	| "Canvas"
	| "CanvasGroup"
	| "CanvasGroupLink";

/** The controls that can edit a value. The app must have a control for each. */
export type ControlName =
	| "text"
	| "number"
	| "checkbox"
	| "select"
	| "checklist"
	| "date"
	| "file"
	| "media"
	| "color"
	| "object"
	| "list"
	| "json"
	| "yaml"
	| "read-only";

/** The options that only some types have. The form of a definition must have a row for each. */
export type OptionName =
	| "sourceType"
	| "valuesList"
	| "valuesListNotePath"
	| "valuesFromDVQuery"
	| "allowNull"
	| "min"
	| "max"
	| "step"
	| "dateFormat"
	| "defaultInsertAsLink"
	| "linkPath"
	| "dvQueryString"
	| "folders"
	| "embed"
	| "template";

/** Where a field's type comes from. `user` is a type that was chosen in an editor, in place of a guess. */
export type TypeOrigin = "class" | "preset" | "obsidian" | "vault" | "value" | "user";

/** What a class or a preset says about one field. Types and options have Metadata Menu's names. */
export interface FieldDefinition {
	name: string;
	/** A class file may name any type. A field of an unknown type is edited as its value suggests. */
	type: string;
	options: Readonly<Record<string, unknown>>;
	/** The fields of an object, or of each item of an object list. */
	children: readonly FieldDefinition[];
	id?: string;
	/** The class that defines the field. A preset has none. */
	className?: string;
	/** Set once the definition has been chosen for a field of a file. */
	origin?: TypeOrigin;
	/** Whether it stands for one item of a list. */
	isItem?: boolean;
	/** A form shows this in place of the name. */
	label?: string;
	/** A form shows the field only while this is true of the object that the field belongs to. */
	when?: (object: Record<string, unknown>) => boolean;
	placeholder?: string;
	/** Gives the text that is shown for a choice. Values with the same label count as one choice. */
	choiceLabel?: (value: string) => string;
}

/** Where the values come from that are offered for a field. */
export type ChoiceSource =
	| { kind: "none" }
	| { kind: "fixed"; values: readonly string[] }
	/** The options of the definition list them, or name a note or a query that does. */
	| { kind: "definition" }
	| { kind: "files"; accepts: (path: string) => boolean }
	/** Any text is valid, and the values that other notes have are only suggestions. */
	| { kind: "vault" };

/** How a type writes, reads and picks a date or a time. */
export interface DateStyle {
	/** The Moment format for a field without one of its own. `old` is the value that is being replaced. */
	defaultFormat(old: unknown): string;
	/** The formats that are accepted besides the field's own. Without any, ISO 8601 is accepted. */
	otherFormats?: readonly string[];
	/** The type of the HTML input that picks a value, and the format of that input's value. */
	picker: { inputType: string; format: string };
	canLinkToDailyNote: boolean;
}

export interface ValidationContext {
	moment: Platform["moment"];
	definition: FieldDefinition;
	/** The values that the field is limited to, if they are known. */
	choices?: readonly string[] | undefined;
}

export interface ConversionContext extends ValidationContext {
	/** The value that is being replaced. */
	old: unknown;
	isInline: boolean;
}

/** Everything that depends on a field's type. Code outside this folder asks here, and never looks at the name. */
export interface FieldType {
	control: ControlName;
	/** Gives the name of the icon for a field with this value. */
	icon: (value: unknown) => string;
	/** What one value, or one item of a list, must be for the control to show all of it. */
	shape: "scalar" | "object" | "any";
	/** Set for a type that holds a list. */
	itemType?: FieldTypeName;
	/** Whether a lone value is invalid. Otherwise it counts as a list of one item. */
	requiresList: boolean;
	isReadOnly: boolean;
	/** Whether a missing field may be inserted as `key:: value`, and not only in the frontmatter. */
	isAllowedInline: boolean;
	options: readonly OptionName[];
	choices: ChoiceSource;
	/** Set for a type whose value changes at a click, with no editor. */
	quickEdit?: "toggle" | "cycle";
	date?: DateStyle;
	/** What the editor of a new field starts with, if the definition gives no default. */
	initialValue?: unknown;
	/** Reads text that a script or a form gives for the whole field. It never fails. */
	parse(text: string, old: unknown, definition?: FieldDefinition): unknown;
	/** Throws an InputError for typed text that cannot be a value of the type, whatever the definition allows. */
	checkText?(text: string): void;
	/** Turns the text of the type's control into the value to store, or throws an InputError. The default is `parse`. */
	convert?(text: string, context: ConversionContext): unknown;
	/** Says what is wrong with a single value that is not empty, as in "is not a number". */
	validate(value: unknown, context: ValidationContext): string | undefined;
	/** Says in sentences what is wrong with the options of a definition. */
	optionProblems(context: ValidationContext): string[];
	/** Gives the value of a field that is inserted. `defaultOf` does the same for a field inside it. */
	defaultValue(definition: FieldDefinition, defaultOf: (child: FieldDefinition) => unknown): unknown;
}

/** Completes a type. What it leaves out is as for a single value that may be anything. */
export function defineFieldType(type: Pick<FieldType, "control"> & Partial<FieldType>): FieldType {
	return {
		icon: () => "text",
		shape: "scalar",
		requiresList: false,
		isReadOnly: false,
		isAllowedInline: true,
		options: [],
		choices: { kind: "none" },
		parse: parseScalar,
		validate: () => undefined,
		optionProblems: () => [],
		defaultValue: ({ options }) => options.default ?? null,
		...type,
	};
}

/** Whether the type was only concluded from values. */
export function isGuessed({ origin }: FieldDefinition): boolean {
	return origin === "vault" || origin === "value";
}

export function parseScalar(text: string): string | number | boolean | null {
	return text === "" ? null : scalarOf(text);
}

/** Reads an option that has a single value. Older class files hold booleans and numbers as text. */
export function optionOf({ options }: FieldDefinition, name: string): string | number | boolean | undefined {
	const value = meaningOf(options[name]);
	if (typeof value === "string") return value === "" ? undefined : scalarOf(value);
	return typeof value === "number" || typeof value === "boolean" ? value : undefined;
}
