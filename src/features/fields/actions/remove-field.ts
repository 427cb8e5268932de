import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, pathParam } from "../../../domain/actions/param-types";
import { fieldJob } from "../../../domain/fields/jobs";
import { anyOf, commentsOn, fieldAnywhere } from "../../../syntax/facts/allowance";
import { locateFile } from "../../../vault/one-file";

export const removeField = defineAction({
	id: "fields.remove",
	title: "Remove a field from a note",
	params: { path: pathParam(), field: fieldParam() },
	args: ["path", "field"],
	isForOneFile: true,
	kinds: EVERY_KIND,
	changes: ({ hooks }, { field }) => anyOf(fieldAnywhere(field), commentsOn(field), hooks.changesWith(field)),
	job: async (core, { path, field }) =>
		fieldJob(core, [await locateFile(core, path)], { field, change: { kind: "remove" } }),
	// Its command removes the chosen field at once, with no dialog.
	offers: [],
});
