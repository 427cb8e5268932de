import { defineAction } from "../../../domain/actions/action";
import { fieldParam } from "../../../domain/actions/param-types";
import { renameFieldJob } from "../../../domain/fields/jobs";
import type { Core } from "../../../vault/core";
import { fieldsIn } from "./field-names";

/** The part of a field's path that a rename replaces. A name with a dot in it can be a single key. */
function lastKeyOf({ index }: Core, field = ""): string {
	const isOneKey =
		!field.includes(".") || index.notePaths().some((path) => Object.hasOwn(index.fieldsOf(path), field));
	return isOneKey ? field : field.slice(field.lastIndexOf(".") + 1);
}

export const renameField = defineAction({
	id: "fields.rename",
	title: "Rename a field",
	params: {
		field: fieldParam(),
		newKey: fieldParam({ label: "New name", description: "The name that replaces the field's last part" }),
	},
	args: ["field", "newKey"],
	handlesScope: true,
	job: (core, { field, newKey }, { scope }) => renameFieldJob(core, { field, newKey, paths: scope }),
	offers: [
		{
			in: "palette",
			id: "rename-field",
			name: "Rename a field",
			asks: [
				{
					pick: "param",
					name: "field",
					placeholder: "Field to rename",
					choices: (core) => fieldsIn(core, core.index.notePaths()),
				},
			],
		},
	],
	dialog: {
		title: ({ known }) => `Rename the field “${known.field}”`,
		button: "Rename",
		inputs: ({ core, known }) => ({ newKey: { initial: lastKeyOf(core, known.field) } }),
		prompt: ({ field, newKey }, core) =>
			newKey === undefined || newKey === lastKeyOf(core, field)
				? "Type the new name. It changes in every note, in class files and in presets."
				: undefined,
	},
});
