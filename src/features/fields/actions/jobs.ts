// The jobs that the actions on a field share.
import { InputError } from "../../../base/errors";
import { outcome, type Warning } from "../../../base/outcomes";
import { type Control, forEachPaced } from "../../../base/pacing";
import { isEmptyValue, itemsOf } from "../../../base/values";
import { pathOrCount } from "../../../base/words";
import { type FieldChange, fieldOperation } from "../../../domain/fields/jobs";
import { TypedText } from "../../../domain/fields/typed-text";
import { parseTypedValue, plainValue, valueText } from "../../../domain/fields/values";
import { didYouMean } from "../../../domain/query/suggest";
import { type Allowance, anyOf, commentsOn, ownField } from "../../../syntax/facts/allowance";
import { inTurn } from "../../../vault/changes/in-turn";
import type { Job, Operation, Source, Step } from "../../../vault/changes/job";
import type { Core } from "../../../vault/core";
import { GivenValues } from "./given-value";
import { type FieldRequest, findHolders, mistypedFieldWarnings, ownValue } from "./notes";

/** What an action may change with a note's own field. */
export function ownFieldFacts({ hooks }: Core, { field }: { field: string }): Allowance {
	return anyOf(ownField(field), commentsOn(field), hooks.changesWith(field));
}

/** The text by which a given value is found among a note's values. */
export function oldValueText(given: unknown): string {
	return valueText(given instanceof TypedText ? parseTypedValue(given.text) : given);
}

/** A value that no note could hold is refused at once, and not for each note. */
export function checkedValue(given: unknown): unknown {
	return given instanceof TypedText ? given : plainValue(given);
}

function changeOwn(core: Core, source: Source, field: string, change: FieldChange): ReturnType<Operation> {
	return fieldOperation(core, { field, change })(source);
}

async function valuesFor(core: Core, { notes, field }: FieldRequest): Promise<GivenValues> {
	const values = await GivenValues.for(core, notes, field);
	if (notes.length > 0 && notes.every((path) => values.isReadOnly(path)))
		throw new InputError(outcome("field-read-only", { field }));
	return values;
}

function jobOf(verb: string, { field, notes }: FieldRequest, step: Step, warnings: Warning[]): Job {
	return {
		title: `${verb} “${field}” in ${pathOrCount(step.paths, "file")}`,
		steps: [{ ...step, usesShadow: true }],
		warnings,
		strict: notes.length === 1,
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
	const values = await valuesFor(core, request);
	const operation: Operation = (source) => {
		const path = source.shadowOf ?? source.path;
		values.refuseReadOnly(path);
		const value = kind === "set" ? values.whole(path, checked) : values.newItems(path, checked);
		const edits = changeOwn(core, source, field, { kind, value });
		if (kind === "set" || !isEmptyValue(value)) values.check(source, value);
		return edits;
	};
	const warnings = await mistypedFieldWarnings(core, notes, field);
	return jobOf(kind === "set" ? "Set" : "Add to", request, { paths: notes, operation }, warnings);
}

/** Removes a note's own field from each of the notes. */
export async function deleteFieldJob(core: Core, request: FieldRequest, control: Control): Promise<Job> {
	const { field } = request;
	const { notes, paths, warnings } = await findHolders(core, request.notes, field, control);
	const values = await GivenValues.for(core, notes, field);
	const operation: Operation = (source) => {
		const edits = changeOwn(core, source, field, { kind: "remove" });
		if (edits.length > 0 && !values.isReadOnly(source.shadowOf ?? source.path))
			values.check(source, undefined);
		return edits;
	};
	return jobOf("Remove", request, { paths, operation }, warnings);
}

/** Gives values of a field new ones, all at once. Null removes a value. */
export async function mapValuesJob(
	core: Core,
	request: FieldRequest,
	given: ReadonlyMap<string, unknown>,
	control: Control,
): Promise<Job> {
	const { field } = request;
	const mapping = Array.from(given, ([old, to]) => [old, checkedValue(to)] as const);
	const { notes, paths, warnings } = await findHolders(core, request.notes, field, control);
	const values = await valuesFor(core, { ...request, notes });
	const used = await valuesIn(core, notes, field);
	for (const value of notes.length > 0 ? given.keys() : [])
		if (!used.has(value))
			warnings.push(outcome("value-not-found", { field, value, hint: didYouMean(value, used) }));
	const operation: Operation = (source) => {
		const path = source.shadowOf ?? source.path;
		values.refuseReadOnly(path);
		return inTurn(
			source,
			mapping.map(([old, to]): Operation => {
				const value = values.item(path, to);
				return (now) =>
					changeOwn(
						core,
						now,
						field,
						value === null ? { kind: "remove", value: old } : { kind: "replace", old, value },
					);
			}),
		);
	};
	return jobOf("Replace values of", request, { paths, operation }, warnings);
}

/** The distinct values and list items that these notes have in a field, as text. */
export async function valuesIn(core: Core, notes: readonly string[], field: string): Promise<Set<string>> {
	const found = new Set<string>();
	await forEachPaced(core.platform, notes, (path) => {
		for (const item of itemsOf(ownValue(core, path, field)).flat()) found.add(valueText(item));
	});
	return found;
}
