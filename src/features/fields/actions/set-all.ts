import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, valueParam } from "../../../domain/actions/param-types";
import { FieldSuggestions, placeName } from "./dialog-parts";
import { ownFieldFacts, setOwnFieldJob } from "./jobs";
import { requestIn } from "./notes";

export const setAll = defineAction({
	id: "fields.setAll",
	title: "Set a field in every note",
	params: {
		field: fieldParam(),
		value: valueParam({ label: "Value", description: "Text, a number, true or false, or a [list]" }),
	},
	args: ["field", "value"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ownFieldFacts,
	job: (core, { field, value }, { scope }) =>
		setOwnFieldJob(core, requestIn(core, field, scope), "set", value),
	offers: [
		{
			in: "palette",
			id: "set-field-in-folder",
			name: "Set a field in every note of a folder",
			asks: [{ pick: "folder", withRoot: true }],
		},
	],
	dialog: {
		title: ({ core, place }) => `Set a field in ${placeName(core, place)}`,
		button: "Set",
		inputs({ core, place }) {
			const suggestions = new FieldSuggestions(core, place);
			return {
				field: { suggestions: () => suggestions.names },
				value: {
					placeholder: "Text, a number or [a, list]",
					suggestions: ({ field }) => suggestions.valuesOf(field),
				},
			};
		},
	},
});
