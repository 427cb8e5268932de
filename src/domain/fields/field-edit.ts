import {
	adding,
	type Allowance,
	anyOf,
	commentsOn,
	fieldAnywhere,
	ownField,
} from "../../syntax/facts/allowance";
import {
	type FieldPlace,
	type FieldScope,
	isNameStep,
	type ItemEdit,
	parseFieldPath,
	type ValueMapping,
} from "../../syntax/fields";
import type { Note } from "../../syntax/markdown/note";
import type { Core } from "../../vault/core";

/**
 * What to do with a field. Values may have spellings, and old values are found by spelling or by meaning.
 *
 * - `set` writes a whole value. `place` is where a field goes that the note lacks.
 * - `append` adds the items that the field lacks, and creates the field if need be.
 * - `remove` takes one value away, or without `value` the whole field.
 * - `map` replaces whole values and list items, all at once. Inline words with commas between them count as items only
 *   where the field's definition makes it a list.
 * - `items` carries what an editor did to the value that it showed, `seen`, and keeps what has arrived since.
 */
export type FieldChange =
	| { kind: "set"; value: unknown; place?: FieldPlace }
	| { kind: "append"; value: unknown }
	| { kind: "replace"; old: unknown; value: unknown }
	| { kind: "remove"; value?: unknown }
	| { kind: "map"; mapping: ValueMapping }
	| { kind: "items"; seen: unknown; edits: readonly ItemEdit[] };

/** One change of one field. It concerns only the note's own field, unless `where` or `orInParts` says otherwise. */
export interface FieldEdit {
	field: string;
	change: FieldChange;
	/** Confines the edit to a part of the note. A function gets the note as it is then, and throws if that part has gone. */
	where?: FieldScope | ((note: Note) => FieldScope | undefined);
	/** Lets the field of a task or a block stand in when the note itself has none of that name. */
	orInParts?: boolean;
	/** The caller has checked the value against the field's definition, so the edit gives no warnings about that. */
	isChecked?: boolean;
}

/** The field up to its first list position, or undefined if it passes through no list. */
export function listWithin(field: string): string | undefined {
	const step = parseFieldPath(field).find((each, at) => at > 0 && !isNameStep(each));
	return step && field.slice(0, step.kind === "key" ? step.from - 1 : step.from);
}

/** The facts of a note that these edits may change. A shadow note gains a copy of the list whose item is edited. */
export function factsChangedBy({ hooks }: Pick<Core, "hooks">, edits: readonly FieldEdit[]): Allowance {
	return anyOf(
		...edits.map(({ field, change, where, orInParts }) => {
			const facts = where || orInParts || field.startsWith("^") ? fieldAnywhere(field) : ownField(field);
			const own = change.kind === "append" ? adding(facts) : anyOf(facts, commentsOn(field));
			return anyOf(own, adding(ownField(listWithin(field) ?? field)), hooks.changesWith(field));
		}),
	);
}
