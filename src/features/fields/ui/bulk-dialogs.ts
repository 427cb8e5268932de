import { InputError } from "../../../base/errors";
import { forEachPaced } from "../../../base/pacing";
import { isList, isRecord } from "../../../base/values";
import { counted } from "../../../base/words";
import { listedChoices } from "../../../domain/fields/choices";
import {
	definitionsFor,
	findDefinition,
	holdsList,
	isReadOnly,
	valueFromText,
} from "../../../domain/fields/definition";
import { type FieldChange, fieldJob, renameFieldJob } from "../../../domain/fields/jobs";
import { valueProblem } from "../../../domain/fields/validate";
import { parseTypedValue } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { selectField } from "../../../obsidian/dialogs/field-controls/control";
import { suggestValues } from "../../../obsidian/dialogs/field-controls/single-controls";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { textField } from "../../../obsidian/widgets/form";
import { expandPaths } from "../../../vault/index/scope";
import type { Classes } from "../classes";
import { insertMissingJob, missingFields } from "../missing";

const ACTIONS: Record<FieldChange["kind"], string> = {
	set: "Set",
	append: "Append",
	replace: "Replace",
	remove: "Remove",
};

/** Every field of these notes, nested ones included, as in `People[].role`, each with its last key. */
export async function fieldsIn(
	{ core }: FeatureContext,
	paths: readonly string[],
): Promise<Map<string, string>> {
	const fields = new Map<string, string>();
	const visit = (value: unknown, parent?: string): void => {
		if (isList(value)) for (const item of value) visit(item, `${parent}[]`);
		else if (isRecord(value)) {
			for (const [key, inner] of Object.entries(value)) {
				const field = parent === undefined ? key : `${parent}.${key}`;
				fields.set(field, key);
				visit(inner, field);
			}
		}
	};
	await forEachPaced(core.platform, paths, (path) => visit(core.index.fieldsOf(path)));
	return fields;
}

/** Sets, appends, replaces or removes a value in these notes and folders. */
export async function openBulkDialog(
	context: FeatureContext,
	classes: Classes,
	given: readonly string[],
): Promise<void> {
	const { core } = context;
	if (!(await context.runs.ready())) return;
	const all = expandPaths(core.index, given);
	// In a class file, a field's name stands for its definition.
	const notes = all.filter((path) => !classes.isClassFile(path));
	const paths = notes.length > 0 ? notes : all;
	let names: string[] = [];
	void fieldsIn(context, paths).then((found) => (names = [...found.keys()].sort()));
	let typed = { kind: "set" as FieldChange["kind"], field: "", old: "", value: "" };
	const definitionOfField = (): ReturnType<typeof findDefinition> =>
		findDefinition(definitionsFor(core, paths[0] ?? ""), typed.field);
	preview(context, {
		title: `Edit a field in ${counted(paths.length, "note")}`,
		action: () => ACTIONS[typed.kind],
		form(container, changed) {
			const onInput = (): void => {
				const kind = action.value as FieldChange["kind"];
				typed = { kind, field: field.value.trim(), old: old.value.trim(), value: value.value.trim() };
				old.parentElement?.toggle(kind === "replace");
				value.placeholder = kind === "remove" ? "Empty for the whole field" : "Text, a number or [a, list]";
				changed();
			};
			const field = textField(container, "Field", { onInput });
			const action = selectField(container, "Action", Object.entries(ACTIONS), onInput);
			const old = textField(container, "Old value", { onInput });
			const value = textField(container, "Value", { onInput });
			suggestValues(context, field, () => names);
			suggestValues(context, value, () => {
				const definition = definitionOfField();
				return (definition && listedChoices(definition)) ?? [];
			});
			old.parentElement?.hide();
		},
		prompt() {
			const { kind, field, old, value } = typed;
			if (field === "") return "Name the field, such as status or Person.City.";
			return (kind !== "remove" && value === "") || (kind === "replace" && old === "")
				? "Type the value."
				: undefined;
		},
		job() {
			const { kind, field } = typed;
			const definition = definitionOfField();
			if (definition && isReadOnly(definition)) throw new InputError(`“${field}” is read-only.`);
			const parsed = parseTypedValue(typed.value);
			const isSplit = definition && holdsList(definition) && kind === "set" && typeof parsed !== "object";
			const value = isSplit ? valueFromText(definition, typed.value) : parsed;
			const change = { kind, old: parseTypedValue(typed.old), value: typed.value === "" ? undefined : value };
			const problem =
				definition &&
				kind !== "remove" &&
				valueProblem(core.platform.moment, definition, value, listedChoices(definition));
			return { ...fieldJob(core, paths, { field, change }), warnings: problem ? [problem] : [] };
		},
	});
}

/** `key` is the field's last key, which the new name replaces. */
export function openRenameFieldDialog(context: FeatureContext, field: string, key = field): void {
	const { core } = context;
	let newKey = key;
	preview(context, {
		title: `Rename the field “${field}”`,
		action: "Rename",
		form(container, changed) {
			const onInput = (): void => {
				newKey = input.value.trim();
				changed();
			};
			const input = textField(container, "New name", { value: key, onInput });
		},
		prompt: () =>
			newKey === key
				? "Type the new name. It changes in every note, in class files and in presets."
				: undefined,
		job: () => renameFieldJob(core, { field, newKey }),
	});
}

export function previewMissingFields(
	context: FeatureContext,
	classes: Classes,
	given: readonly string[],
): void {
	const { core } = context;
	preview(context, {
		title: "Insert missing fields",
		action: "Insert",
		async job(control) {
			const paths: string[] = [];
			const visit = (path: string): void => {
				if (missingFields(classes.fieldsFor(path), core.index.fieldsOf(path)).length > 0) paths.push(path);
			};
			await forEachPaced(core.platform, expandPaths(core.index, given), visit, control);
			return insertMissingJob(core, paths, (path) => classes.fieldsFor(path));
		},
	});
}
