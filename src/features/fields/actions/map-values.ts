import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, mappingParam } from "../../../domain/actions/param-types";
import { askForField, FieldSuggestions } from "./dialog-parts";
import { mapValuesJob, ownFieldFacts } from "./jobs";
import { requestIn } from "./notes";

export const mapValues = defineAction({
	id: "fields.mapValues",
	title: "Rename or merge a field's values",
	params: {
		field: fieldParam(),
		mapping: mappingParam({
			label: "Values",
			description: "Each old value with its new one, as old=new or a JSON object. null removes a value",
		}),
	},
	args: ["field", "mapping"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ownFieldFacts,
	job: (core, { field, mapping }, context) =>
		mapValuesJob(core, requestIn(core, field, context.scope), Object.entries(mapping), {
			...context,
			isRename: true,
		}),
	offers: [
		{
			in: "palette",
			id: "rename-field-values",
			name: "Rename or merge a field's values",
			asks: [askForField("Field")],
		},
	],
	dialog: {
		title: ({ known }) => `Rename values of “${known.field}”`,
		button: "Rename",
		inputs({ core, place, known }) {
			const suggestions = new FieldSuggestions(core, place);
			suggestions.valuesOf(known.field);
			return { mapping: { suggestions: ({ field }) => suggestions.valuesOf(field) } };
		},
		prompt: ({ mapping }) =>
			mapping
				? undefined
				: "Type each old value once, with its new value. To merge values, give them the same one.",
	},
});
