// Which notes an action on a field concerns, and what to say when it misses them.
import { outcome, type Warning } from "../../../base/outcomes";
import { type Control, filterPaced } from "../../../base/pacing";
import { vaultPath } from "../../../base/paths";
import { foldCase } from "../../../base/words";
import { definitionsFor, findDefinition } from "../../../domain/fields/definition";
import { templatesWithLaterField } from "../../../domain/fields/later-fields";
import { fieldValue } from "../../../domain/fields/values";
import { didYouMean } from "../../../domain/query/suggest";
import { readField } from "../../../syntax/fields";
import type { Core } from "../../../vault/core";
import { expandPaths } from "../../../vault/index/scope";
import { Classes } from "../classes";
import { fieldsIn } from "../../../domain/fields/field-names";

function isWholeVault(paths: readonly string[] | undefined): boolean {
	return paths?.some((path) => vaultPath(path) === "") ?? true;
}

/** In a class file, a field's name stands for its definition, so those count only if nothing else was chosen. */
export function notesIn(core: Core, paths: readonly string[] = ["/"]): string[] {
	const classes = new Classes(core);
	const all = expandPaths(core.index, paths);
	const notes = all.filter((path) => !classes.isClassFile(path));
	return notes.length > 0 || isWholeVault(paths) ? notes : all;
}

/** One field in some notes. */
export interface FieldRequest {
	field: string;
	notes: readonly string[];
	/** The files that the call is confined to. Undefined for the whole vault. */
	scope?: ReadonlySet<string> | undefined;
}

/** The request for a field in the notes and folders that a caller names. The vault's root counts as no limit. */
export function requestIn(core: Core, field: string, paths: readonly string[] | undefined): FieldRequest {
	const scope = isWholeVault(paths) ? undefined : new Set(expandPaths(core.index, paths ?? [], () => true));
	return { field, notes: notesIn(core, paths), scope };
}

/** A file's own field as the index has it, and never that of one of its tasks or blocks. */
export function ownValue({ index }: Core, path: string, field: string): unknown {
	return readField(index.fieldsOf(path), field);
}

export interface Holders {
	/** The notes that have the field. */
	notes: string[];
	/** Those, and the notes whose properties cannot be read, which the operation reports if they seem to have it. */
	paths: string[];
	warnings: Warning[];
}

/** Finds the notes that have a field. It warns if there are none, and of tasks and blocks that keep a field of that name. */
export async function findHolders(
	core: Core,
	among: readonly string[],
	field: string,
	control: Control,
): Promise<Holders> {
	const notes: string[] = [];
	const withParts: string[] = [];
	const templates = new Set(await templatesWithLaterField(core, among, field, control));
	const mayHave = (path: string): boolean => {
		const record = core.index.record(path);
		const value = ownValue(core, path, field);
		const has = value !== undefined || templates.has(path);
		if (has) notes.push(path);
		const inTask = record?.fields.some(({ inTask, key }) => inTask && foldCase(key) === foldCase(field));
		if (inTask || (!has && fieldValue(core.index, path, field) !== undefined)) withParts.push(path);
		return has || !!(record?.invalidFrontmatter ?? record?.hasNearBlock);
	};
	const paths = await filterPaced(core.platform, among, mayHave, control);
	const warnings: Warning[] = [];
	if (notes.length === 0)
		warnings.push(outcome("field-not-found", { field, hint: await nearField(core, among, field) }));
	if (withParts.length > 0)
		warnings.push(
			outcome("field-stays-in-parts", { field, count: withParts.length, first: withParts[0] ?? "" }),
		);
	return { notes, paths, warnings };
}

async function nearField(core: Core, among: readonly string[], field: string): Promise<string | undefined> {
	const names = await fieldsIn(core, among);
	return didYouMean(
		field,
		names.filter((name) => foldCase(name) !== foldCase(field)),
	);
}

/** A field that is set may well be new, so this warns only if its name is close to that of a field that the notes have. */
export async function mistypedFieldWarnings(
	core: Core,
	notes: readonly string[],
	field: string,
): Promise<Warning[]> {
	const isKnown = (path: string): boolean =>
		ownValue(core, path, field) !== undefined ||
		findDefinition(definitionsFor(core, path), field) !== undefined;
	let isFound = false;
	await filterPaced(core.platform, notes, (path) => (isFound ||= isKnown(path)));
	// Short names, and those that end in a number, are close to many others by chance.
	const hint =
		isFound || field.length < 4 || /\d$/.test(field) ? undefined : await nearField(core, notes, field);
	return hint ? [outcome("field-is-new", { field, hint })] : [];
}
