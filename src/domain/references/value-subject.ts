import { outcome } from "../../base/outcomes";
import { foldCase, normalized } from "../../base/words";
import type { FieldCensus } from "./field-census";
import { judgeName } from "./field-subject";
import type { FieldName, Literal, Reference, ValueReference } from "./reference";
import { type Change, mentionsAny, type Subject, type Verdict } from "./subject";

/** From each old value, as text, to the new one. Null removes the value. */
export type ValueMapping = ReadonlyMap<string, unknown>;

export function isLiteral(value: unknown): value is Literal {
	return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

/** A link compares by its target, whatever text it shows. */
function comparable(value: Literal, anyCase = false): string {
	const text = String(value).replace(/^(\[\[[^[\]|]*)\|[^[\]]*\]\]$/, "$1]]");
	return anyCase ? foldCase(text) : normalized(text);
}

function equals({ name, anyCase }: ValueReference, value: Literal): boolean {
	return comparable(name, anyCase) === comparable(value, anyCase);
}

/** Whether the reference's test passes for this value. */
function passes(reference: ValueReference, value: unknown): boolean {
	const { name, anyCase, partial } = reference;
	if (!isLiteral(value)) return false;
	return partial ? comparable(value, anyCase).includes(comparable(name, anyCase)) : equals(reference, value);
}

function titleOf(field: string, values: readonly string[]): string {
	return `${values.length === 1 ? `the value “${values[0]}”` : "a changed value"} of “${field}”`;
}

/** Some values of one field. `isAltered` says whether a test for a part of one of them is concerned. */
export function valueSubject(
	field: string,
	values: readonly string[],
	census: FieldCensus,
	isAltered: (reference: ValueReference, value: string) => boolean = passes,
): Subject {
	const isField = (name: FieldName): Verdict => judgeName(name, field, census);
	return {
		title: titleOf(field, values),
		words: values,
		judge(reference) {
			if (reference.kind === "value") {
				const verdict = isField(reference.field);
				if (!verdict || values.some((value) => equals(reference, value))) return verdict;
				return values.some((value) => reference.partial && isAltered(reference, value))
					? "partial-value"
					: undefined;
			}
			if (reference.kind !== "possible" || !reference.of.includes("value")) return undefined;
			return (
				((reference.field ? isField(reference.field) : mentionsAny(reference, values)) && reference.reason) ||
				undefined
			);
		},
	};
}

/** The renaming or merging of a field's values. */
export function valueChange(field: string, mapping: ValueMapping, census: FieldCensus): Change {
	const values = [...mapping.keys()];
	const isAltered = (reference: ValueReference, value: string): boolean =>
		passes(reference, value) !== passes(reference, mapping.get(value));
	const subject = valueSubject(field, values, census, isAltered);

	function newName(reference: Reference): Literal | undefined {
		if (reference.kind !== "value") return undefined;
		const exact = values.find((value) => equals({ ...reference, anyCase: false }, value));
		const value = mapping.get(exact ?? values.find((each) => equals(reference, each)) ?? "");
		return isLiteral(value) ? value : undefined;
	}

	return {
		...subject,
		newName,
		newNameOf(name) {
			const value = mapping.get(name);
			return isLiteral(value) ? String(value) : undefined;
		},
		sideEffect(reference, line) {
			if (reference.kind !== "value" || judgeName(reference.field, field, census) !== "certain")
				return undefined;
			const verdict = subject.judge(reference);
			const name = verdict ? newName(reference) : reference.name;
			if (name === undefined || (verdict && verdict !== "certain")) return undefined;
			const after = { ...reference, name };
			// Only a loose test can be altered by more than a merge, which the rewritten text already shows.
			const isLoose = reference.partial === true || reference.anyCase === true;
			for (const value of verdict && isLoose ? census.texts : verdict ? [] : values) {
				const now = mapping.has(value) ? mapping.get(value) : value;
				const gains = passes(after, now);
				if (passes(reference, value) === gains || (verdict && now === name)) continue;
				const params = { line, name: `“${String(reference.name)}”`, other: `“${value}”` };
				return outcome(gains ? "reference-gains" : "reference-loses", params);
			}
			return undefined;
		},
	};
}
