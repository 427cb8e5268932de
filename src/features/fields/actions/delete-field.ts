import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam } from "../../../domain/actions/param-types";
import { askForField } from "./dialog-parts";
import { deleteFieldJob, ownFieldFacts } from "./jobs";
import { requestIn } from "./notes";

export const deleteField = defineAction({
	id: "fields.delete",
	title: "Delete a field from every note",
	params: { field: fieldParam() },
	args: ["field"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ownFieldFacts,
	job: (core, { field }, context) => deleteFieldJob(core, requestIn(core, field, context.scope), context),
	offers: [
		{ in: "palette", id: "delete-field", name: "Delete a field", asks: [askForField("Field to delete")] },
	],
	dialog: { title: ({ known }) => `Delete the field “${known.field}”`, button: "Delete" },
});
