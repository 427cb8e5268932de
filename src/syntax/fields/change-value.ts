import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, sortEdits } from "../../base/text";
import { getOwn, isList, isRecord, itemsOf } from "../../base/values";
import { holderOf } from "../frontmatter/tags";
import { isListProperty, itemsInText } from "../frontmatter-edits/list-properties";
import { originsOf, type TrackedItem, trackedList } from "../frontmatter-edits/origins";
import type { Note } from "../markdown/note";
import { type Assignment, assignmentEdits, removalEdits } from "./assignments";
import { inlineItemTexts, spelledInlineList, spelledInlineValue } from "./inline-value";
import { repeatFieldEdits } from "./insert";
import { OwnValues } from "./own-values";
import { type Place, spreadOverPlaces } from "./places";
import { spelledProperties } from "./spellings";
import { type FieldReach, type FieldTarget, type Match, matchField, refuseImpliedWildcard } from "./targets";

/** A change that depends on what a field holds. */
export interface ValueChange {
	/** Gets the value with its spellings, and returns that very value if nothing is to change. */
	apply(value: unknown): unknown;
	/** Whether a text is meant as these comma-separated items, and not as the one value `whole`. */
	splits(whole: unknown, items: readonly unknown[], isRepeated: boolean): boolean;
	/** Each place of a repeated key is changed on its own, so that none goes because another has the same value. */
	isForEachPlace?: boolean;
}

/** Changes the value of a field that the note has. A repeated key counts as one flat list. */
export function changeFieldEdits(note: Note, field: string, change: ValueChange, reach?: FieldReach): Edit[] {
	const matches = matchField(note, field, reach).filter(({ targets }) => targets.length > 0);
	matches.forEach(refuseImpliedWildcard);
	return changeMatchEdits(note, matches, change);
}

export function changeMatchEdits(note: Note, matches: readonly Match[], change: ValueChange): Edit[] {
	const read = targetReader(note, change);
	const assignments: Assignment[] = [];
	const removed: FieldTarget[] = [];
	const inserts: Edit[] = [];
	for (const { location, targets } of matches) {
		const [only, second] = targets;
		if (only && !second) {
			const old = read(only, false).value;
			const value = change.apply(old);
			if (value === old) continue;
			if (location.problem) throw new InputError(location.problem);
			assignments.push([only, value ?? null]);
			continue;
		}
		const places = targets.map((target): Place => {
			const { value, isSplit, source } = read(target, true);
			const holdsList = isList(value) && (isSplit || change.splits(value, value, true));
			const texts = source === undefined ? [] : holdsList ? inlineItemTexts(source) : [source];
			return { target, holdsList, texts, items: holdsList ? value : value === null ? [] : [value] };
		});
		const old = places.flatMap(({ items }) => items);
		const value = change.isForEachPlace ? (appliedToEach(places, change) ?? old) : change.apply(old);
		if (value === old) continue;
		for (const { target, value: to, added } of spreadOverPlaces(places, value)) {
			if (to === undefined) removed.push(target);
			else if (target.kind === "property") assignments.push([target, added.length > 0 ? [to, ...added] : to]);
			else {
				assignments.push([target, to]);
				if (added.length === 0) continue;
				// Nothing tells which of several tasks a further value would be for.
				const isOfOneOwner = targets.every((each) => taskOf(each) === taskOf(target));
				const edits = isOfOneOwner && repeatFieldEdits(note, target.field, added);
				const params = { key: target.field.key, count: targets.length };
				if (!edits) throw new InputError(outcome("repeated-key-full", params));
				inserts.push(...edits);
			}
		}
	}
	return sortEdits([...assignmentEdits(note, assignments), ...removalEdits(note, removed), ...inserts]);
}

/** The items of all places after the change, with their origins among all. Undefined if no place changes. */
function appliedToEach(places: readonly Place[], change: ValueChange): unknown[] | undefined {
	const results = places.map(({ items }) => itemsOf(change.apply(items)));
	if (results.every((result, at) => result === places[at]?.items)) return undefined;
	const all: TrackedItem[] = [];
	let start = 0;
	results.forEach((result, place) => {
		const origins = originsOf(result) ?? [...result.keys()];
		origins.forEach((origin, at) =>
			all.push({ value: result[at], origin: origin === undefined ? undefined : start + origin }),
		);
		start += places[place]?.items.length ?? 0;
	});
	return trackedList(all);
}

function taskOf(target: FieldTarget): number | undefined {
	return target.kind === "inline" && target.field.inTask ? target.field.item : undefined;
}

/** `isSplit` says that a text was taken for a list, and `source` is the text of an inline value. */
type Reader = (
	target: FieldTarget,
	isRepeated: boolean,
) => { value: unknown; isSplit?: boolean; source?: string };

function targetReader(note: Note, change: ValueChange): Reader {
	const ownValues = new OwnValues(note);
	let properties: unknown;
	return (target, isRepeated) => {
		if (target.kind === "property") {
			const value = target.path.reduce(partOf, (properties ??= spelledProperties(note)));
			const key = target.path.length === 1 ? String(target.path[0]) : "";
			const holdsSeveral = typeof value === "string" && (isListProperty(key) || holderOf(key));
			const items = holdsSeveral ? itemsInText(key, value) : [];
			const isSplit = items.length > 1 && change.splits(value, items, false);
			return { value: isSplit ? items : value, isSplit };
		}
		const source = ownValues.text(target.field);
		const items = spelledInlineList(source);
		if (target.item !== undefined) return { value: items[target.item] };
		const whole = spelledInlineValue(source);
		const isSplit = items.length > 1 && change.splits(whole, items, isRepeated);
		return { value: isSplit ? items : whole, isSplit, source };
	};
}

function partOf(holder: unknown, step: string | number): unknown {
	if (isList(holder)) return holder[Number(step)];
	return isRecord(holder) ? getOwn(holder, String(step)) : undefined;
}
