import type { FieldName, Reference } from "../../domain/references/reference";
import { titleField } from "../../domain/query/parts";
import type { RowKind } from "../../domain/query/spec";
import { isNameStep, parseFieldPath } from "../../syntax/fields/path";
import type { Passage } from "../../syntax/passage";

/** What sections, blocks and list items have besides their fields. A field of the same name hides it. */
const PART_FACTS: Record<RowKind, readonly string[]> = {
	notes: [],
	sections: ["line", "id", "level"],
	blocks: ["line", "id"],
	items: ["line", "id", "parent", "children", "completed", "status"],
	tasks: ["line", "id", "parent", "children", "completed"],
};
/** The facts of a file that lead to notes. */
const LINK_FACTS = ["link", "outlinks", "inlinks"];

/** What a path ends in, as far as the values that it is compared with are concerned. */
export interface PathEnd {
	field: FieldName | undefined;
	/** A fact of a file, such as `folder`. */
	fact: string | undefined;
}

function nameOf(keys: readonly string[]): FieldName {
	return { keys, match: "normalized", throughLinks: true };
}

/** Whether a row has something of this name that no field can hide. */
function isReserved(key: string, rows: RowKind): boolean {
	return key === titleField(rows) || (rows === "tasks" && key === "status");
}

/**
 * Adds the references in a table's path, such as `author.born` or `People[role=lead].name`. `accepts` is asked about the
 * whole path as a rename would leave it.
 */
export function addPathReferences(
	path: Passage,
	rows: RowKind,
	add: (reference: Reference) => void,
	accepts: (renamed: string) => boolean,
): PathEnd {
	const steps = parseFieldPath(path.text);
	let keys: string[] = [];
	/** The kind of row whose key comes next. It is undefined within a field's value. */
	let owner: RowKind | undefined = rows;

	function addKey(
		own: readonly string[],
		from: number,
		to: number,
		isWritable: (name: string) => boolean,
	): void {
		const rewrite = (name: string): string | undefined =>
			isWritable(name) && accepts(path.text.slice(0, from) + name + path.text.slice(to)) ? name : undefined;
		add({ kind: "field", name: nameOf(own), passage: path, span: { from, to }, rewrite });
	}

	for (let at = 0; at < steps.length; at++) {
		const [step, next] = [steps[at], steps[at + 1]];
		if (step?.kind === "matching") {
			const own = [...keys, step.field];
			const [from, start] = [
				path.text.indexOf(step.field, step.from + 1),
				path.text.lastIndexOf(step.text, step.to - 1 - step.text.length),
			];
			addKey(own, from, from + step.field.length, (name) => !/[[\]=]/.test(name));
			const span = { from: start, to: start + step.text.length };
			const rewrite = (value: unknown): string | undefined =>
				/^[^[\]"']+$|^\[\[[^[\]]*\]\]$/.test(String(value)) ? String(value) : undefined;
			add({ kind: "value", field: nameOf(own), name: step.text, passage: path, span, rewrite });
		}
		if (step?.kind !== "key" || (at > 0 && !isNameStep(step))) continue;
		const key = path.text.slice(step.from, step.to);
		const row: RowKind | undefined = owner;
		if (key === "file" && next?.kind === "key") {
			if (next.key === "tags" || next.key === "aliases") {
				const passage = path.inner(next.key, () => next);
				add({ kind: "possible", reason: "derived-field", passage, of: ["field"], match: "whole" });
			}
			if (!LINK_FACTS.includes(next.key) || at + 2 === steps.length)
				return { field: undefined, fact: next.key };
			[keys, owner, at] = [[], "notes", at + 1];
		} else if (row && isReserved(key, row)) return { field: undefined, fact: undefined };
		else if (row && PART_FACTS[row].includes(key)) {
			add({
				kind: "possible",
				reason: "shared-name",
				passage: path,
				span: step,
				of: ["field"],
				match: "whole",
			});
			if (key !== "parent" && key !== "children") return { field: undefined, fact: undefined };
			owner = "items";
		} else {
			[keys, owner] = [[...keys, key], undefined];
			addKey(keys, step.from, step.to, (name) => {
				const isFact = row && (isReserved(name, row) || (row === "items" && name === "status"));
				return !isFact && !/^file\.|[[\]]/.test(name) && !(next && name === "file");
			});
		}
	}
	return { field: keys.length > 0 ? nameOf(keys) : undefined, fact: undefined };
}
