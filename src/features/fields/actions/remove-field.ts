import { outcome } from "../../../base/outcomes";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, pathParam } from "../../../domain/actions/param-types";
import { fieldJob } from "../../../domain/fields/jobs";
import { fieldValue } from "../../../domain/fields/values";
import { anyOf, commentsOn, fieldAnywhere } from "../../../syntax/facts/allowance";
import { locateFile } from "../../../vault/one-file";
import { ownValue } from "./notes";

export const removeField = defineAction({
	id: "fields.remove",
	title: "Remove a field from a note",
	params: { path: pathParam(), field: fieldParam() },
	args: ["path", "field"],
	isForOneFile: true,
	kinds: EVERY_KIND,
	changes: ({ hooks }, { field }) => anyOf(fieldAnywhere(field), commentsOn(field), hooks.changesWith(field)),
	async job(core, { path: given, field }) {
		const path = await locateFile(core, given);
		const job = fieldJob(core, [path], { field, change: { kind: "remove" } });
		const isOnlyInParts =
			!field.startsWith("^") &&
			ownValue(core, path, field) === undefined &&
			fieldValue(core.index, path, field) !== undefined;
		return {
			...job,
			warnings: isOnlyInParts ? [outcome("field-stays-in-parts", { field, count: 1, first: path })] : [],
		};
	},
	// Its command removes the chosen field at once, with no dialog.
	offers: [],
});
