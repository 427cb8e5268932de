import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Span } from "../../base/text";

/** The keys and list positions that lead to one value. */
export type ValuePath = readonly (string | number)[];

/** One step of a field as typed, with its offsets there. A key may still turn out to be a position or a wildcard. */
export type PathStep = Span &
	(
		| { kind: "key"; key: string }
		| { kind: "index"; index: number }
		| { kind: "every" }
		| { kind: "matching"; field: string; text: string }
	);

const MAX_STEPS = 64;
const MAX_LENGTH = 1_000_000;

/** A dot, or `[1]`, `[]`, `[*]` or `[field=text]` at the end of a name. Any other bracket is part of a key. */
const BOUNDARY = /\.|\[(?:(\d+)|\*?|([^[\]=]+)=((?:\[\[[^[\]]*\]\]|[^[\]])*))\](?=$|[.[])/g;

/** Splits `People[1].role` into steps. The first step is always a key. Any text is a field, unless it is too long or deep. */
export function parseFieldPath(field: string): PathStep[] {
	if (field.length > MAX_LENGTH) throw new InputError(outcome("field-path-too-long", { limit: MAX_LENGTH }));
	const steps: PathStep[] = [];
	let at = 0;
	let afterBracket = false;
	const endKey = (to: number): void => {
		if (to > at || !afterBracket) steps.push({ kind: "key", key: field.slice(at, to), from: at, to });
	};
	for (const { 0: boundary, 1: index, 2: filter, 3: text = "", index: from } of field.matchAll(BOUNDARY)) {
		endKey(from);
		at = from + boundary.length;
		afterBracket = boundary !== ".";
		const span = { from, to: at };
		if (index) steps.push({ kind: "index", index: Number(index), ...span });
		else if (filter)
			steps.push({
				kind: "matching",
				field: filter.trim(),
				text: text.trim().replace(/^(["'])(.*)\1$/, "$2"),
				...span,
			});
		else if (afterBracket) steps.push({ kind: "every", ...span });
		if (steps.length > MAX_STEPS) break;
	}
	endKey(field.length);
	if (steps.length > MAX_STEPS) throw new InputError(outcome("field-path-too-deep", { limit: MAX_STEPS }));
	return steps;
}

/** Whether a step names a key, and is not a position or a wildcard in the dotted form. */
export function isNameStep(step: PathStep): step is PathStep & { kind: "key" } {
	return step.kind === "key" && !/^(\d+|\*)$/.test(step.key);
}

export function formatFieldPath(path: ValuePath): string {
	return path
		.map((step, at) => (typeof step === "number" ? `[${step}]` : at > 0 ? `.${step}` : step))
		.join("");
}
