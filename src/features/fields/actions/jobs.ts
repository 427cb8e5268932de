// The jobs that the actions on a field share.
import { InputError } from "../../../base/errors";
import { type Outcome, outcome, type Warning } from "../../../base/outcomes";
import { type Control, forEachPaced } from "../../../base/pacing";
import { findItems, meaningOf } from "../../../base/spelling";
import { itemsOf } from "../../../base/values";
import { pathOrCount } from "../../../base/words";
import { listItemsOf } from "../../../domain/fields/definition";
import { factsChangedBy, type FieldChange, fieldOperation } from "../../../domain/fields/jobs";
import { TypedText } from "../../../domain/fields/typed-text";
import { parseTypedValue, plainValue, spelledFieldsOf, valueText } from "../../../domain/fields/values";
import { didYouMean } from "../../../domain/query/suggest";
import { fieldRemovalSteps, type LeavingField } from "../../../domain/references/listing-steps";
import { valueMapSteps } from "../../../domain/references/steps";
import type { Allowance } from "../../../syntax/facts/allowance";
import { readField, type ValueMapping } from "../../../syntax/fields";
import type { Job, Operation, Source, Step } from "../../../vault/changes/job";
import type { Core } from "../../../vault/core";
import { GivenValues } from "./given-value";
import { type FieldRequest, findHolders, mistypedFieldWarnings } from "./notes";

/** What an action may change with a note's own field. */
export function ownFieldFacts(core: Core, { field }: { field: string }): Allowance {
	return factsChangedBy(core, [{ field, change: { kind: "remove" } }]);
}

/** A value that no note could hold is refused at once, and not for each note. */
export function checkedValue(given: unknown): unknown {
	return given instanceof TypedText ? given : plainValue(given);
}

function changeOwn(core: Core, source: Source, field: string, change: FieldChange): ReturnType<Operation> {
	return fieldOperation(core, { field, change, isChecked: true })(source);
}

async function valuesFor(
	core: Core,
	{ notes, field }: FieldRequest,
	given: readonly unknown[],
): Promise<GivenValues> {
	const values = await GivenValues.for(core, notes, field, given);
	if (notes.length > 0 && notes.every((path) => values.isReadOnly(path)))
		throw new InputError(outcome("field-read-only", { field }));
	return values;
}

function jobOf(verb: string, { field }: FieldRequest, step: Step, warnings: Warning[]): Job {
	return {
		title: `${verb} “${field}” in ${pathOrCount(step.paths, "file")}`,
		steps: [{ ...step, usesShadow: true }],
		warnings,
	};
}

/** Sets a field, or adds items to it, in each note by the definition that it has there. */
export async function setOwnFieldJob(
	core: Core,
	request: FieldRequest,
	kind: "set" | "append",
	given: unknown,
): Promise<Job> {
	const { field, notes } = request;
	const checked = checkedValue(given);
	const values = await valuesFor(core, request, [given]);
	const operation: Operation = (source) => {
		const path = source.shadowOf ?? source.path;
		values.refuseReadOnly(path);
		const value = kind === "set" ? values.whole(path, checked) : values.newItems(path, checked);
		const edits = changeOwn(core, source, field, { kind, value });
		if (kind === "set") values.check(source, value);
		else if (edits.length > 0) values.checkAdded(source, itemsOf(value));
		return edits;
	};
	const warnings = await mistypedFieldWarnings(core, notes, field);
	const job = jobOf(kind === "set" ? "Set" : "Add to", request, { paths: notes, operation }, warnings);
	return { ...job, changes: factsChangedBy(core, [{ field, change: { kind, value: checked } }]) };
}

/** Removes a note's own field from each of the notes, and lists what still uses it. */
export async function deleteFieldJob(
	core: Core,
	request: FieldRequest,
	control: Control & Pick<LeavingField, "isEdit">,
): Promise<Job> {
	const { field, scope } = request;
	const { notes, paths, warnings } = await findHolders(core, request.notes, field, control);
	const values = await GivenValues.for(core, notes, field);
	const holders = new Set(notes);
	const operation: Operation = (source) => {
		// A shadow note that lends the field loses it in this very run, so that is no reason to list its target.
		const leave = (reason: Outcome): void => {
			if (reason.code !== "shadow-has-field" || !holders.has(reason.params.shadow)) source.leave(reason);
		};
		const edits = changeOwn(core, Object.assign(Object.create(source) as Source, { leave }), field, {
			kind: "remove",
		});
		if (edits.length > 0 && !values.isReadOnly(source.shadowOf ?? source.path))
			values.check(source, undefined);
		return edits;
	};
	const job = jobOf("Remove", request, { paths, operation }, warnings);
	const isInScope = (path: string): boolean => scope?.has(path) ?? true;
	const uses =
		notes.length > 0 ? await fieldRemovalSteps(core, { field, isInScope, isEdit: control.isEdit }) : [];
	return { ...job, steps: [...job.steps, ...uses] };
}

export interface MappingOptions extends Control {
	/** Whether comparisons with the field follow, as they do for a rename and not for an edit of some notes. */
	isRename: boolean;
	/** Whether inline words with commas between them count as items, even if no definition says so. For one value only. */
	splitsText?: boolean;
}

/** Gives values of a field new ones, all at once. Null removes a value. */
export async function mapValuesJob(
	core: Core,
	request: FieldRequest,
	given: ValueMapping,
	options: MappingOptions,
): Promise<Job> {
	const { field, scope } = request;
	const mapping = given.map(
		([old, to]) => [old instanceof TypedText ? parseTypedValue(old.text) : old, checkedValue(to)] as const,
	);
	const { notes, paths, warnings } = await findHolders(core, request.notes, field, options);
	const values = await valuesFor(
		core,
		{ ...request, notes },
		given.map(([, to]) => to),
	);
	const mappingIn = (path: string): ValueMapping => mapping.map(([old, to]) => [old, values.item(path, to)]);
	const operation: Operation = (source) => {
		const path = source.shadowOf ?? source.path;
		const items = itemsIn(core, path, field);
		const present = mapping.filter(([old]) => findItems(items, old).length > 0);
		const own = mappingIn(path);
		const [[old, value] = []] = own;
		const change: FieldChange = options.splitsText
			? { kind: "replace", old, value }
			: { kind: "map", mapping: own };
		const edits = changeOwn(core, source, field, change);
		if (edits.length === 0) return edits;
		values.refuseReadOnly(path);
		for (const [from, to] of present) {
			// A rename in the whole vault renames the choice too.
			if (options.isRename && !scope && values.isListedChoice(path, from)) continue;
			const item = values.item(path, to);
			if (item !== null) values.checkItem(source, item);
		}
		return edits;
	};
	if (notes.length > 0) warnings.push(...(await unusedValueWarnings(core, notes, field, mapping, options)));
	const verb = mapping.every(([, to]) => to === null) ? "Remove values of" : "Replace values of";
	const job = jobOf(verb, request, { paths, operation }, warnings);
	if (!options.isRename) return job;
	const renames = new Map(mappingIn(notes[0] ?? "").map(([old, to]) => [valueText(old), meaningOf(to)]));
	const following = await valueMapSteps(
		core,
		{ field, mapping: renames, paths: scope },
		{ paths, operation },
	);
	return { ...job, steps: [...job.steps, ...following] };
}

/** A note's values and list items in a field. Inline text counts whole, and also by the parts between its commas. */
function itemsIn({ index }: Core, path: string, field: string): unknown[] {
	const items = itemsOf(readField(spelledFieldsOf(index, path), field)).flat();
	const isInline = (item: unknown): item is string =>
		typeof item === "string" &&
		item.includes(",") &&
		!!index.record(path)?.fields.some(({ value }) => value === item);
	return items.flatMap((item) => (isInline(item) ? [item, ...listItemsOf(item)] : [item]));
}

async function unusedValueWarnings(
	core: Core,
	notes: readonly string[],
	field: string,
	mapping: ValueMapping,
	control: Control,
): Promise<Warning[]> {
	const used = await valuesIn(core, notes, field, control);
	const items = [...used.values()];
	return mapping.flatMap(([old]) => {
		const value = valueText(old);
		if (used.has(value) || findItems(items, old).length > 0) return [];
		return outcome("value-not-found", { field, value, hint: didYouMean(value, used.keys()) });
	});
}

/** The distinct values and list items that these notes have in a field, by their text. */
export async function valuesIn(
	core: Core,
	notes: readonly string[],
	field: string,
	{ signal }: Control = {},
): Promise<Map<string, unknown>> {
	const found = new Map<string, unknown>();
	const visit = (path: string): void => {
		for (const item of itemsIn(core, path, field)) found.set(valueText(item), item);
	};
	await forEachPaced(core.platform, notes, visit, { signal });
	return found;
}
