import { outcome } from "../../base/outcomes";
import { filterPaced, forEachPaced } from "../../base/pacing";
import { applyEdits, type Edit } from "../../base/text";
import { REFERENCES } from "../../syntax/facts/allowance";
import { canonicalKey } from "../../syntax/fields";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { hashedName, renamedTag, tagKey, withoutHash } from "../../syntax/tag-name";
import type { Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { TagRename } from "../../vault/hooks";
import { REFERENCES_GROUP } from "./reference";
import type { FieldNames } from "./tag-subject";

export interface TagFields {
	names: FieldNames;
	/** Renames the keys that are no tags to Obsidian, and warns of a field that the new name breaks. */
	step: Step;
}

/** Renames the tag whose name starts at `at`, if it is the renamed one or a descendant. */
function renameAt(at: number, name: string, { from, to }: TagRename): Edit[] {
	const renamed = renamedTag(name, from, to);
	return renamed === undefined
		? []
		: [{ from: at, to: at + name.length - (renamed.length - to.length), insert: to }];
}

/** The key in `(#a:: value)` is no tag to Obsidian, but names the same field as `[#a:: value]`. */
function keyEdits(note: Note, rename: TagRename): Edit[] {
	return note.fields.flatMap(({ key, keySpan }) => {
		const name = hashedName(key);
		return name && !spanAt(note.bodyTags, keySpan.from) ? renameAt(keySpan.from + 1, name, rename) : [];
	});
}

/** For each of a note's fields, its key after the rename; undefined if it is then no longer a field. */
function keysAfter(note: Note, rename: TagRename): (string | undefined)[] {
	const edits = note.bodyTags.flatMap(({ from, name }) => renameAt(from + 1, name, rename));
	const after = scanNote(applyEdits(note.text, [...edits, ...keyEdits(note, rename)])).fields;
	let next = 0;
	return note.fields.map(({ line }) => {
		while ((after[next]?.line ?? line) < line) next++;
		return after[next]?.line === line ? after[next++]?.key : undefined;
	});
}

function keyStep(paths: readonly string[], rename: TagRename): Step {
	return {
		group: REFERENCES_GROUP,
		paths,
		changes: REFERENCES,
		operation(source) {
			const { note } = source;
			const broken = note.fields[keysAfter(note, rename).indexOf(undefined)];
			if (broken) source.warn(outcome("rename-breaks-field", { line: broken.line + 1 }));
			return keyEdits(note, rename);
		},
	};
}

function withHash(key: string): string {
	return `#${withoutHash(key)}`;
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
			const forms = new Map(
				[String, withHash, withoutHash, canonicalKey].map((form) => [form(key), form(renamed)]),
			);
			for (const [old, name] of forms)
				names.set(old, names.has(old) && names.get(old) !== name ? undefined : name);
		});
	});
	if (names.size === 0) return { names, step: keyStep(paths, rename) };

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
	return { names, step: keyStep(paths, rename) };
}
