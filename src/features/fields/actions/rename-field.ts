import { type Outcome, outcome } from "../../../base/outcomes";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { fieldParam } from "../../../domain/actions/param-types";
import { definedKeys } from "../../../domain/fields/definition";
import { renameFieldJob } from "../../../domain/fields/jobs";
import { type Allowance, anyOf, fieldAnywhere } from "../../../syntax/facts/allowance";
import { parseFieldPath } from "../../../syntax/fields";
import { holderOf } from "../../../syntax/frontmatter/tags";
import type { Core } from "../../../vault/core";
import { findNotes } from "../../../vault/index/scope";
import { fieldValue } from "../../../domain/fields/values";
import { fieldsIn } from "../../../domain/fields/field-names";

/** The part of a field's path that a rename replaces. A name with a dot in it can be a single key. */
function lastKeyOf(core: Core, field = ""): string {
	const isKeyIn = (path: string): boolean =>
		Object.hasOwn(core.index.fieldsOf(path), field) || definedKeys(core, path, field)?.length === 1;
	const isOneKey = !field.includes(".") || core.index.notePaths().some(isKeyIn);
	return isOneKey ? field : field.slice(field.lastIndexOf(".") + 1);
}

/** The field under its old and its new name. What stands in a property goes with its key, as long as no edit touches it. */
function renameFacts(field: string, newKey: string): Allowance {
	// Any of the field's dots may be part of its last key.
	const names = [field, ...parseFieldPath(field).map(({ from }) => field.slice(0, from) + newKey)];
	const movesTags = [field, newKey].some((name) => holderOf(name) === "tags");
	const isCarried: Allowance = ({ kind, place }, isEdited) =>
		place === "properties" && !isEdited && (kind === "comment" || (kind === "tag" && movesTags));
	return anyOf(...names.map(fieldAnywhere), isCarried);
}

/** A note that has both names is not counted, because it is reported by itself. */
async function mergeWarnings(core: Core, from: string, newKey: string): Promise<Outcome[]> {
	const into = from.slice(0, -lastKeyOf(core, from).length) + newKey;
	const has = (path: string, field: string): boolean => fieldValue(core.index, path, field) !== undefined;
	const { length: count } = await findNotes(core, (_, path) => has(path, into) && !has(path, from));
	return count > 0 ? [outcome("field-merge", { from, into, count })] : [];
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
	kinds: EVERY_KIND,
	changes: (_, { field, newKey }) => renameFacts(field, newKey.trim()),
	async job(core, { field, newKey }, { scope }) {
		const job = await renameFieldJob(core, { field, newKey, paths: scope });
		const { warnings = [] } = job;
		if (warnings.some(({ code }) => code === "field-not-used")) return job;
		return { ...job, warnings: [...(await mergeWarnings(core, field, newKey.trim())), ...warnings] };
	},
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
