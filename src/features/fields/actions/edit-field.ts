import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { counted } from "../../../base/words";
import { defineAction } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { choiceParam, fieldParam, pathsParam, valueParam } from "../../../domain/actions/param-types";
import { listedChoices } from "../../../domain/fields/choices";
import {
	definitionsFor,
	type FieldDefinition,
	findDefinition,
	holdsList,
	isReadOnly,
	valueFromText,
} from "../../../domain/fields/definition";
import { fieldJob } from "../../../domain/fields/jobs";
import { valueProblem } from "../../../domain/fields/validate";
import { valueText } from "../../../domain/fields/values";
import type { Core } from "../../../vault/core";
import { expandPaths } from "../../../vault/index/scope";
import { Classes } from "../classes";
import { fieldsIn } from "./field-names";

const CHANGES = { set: "Set", append: "Append", replace: "Replace", remove: "Remove" };

/** In a class file, a field's name stands for its definition, so those count only if nothing else was chosen. */
function notesIn(core: Core, paths: readonly string[] = []): string[] {
	const classes = new Classes(core);
	const all = expandPaths(core.index, paths);
	const notes = all.filter((path) => !classes.isClassFile(path));
	return notes.length > 0 ? notes : all;
}

function definitionIn(core: Core, notes: readonly string[], field = ""): FieldDefinition | undefined {
	return findDefinition(definitionsFor(core, notes[0] ?? ""), field);
}

/** What is still to be given for this change, if anything. */
function lacking({
	change,
	old,
	value,
}: {
	change?: string;
	old?: unknown;
	value?: unknown;
}): "old" | "value" | undefined {
	if (change === "replace" && old === undefined) return "old";
	return change !== "remove" && value === undefined ? "value" : undefined;
}

export const editField = defineAction({
	id: "fields.edit",
	title: "Set, append, replace or remove a value in many notes",
	params: {
		paths: pathsParam(),
		field: fieldParam(),
		change: optional(
			choiceParam({ label: "Action", description: "What to do with the value" }, CHANGES),
			"set",
		),
		old: optional(valueParam({ label: "Old value", description: "The value to replace" })),
		value: optional(
			valueParam({ label: "Value", description: "The value. Without one, remove takes the whole field" }),
		),
	},
	args: ["paths", "field"],
	job(core, params) {
		const { paths, field, change: kind, old, value: given } = params;
		if (lacking(params)) throw new InputError(`The parameter “${lacking(params)}” is missing.`);
		if (old !== undefined && kind !== "replace")
			throw new InputError(
				"The parameter “old” goes only with the change “replace”. To remove one value, give it as “value”.",
			);
		const notes = notesIn(core, paths);
		const definition = definitionIn(core, notes, field);
		if (definition && isReadOnly(definition)) throw new InputError(`“${field}” is read-only.`);
		const isSplit = definition && holdsList(definition) && kind === "set" && typeof given !== "object";
		const value = isSplit ? valueFromText(definition, valueText(given)) : given;
		const problem =
			definition &&
			kind !== "remove" &&
			valueProblem(core.platform.moment, definition, value, listedChoices(definition));
		const job = fieldJob(core, notes, { field, change: { kind, old, value } });
		return { ...job, warnings: problem ? [outcome("invalid-value", { problem })] : [] };
	},
	// The feature adds the menu item itself, beside the fields of a single note.
	offers: [
		{
			in: "palette",
			id: "edit-field-in-folder",
			name: "Edit a field in a folder",
			asks: [{ pick: "folder", withRoot: true }],
		},
	],
	dialog: {
		title: ({ core, place }) => `Edit a field in ${counted(notesIn(core, place?.paths).length, "note")}`,
		button: (_, { change = "set" }) => CHANGES[change],
		inputs({ core, place }) {
			const notes = notesIn(core, place?.paths);
			let names: string[] = [];
			void fieldsIn(core, notes).then((found) => (names = found));
			return {
				field: { suggestions: () => names },
				old: { isShown: ({ change }) => change === "replace" },
				value: {
					placeholder: "Text, a number or [a, list]. Empty removes the whole field",
					suggestions({ field }) {
						const definition = definitionIn(core, notes, field);
						return (definition && listedChoices(definition)) ?? [];
					},
				},
			};
		},
		prompt(typed) {
			if (typed.field === undefined) return "Name the field, such as status or Person.City.";
			return lacking(typed) && "Type the value.";
		},
	},
});
