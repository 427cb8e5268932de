import { outcome } from "../../../base/outcomes";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam, pathParam } from "../../../domain/actions/param-types";
import { factsChangedBy, fieldJob } from "../../../domain/fields/jobs";
import { getField } from "../../../syntax/fields";
import { locateFile } from "../../../vault/one-file";
import { ownValue } from "./notes";

export const removeField = defineAction({
	id: "fields.remove",
	title: "Remove a field from a note",
	params: { path: pathParam(), field: fieldParam() },
	args: ["path", "field"],
	isForOneFile: true,
	kinds: EVERY_KIND,
	changes: (core, { field }) =>
		factsChangedBy(core, [{ field, change: { kind: "remove" }, orInParts: true }]),
	async job(core, { path: given, field }) {
		const path = await locateFile(core, given);
		const { properties, fields = [] } = core.index.record(path) ?? {};
		const isOnlyInTasks =
			ownValue(core, path, field) === undefined && getField(properties, fields, field) !== undefined;
		// Block metadata stands in for a field that the note lacks, and a task does not.
		const job = fieldJob(core, [path], { field, change: { kind: "remove" }, orInParts: !isOnlyInTasks });
		return {
			...job,
			warnings: isOnlyInTasks ? [outcome("field-stays-in-parts", { field, count: 1, first: path })] : [],
		};
	},
	// Its command removes the chosen field at once, with no dialog.
	offers: [],
});
