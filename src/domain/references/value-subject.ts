import { outcome } from "../../base/outcomes";
import { foldCase, normalized } from "../../base/words";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { FieldCensus } from "./field-census";
import { judgeName, tagTestEffect } from "./field-subject";
import type { Literal, Reference, ValueReference } from "./reference";
import { type Change, mentionsAny, type Subject } from "./subject";

/** From each old value, as text, to the new one. Null removes the value. */
export type ValueMapping = ReadonlyMap<string, unknown>;

/** A field whose values are compared. The index tells where their links lead. */
export interface ComparedField {
	field: string;
	census: FieldCensus;
	index: VaultIndex;
}

export function isLiteral(value: unknown): value is Literal {
	return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

/** A link compares by the file that it leads to, however it is written. */
function linkedFile(index: VaultIndex, value: Literal): string | undefined {
	const target = linkTarget(value)?.split(/[|#]/)[0]?.trim();
	return target === undefined ? undefined : (index.resolveLink(target, "") ?? foldCase(target));
}

/** Whether the reference's test passes for this value. */
function passes(index: VaultIndex, { name, anyCase, partial }: ValueReference, value: unknown): boolean {
	if (!isLiteral(value)) return false;
	const file = linkedFile(index, name);
	if (file !== undefined) return file === linkedFile(index, value);
	const fold = anyCase ? foldCase : normalized;
	const [wanted, text] = [fold(String(name)), fold(String(value))];
	return partial ? text.includes(wanted) : text === wanted;
}

/** The value that a reference names in full, if it is one of these. The one that it spells exactly comes first. */
function namedValue(
	index: VaultIndex,
	reference: ValueReference,
	values: readonly string[],
): string | undefined {
	const whole = { ...reference, partial: false };
	return (
		values.find((value) => value === String(reference.name)) ??
		values.find((value) => passes(index, whole, value))
	);
}

/** Some values of one field. With a `mapping`, a test for a part of one counts only if the new value alters its result. */
export function valueSubject(
	{ field, census, index }: ComparedField,
	values: readonly string[],
	mapping?: ValueMapping,
): Subject {
	const hasLinks = values.some((value) => linkTarget(value) !== undefined);
	return {
		title: `${values.length === 1 ? `the value “${values[0]}”` : "a changed value"} of “${field}”`,
		words: values,
		judge(reference) {
			// A script tells where a link leads by its `path`.
			const tested = "field" in reference ? reference.field : undefined;
			if (hasLinks && tested?.keys.at(-1) === "path" && tested.keys.length > 1) {
				if (judgeName({ ...tested, keys: tested.keys.slice(0, -1) }, field, census)) return "link-test";
			}
			if (reference.kind === "value") {
				const verdict = judgeName(reference.field, field, census);
				if (!verdict || namedValue(index, reference, values) !== undefined) return verdict;
				// A test for the value that another is merged into only finds more notes, which is a side effect.
				const isAltered = (value: string): boolean =>
					mapping?.get(value) !== reference.name &&
					passes(index, reference, value) !== passes(index, reference, mapping?.get(value));
				return reference.partial && values.some(isAltered) ? "partial-value" : undefined;
			}
			if (reference.kind !== "possible" || !reference.of.includes("value")) return undefined;
			if (reference.reason === "link-test") {
				const file = linkedFile(index, reference.passage.text);
				const leadsThere = (value: unknown): boolean => isLiteral(value) && linkedFile(index, value) === file;
				const isAltered = (value: string): boolean => leadsThere(value) !== leadsThere(mapping?.get(value));
				return file !== undefined && values.some(isAltered) ? reference.reason : undefined;
			}
			const isMeant = reference.field
				? judgeName(reference.field, field, census)
				: mentionsAny(reference, values);
			return isMeant ? reference.reason : undefined;
		},
	};
}

/** The renaming or merging of a field's values. */
export function valueChange(compared: ComparedField, mapping: ValueMapping): Change {
	const { field, census, index } = compared;
	const values = [...mapping.keys()];
	const subject = valueSubject(compared, values, mapping);

	const flipped = values.find((old) => {
		const value = mapping.get(old);
		return isLiteral(value) && !value !== /^(?:false|0)$/.test(old);
	});

	function newName(reference: Reference): Literal | undefined {
		const old = reference.kind === "value" ? namedValue(index, reference, values) : undefined;
		const value = old === undefined ? undefined : mapping.get(old);
		// An inline field has no quotes, so there such a text becomes a number or a boolean, and equals no string.
		const hasTwoTypes =
			census.isInline && typeof value === "string" && /^(?:-?\d+(?:\.\d+)?|true|false)$/.test(value);
		const isUse = reference.kind === "value" && !reference.role;
		return isLiteral(value) && !(hasTwoTypes && isUse) ? value : undefined;
	}

	return {
		...subject,
		newName,
		newNameOf(name) {
			const value = mapping.get(name);
			return isLiteral(value) ? String(value) : undefined;
		},
		sideEffect(reference, line) {
			if (reference.kind === "tag") return tagTestEffect(reference, line, field, values);
			if (reference.kind === "field" && flipped !== undefined && judgeName(reference.name, field, census))
				return outcome("truth-changes", { line, name: `“${field}”`, other: `“${flipped}”` });
			if (reference.kind !== "value" || judgeName(reference.field, field, census) !== "certain")
				return undefined;
			const verdict = subject.judge(reference);
			const name = verdict ? newName(reference) : reference.name;
			if (name === undefined || (verdict && verdict !== "certain")) return undefined;
			const after = { ...reference, name };
			for (const value of verdict ? census.texts : values) {
				const now = mapping.has(value) ? mapping.get(value) : value;
				const gains = passes(index, after, now);
				// A rewritten test finds the value that it is merged into, and the preview shows that already.
				if (passes(index, reference, value) === gains || (verdict && now === name)) continue;
				const params = { line, name: `“${String(reference.name)}”`, other: `“${value}”` };
				return outcome(gains ? "reference-gains" : "reference-loses", params);
			}
			return undefined;
		},
	};
}
