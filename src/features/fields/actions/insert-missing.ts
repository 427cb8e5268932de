import { filterPaced } from "../../../base/pacing";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { pathsParam } from "../../../domain/actions/param-types";
import { definitionsFor, type FieldDefinition } from "../../../domain/fields/definition";
import { canHoldFields } from "../../../domain/fields/jobs";
import { expandPaths } from "../../../vault/index/scope";
import { insertMissingJob, missingFields, NEW_FIELDS } from "../missing";

export const insertMissing = defineAction({
	id: "fields.insertMissing",
	title: "Insert missing fields",
	params: { paths: pathsParam() },
	args: ["paths"],
	kinds: EVERY_KIND,
	changes: () => NEW_FIELDS,
	async job(core, { paths }, control) {
		// A preset is for any note that wants it, so no note misses one.
		const classFields = (path: string): FieldDefinition[] =>
			definitionsFor(core, path).filter(({ className }) => className);
		const lacksAny = (path: string): boolean =>
			missingFields(classFields(path), core.index.fieldsOf(path)).length > 0;
		const notes = await filterPaced(core.platform, expandPaths(core.index, paths), lacksAny, control);
		return insertMissingJob(core, notes, classFields);
	},
	offers: [
		{
			in: "palette",
			id: "insert-missing-fields",
			name: "Insert missing fields in this note",
			forActiveFile: canHoldFields,
		},
		{
			in: "palette",
			id: "insert-missing-fields-in-folder",
			name: "Insert missing fields in a folder",
			asks: [{ pick: "folder", withRoot: true }],
		},
	],
	dialog: { button: "Insert" },
});
