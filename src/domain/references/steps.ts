import { REFERENCES } from "../../syntax/facts/allowance";
import type { Operation, Plan, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { FieldRename, TagRename } from "../../vault/hooks";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { Move } from "../../vault/moves";
import { takeCensus } from "./field-census";
import { fieldChange, picksItems } from "./field-subject";
import { ReferenceFinder } from "./finder";
import { listingStep } from "./listing-steps";
import { moveChange } from "./path-subject";
import { REFERENCES_GROUP } from "./reference";
import { rewriteReferences, type Situation } from "./rewrite";
import { type Change, referencesFor } from "./subject";
import { takeTagCensus } from "./tag-census";
import { findTagFields } from "./tag-fields";
import { tagChange } from "./tag-subject";
import { valueChange, type ValueMapping } from "./value-subject";

type Scope = ReadonlySet<string> | undefined;
type NoteOutcome = Omit<Situation, "isOutside">;

/** Files outside the scope are read too, because their queries look at the notes within it. They are only listed. */
function rewritingStep(
	finder: ReferenceFinder,
	paths: readonly string[],
	change: Change,
	scope: Scope,
	notes: NoteOutcome,
): Step {
	const operation: Operation = (source) => {
		const references = referencesFor(finder, source, change);
		if (references.length === 0) return [];
		const situation = { ...notes, isOutside: scope?.has(source.path) === false };
		const { edits, warnings } = rewriteReferences(source.text, references, change, situation);
		for (const warning of warnings) source.warn(warning);
		return edits;
	};
	return { group: REFERENCES_GROUP, paths, operation, changes: REFERENCES };
}

/** The files in which a change has something to rewrite or to warn of, and those that cannot be read. */
async function concernedFiles(finder: ReferenceFinder, change: Change): Promise<string[]> {
	const all = await finder.paths();
	const concerned = new Set<string>();
	await finder.read(all, (path, text) => {
		const isConcerned =
			text === undefined ||
			referencesFor(finder, { path, text }, change).some(
				({ reference }) =>
					change.judge(reference) ?? (reference.kind !== "possible" && change.sideEffect?.(reference, 0)),
			);
		if (isConcerned) concerned.add(path);
	});
	return all.filter((path) => concerned.has(path));
}

/** What a step would do to these notes, without the steps that other features add to a plan. */
function trial({ planner }: Core, step: Step, paths: readonly string[]): Promise<Plan> {
	const targets = paths.map((path) => ({ path, steps: [step], initialText: undefined }));
	return planner.planTargets({ title: "", steps: [] }, targets);
}

/** Plans the change to the notes, to learn which of the `holders` of the old name will keep it. */
async function tryOnNotes(core: Core, noteStep: Step, holders: readonly string[]): Promise<NoteOutcome> {
	const { files } = await trial(core, noteStep, noteStep.paths);
	const changed = new Set(files.flatMap(({ path, left }) => (left.length === 0 ? path : [])));
	const staying = holders.filter((path) => !changed.has(path)).length;
	return { staying, changesNoNote: staying > 0 && files.length === 0 };
}

/** The steps by which references follow a tag's rename or merge. */
export async function tagRenameSteps(core: Core, rename: TagRename): Promise<Step[]> {
	const { from, paths: scope } = rename;
	const finder = await ReferenceFinder.of(core);
	const fields = await findTagFields(core, rename);
	// A tag may be in most notes of a vault, so this goes by what is known without reading them.
	const holders = core.index.writtenTags.pathsWithin(from);
	const staying = holders.filter((path) => scope?.has(path) === false || core.planner.banOn(path)).length;
	const notes = { staying, changesNoNote: staying > 0 && staying === holders.length };
	const change = tagChange(core.index, rename, fields.names, await takeTagCensus(core, from));
	return [fields.step, rewritingStep(finder, await finder.paths(), change, scope, notes)];
}

/** The steps by which references follow a field's rename. `noteStep` is the one that renames it in the notes. */
export async function fieldRenameSteps(core: Core, rename: FieldRename, noteStep: Step): Promise<Step[]> {
	const { field, newKey, paths: scope } = rename;
	const finder = await ReferenceFinder.of(core);
	const census = await takeCensus(core, field);
	const change = fieldChange(field, newKey, census);
	const paths = await concernedFiles(finder, change);
	if (paths.length === 0) return [];
	// A query reads the key in every item of a list, so it cannot follow a rename in only some of them.
	if (picksItems(field, census)) return [listingStep(finder, paths, change)];
	return [rewritingStep(finder, paths, change, scope, await tryOnNotes(core, noteStep, census.holders))];
}

/** The steps by which comparisons follow a field's values. `noteStep` is the one that changes them in the notes. */
export async function valueMapSteps(
	core: Core,
	request: { field: string; mapping: ValueMapping; paths: Scope },
	noteStep: Step,
): Promise<Step[]> {
	const { field, paths: scope } = request;
	const mapping = new Map([...request.mapping].filter(([old, value]) => old !== value));
	const finder = await ReferenceFinder.of(core);
	const census = await takeCensus(core, field);
	const change = valueChange({ field, census, index: core.index }, mapping);
	const paths = await concernedFiles(finder, change);
	if (paths.length === 0) return [];
	if (picksItems(field, census)) return [listingStep(finder, paths, change)];
	// The notes outside the scope are tried too, as that tells which of them have one of the values.
	const all = await trial(core, noteStep, census.holders);
	const isInScope = (path: string): boolean => scope?.has(path) ?? true;
	const changed = all.files.filter(({ path }) => isInScope(path));
	const kept = all.files.filter(({ path, left }) => left.length > 0 || !isInScope(path));
	const staying = new Set([...kept, ...all.skipped].map(({ path }) => path)).size;
	return [
		rewritingStep(finder, paths, change, scope, {
			staying,
			changesNoNote: staying > 0 && changed.length === 0,
		}),
	];
}

/** Moves that a run is about to make. */
export interface PlannedMoves {
	/** An index that has the new paths. */
	index: VaultIndex;
	isInScope: ((path: string) => boolean) | undefined;
}

/**
 * The steps by which references follow files and folders that are moved. Tagsmith's own settings, classes and tables follow
 * every move. Other queries follow only a `planned` one, and only within its scope.
 */
export async function moveSteps(core: Core, moves: readonly Move[], planned?: PlannedMoves): Promise<Step[]> {
	const own = await ReferenceFinder.of(core, (source) => source.followsMoves === true);
	const finder = planned ? await ReferenceFinder.of(core) : own;
	const change = moveChange(planned?.index ?? core.index, moves);
	const paths = await concernedFiles(finder, change);
	const scope = new Set(
		paths.filter((path) => own.mayHoldReferences(path) || planned?.isInScope?.(path) !== false),
	);
	return paths.length > 0 ? [rewritingStep(finder, paths, change, scope, { staying: 0 })] : [];
}
