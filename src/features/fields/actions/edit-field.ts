import { InputError } from "../../../base/errors";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { choiceParam, fieldParam, pathsParam, valueParam } from "../../../domain/actions/param-types";
import { scopeOf } from "../../../vault/index/scope";
import { FieldSuggestions, placeName } from "./dialog-parts";
import { deleteFieldJob, mapValuesJob, ownFieldFacts, setOwnFieldJob } from "./jobs";
import { requestIn } from "./notes";

const CHANGES = { set: "Set", append: "Append", replace: "Replace", remove: "Remove" };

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
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ownFieldFacts,
	job(core, params, context) {
		const { paths, field, change: kind, old, value } = params;
		if (lacking(params)) throw new InputError(`The parameter “${lacking(params)}” is missing.`);
		if (old !== undefined && kind !== "replace")
			throw new InputError(
				"The parameter “old” goes only with the change “replace”. To remove one value, give it as “value”.",
			);
		const request = requestIn(core, field, paths);
		if (context.scope) {
			const isInside = scopeOf(core.index, context.scope);
			request.notes = request.notes.filter(isInside);
			request.scope = new Set([...(request.scope ?? core.index.filePaths())].filter(isInside));
		}
		if (kind === "set" || kind === "append") return setOwnFieldJob(core, request, kind, value);
		if (value === undefined) return deleteFieldJob(core, request, { ...context, isEdit: true });
		const [from, to] = kind === "replace" ? [old, value] : [value, null];
		return mapValuesJob(core, request, [[from, to]], {
			...context,
			isRename: !request.scope,
			splitsText: true,
		});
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
		title: ({ core, place }) => `Edit a field in ${placeName(core, place)}`,
		button: (_, { change = "set" }) => CHANGES[change],
		inputs({ core, place }) {
			const suggestions = new FieldSuggestions(core, place);
			return {
				field: { suggestions: () => suggestions.names },
				old: {
					isShown: ({ change }) => change === "replace",
					suggestions: ({ field }) => suggestions.valuesOf(field),
				},
				value: {
					placeholder: "Text, a number or [a, list]. Empty removes the whole field",
					suggestions: ({ field }) => suggestions.valuesOf(field),
				},
			};
		},
		prompt(typed) {
			if (typed.field === undefined) return "Name the field, such as status or Person.City.";
			return lacking(typed) && "Type the value.";
		},
	},
});
