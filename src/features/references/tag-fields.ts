import { filterPaced, forEachPaced } from "../../base/pacing";
import { applyEdits } from "../../base/text";
import { canonicalKey } from "../../syntax/fields";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { Passage } from "../../syntax/passage";
import { hashedName, tagKey, withoutHash } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import type { TagRename } from "../../vault/hooks";
import { Follower, type FieldNames } from "./follower";

export interface TagFields {
	names: FieldNames;
	/** The notes that may use the tag as a field's key. */
	paths: readonly string[];
}

/** The key in `(#a:: value)` is no tag to Obsidian, but names the same field as `[#a:: value]`. */
export function followKeys(follower: Follower, passage: Passage, note: Note): void {
	for (const { key, keySpan } of note.fields) {
		const name = hashedName(key);
		if (name && !spanAt(note.bodyTags, keySpan.from)) follower.followName(passage, keySpan.from + 1, name);
	}
}

/** For each of a note's fields, its key after the rename; undefined if it is then no longer a field. */
export function keysAfter(note: Note, { from, to }: TagRename): (string | undefined)[] {
	const follower = new Follower(from, to);
	const passage = new Passage(note.text);
	for (const tag of note.bodyTags) follower.followName(passage, tag.from + 1, tag.name);
	followKeys(follower, passage, note);
	const after = scanNote(applyEdits(note.text, follower.edits)).fields;
	let next = 0;
	return note.fields.map(({ line }) => {
		while ((after[next]?.line ?? line) < line) next++;
		return after[next]?.line === line ? after[next++]?.key : undefined;
	});
}

/** Finds the fields that a rename gives new names, under each name that a query can have for them. */
export async function findTagFields(core: Core, rename: TagRename): Promise<TagFields> {
	const { index, platform } = core;
	const inScope = (path: string): boolean => rename.paths?.has(path) ?? true;
	const wanted = tagKey(rename.from);
	const files = index.filePaths();
	const paths = await filterPaced(
		platform,
		files,
		(path) => inScope(path) && index.record(path)?.fields.some(({ key }) => tagKey(key).includes(wanted)),
	);
	const names = new Map<string, string | undefined>();
	const staying = new Set<string>();
	await core.readNotes(paths, (note) => {
		keysAfter(note, rename).forEach((renamed, position) => {
			const key = note.fields[position]?.key ?? "";
			if (renamed === key) staying.add(key);
			if (renamed === key || renamed === undefined) return;
			// A key that equals its normalised form could be meant either way. The normalised new name works for both, so it
			// comes last and wins.
			const forms = new Map([String, withoutHash, canonicalKey].map((form) => [form(key), form(renamed)]));
			for (const [old, name] of forms)
				names.set(old, names.has(old) && names.get(old) !== name ? undefined : name);
		});
	});
	if (names.size === 0) return { names, paths };

	// An old name that also refers to a field which is not renamed is ambiguous.
	const scanned = new Set(paths);
	await forEachPaced(platform, files, (path) => {
		const record = inScope(path) ? index.record(path) : undefined;
		for (const key of Object.keys(record?.properties ?? {})) staying.add(key);
		if (!scanned.has(path)) for (const { key } of record?.fields ?? []) staying.add(key);
	});
	for (const [old, name] of names) if (old === name) names.delete(old);
	for (const key of staying) {
		for (const name of [key, canonicalKey(key)]) if (names.has(name)) names.set(name, undefined);
	}
	return { names, paths };
}
