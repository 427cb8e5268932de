import { defineAction } from "../../../domain/actions/action";
import { fieldParam, pathParam } from "../../../domain/actions/param-types";
import { fieldJob } from "../../../domain/fields/jobs";
import { locateFile } from "../../../vault/one-file";

export const removeField = defineAction({
	id: "fields.remove",
	title: "Remove a field from a note",
	params: { path: pathParam(), field: fieldParam() },
	args: ["path", "field"],
	isForOneFile: true,
	job: async (core, { path, field }) =>
		fieldJob(core, [await locateFile(core, path)], { field, change: { kind: "remove" } }),
	// Its command removes the chosen field at once, with no dialog.
	offers: [],
});
