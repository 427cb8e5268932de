import { defineAction } from "../../../domain/actions/action";
import { fieldParam, pathParam, valueParam } from "../../../domain/actions/param-types";
import { setFieldJob } from "../../../domain/fields/jobs";
import { locateFile } from "../../../vault/one-file";

export const setField = defineAction({
	id: "fields.set",
	title: "Set a field of a note",
	params: {
		path: pathParam(),
		field: fieldParam(),
		value: valueParam({ label: "Value", description: "Text, a number, true or false, or a [list]" }),
	},
	args: ["path", "field", "value"],
	isForOneFile: true,
	job: async (core, { path, field, value }) => setFieldJob(core, await locateFile(core, path), field, value),
	// The app edits a note's field with the control of its type.
	offers: [],
});
