import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, sortEdits } from "../../base/text";
import { foldCase, normalized } from "../../base/words";
import type { Note } from "../markdown/note";
import { propertyPaths } from "./assignments";
import { changeInlineEdits } from "./inline-edits";
import { checkFieldName } from "./keys";
import { renamePropertyEdits } from "./property-edits";
import { exists } from "./resolve";
import { matchEverywhere, type NoteField, noteFields } from "./targets";

/**
 * Gives the field's last key a new name wherever it is written, in tasks too. Emoji dates have no written key and stay.
 * No edits when the note lacks the field. Throws an InputError when the name is taken or would break an inline field.
 */
export function renameFieldEdits(note: Note, field: string, newKey: string): Edit[] {
	checkFieldName(newKey);
	const matches = matchEverywhere(note, field).filter(({ location }) => exists(location));
	const targets = matches.flatMap((match) => match.targets);
	const path = matches.find((match) => match.targets.length > 0)?.location.path;
	if (!path || targets.length === 0) return [];
	if (typeof path.at(-1) === "number") throw new InputError(outcome("list-item-has-no-key", { field }));
	const inline = targets.flatMap((target) =>
		target.kind === "inline" && target.field.form !== "emoji" ? target.field : [],
	);
	const paths = propertyPaths(targets);
	if (path.length === 1) refuseTaken(note, inline, paths[0]?.[0], newKey);
	const changes = inline.map((old) => ({
		field: old,
		key: old.key === field ? newKey : decoratedLike(old.key, newKey),
	}));
	return sortEdits([...renamePropertyEdits(note.text, paths, newKey), ...changeInlineEdits(note, changes)]);
}

/**
 * Throws if another field has `newKey`, in any letter case. The note and each of its tasks have separate sets of keys.
 * `property` is the key of the property that is renamed, if one is.
 */
function refuseTaken(note: Note, renamed: readonly NoteField[], property: unknown, newKey: string): void {
	const ownerOf = (field: NoteField): unknown => (field.inTask ? field.item : "page");
	const isNewKey = (key: string): boolean => foldCase(key) === foldCase(newKey);
	const changing = renamed.filter(({ key }) => normalized(key) !== normalized(newKey));
	const owners = new Set(changing.map(ownerOf));
	if (property !== undefined && property !== newKey) owners.add("page");
	const starts = new Set(renamed.map(({ from }) => from));
	const isTaken =
		(owners.has("page") &&
			Object.keys(note.frontmatter ?? {}).some((key) => key !== property && isNewKey(key))) ||
		noteFields(note).some(
			(field) => !starts.has(field.from) && isNewKey(field.key) && owners.has(ownerOf(field)),
		);
	if (isTaken) throw new InputError(outcome("field-key-taken", { key: newKey }));
}

/** In brackets, markup is part of the key: `[**Stage**:: x]` stays bold when it is renamed by its alias. */
function decoratedLike(oldKey: string, newKey: string): string {
	const marks = /^[*~=]*/.exec(oldKey)?.[0] ?? "";
	return oldKey.endsWith(marks) ? marks + newKey + marks : newKey;
}
