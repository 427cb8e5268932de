import { foldCase } from "../../../base/words";
import { fieldName, fileField, type Meaning, UNRELATED } from "../../../domain/expressions/meaning";
import { ROOT_NAMES } from "../../../domain/expressions/names";
import type { FieldReference } from "../../../domain/references/reference";
import type { YamlPlace } from "../../../syntax/yaml-place";

/** `property.` is what older bases have for `note.`. */
const PREFIX = /^(?:note|property|file|formula)\./;

function split(id: string): { prefix: string; name: string } {
	const prefix = PREFIX.exec(id)?.[0] ?? "";
	return { prefix, name: id.slice(prefix.length) };
}

/** The note's property that an id names, such as `note.year` or `year`. All that follows the prefix is its name. */
function propertyOf(id: string | undefined): string | undefined {
	const { prefix, name } = split(id ?? "");
	return prefix === "file." || prefix === "formula." || name === "" ? undefined : name;
}

export function isSameProperty(a: string | undefined, b: string | undefined): boolean {
	return foldCase(propertyOf(a) ?? "") === foldCase(propertyOf(b) ?? "");
}

export function meaningOfId(id: string, formulas: ReadonlyMap<string, Meaning>): Meaning {
	const { prefix, name } = split(id);
	if (prefix === "file.") return fileField(name) ?? UNRELATED;
	return prefix === "formula." ? (formulas.get(name) ?? UNRELATED) : { kind: "field", keys: [name] };
}

/** The reference in a property's id. Undefined for a fact of the file or a formula. */
export function idReference(place: YamlPlace | undefined): FieldReference | undefined {
	const passage = place?.string;
	const name = propertyOf(passage?.text);
	if (!passage || name === undefined) return undefined;
	const span = { from: passage.text.length - name.length, to: passage.text.length };
	const rewrite = (newName: string): string =>
		span.from === 0 && (newName.includes(".") || ROOT_NAMES.has(newName)) ? `note.${newName}` : newName;
	return { kind: "field", name: fieldName([name]), passage, span, rewrite };
}

/**
 * Whether the id at `position` would repeat one of the others under its new name. Of two spellings that get the same
 * name, the first is kept.
 */
export function wouldRepeat(
	ids: readonly (string | undefined)[],
	position: number,
	newName: string,
): boolean {
	const own = split(ids[position] ?? "");
	return ids.some((id, at) => {
		const name = propertyOf(id);
		if (at === position || name === undefined) return false;
		const { prefix } = split(id ?? "");
		if (foldCase(name) === foldCase(own.name))
			return prefix === own.prefix && (at < position || name === newName);
		return foldCase(name) === foldCase(newName) && (prefix === "property.") === (own.prefix === "property.");
	});
}
