import { isAlready } from "../../base/spelling";
import { type Edit, sortEdits } from "../../base/text";
import { isList } from "../../base/values";
import type { Note } from "../markdown/note";
import { changeInlineEdits, type InlineChange } from "./inline-edits";
import { removeInlineEdits } from "./inline-remove";
import { formatInlineValue, spelledInlineValue, withInlineItems } from "./inline-value";
import { OwnValues } from "./own-values";
import type { ValuePath } from "./path";
import { removePropertyEdits, setPropertyEdits } from "./property-edits";
import type { FieldTarget, InlineTarget, NoteField } from "./targets";

/** A written place, and the value that it is to get. */
export type Assignment = readonly [FieldTarget, unknown];

export function assignmentEdits(note: Note, assignments: readonly Assignment[]): Edit[] {
	const properties = assignments.flatMap(([target, to]) =>
		target.kind === "property" ? [[target.path, to] as const] : [],
	);
	return [...setPropertyEdits(note.text, properties), ...setInlineEdits(note, assignments)];
}

function setInlineEdits(note: Note, assignments: readonly Assignment[]): Edit[] {
	const changes: InlineChange[] = [];
	const items: [InlineTarget, unknown][] = [];
	const ownValues = new OwnValues(note);
	for (const [target, value] of assignments) {
		if (target.kind === "property") continue;
		const old = ownValues.text(target.field);
		if (target.item !== undefined) items.push([target, value]);
		else {
			const own = withoutEnding(value, target.field.value.slice(old.length));
			if (isList(own) || !isAlready(spelledInlineValue(old), own))
				changes.push({ field: target.field, value: formatInlineValue(own, old) });
		}
	}
	return changeInlineEdits(note, changes.concat(itemChanges(note, items)));
}

/** A value that was read with its line's block id, and comes back with it, must not get a second one. */
function withoutEnding(value: unknown, ending: string): unknown {
	return ending !== "" && typeof value === "string" && value.endsWith(ending)
		? value.slice(0, -ending.length)
		: value;
}

/** One change for each field, however many of its items change. An undefined value removes the item. */
function itemChanges(note: Note, items: readonly (readonly [InlineTarget, unknown])[]): InlineChange[] {
	const byField = new Map<NoteField, Map<number, unknown>>();
	for (const [{ field, item = 0 }, value] of items) {
		byField.set(field, (byField.get(field) ?? new Map<number, unknown>()).set(item, value));
	}
	const ownValues = new OwnValues(note);
	return Array.from(byField, ([field, values]) => ({
		field,
		value: withInlineItems(ownValues.text(field), values),
	}));
}

export function removalEdits(note: Note, targets: readonly FieldTarget[]): Edit[] {
	const inline = targets.filter((target) => target.kind === "inline");
	const items = inline.filter(({ item }) => item !== undefined).map((target) => [target, undefined] as const);
	const whole = inline.filter(({ item }) => item === undefined).map((target) => target.field);
	return sortEdits([
		...removePropertyEdits(note.text, propertyPaths(targets)),
		...changeInlineEdits(note, itemChanges(note, items)),
		...removeInlineEdits(note, whole),
	]);
}

export function propertyPaths(targets: readonly FieldTarget[]): ValuePath[] {
	return targets.filter((target) => target.kind === "property").map(({ path }) => path);
}
