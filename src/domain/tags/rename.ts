import { mayBeMisread } from "../../base/encoding";
import { InputError } from "../../base/errors";
import { outcome, type Outcome } from "../../base/outcomes";
import { applyEdits, lineAndColumn, type Edit } from "../../base/text";
import { isPrintableAscii } from "../../base/words";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import {
	isTagName,
	isWithinTag,
	renamedTag,
	tagKey,
	tagNameProblem,
	withoutHash,
} from "../../syntax/tag-name";
import { renameFrontmatterTags } from "../../syntax/tags/frontmatter-rename";
import type { Job, Source, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { expandPaths, findNotes } from "../../vault/index/scope";
import type { VaultIndex } from "../../vault/index/vault-index";
import { tagRenameSteps } from "../references/steps";
import { nameClashes } from "./name-clashes";

export interface RenameRequest {
	from: string;
	to: string;
	/** Notes or folders. The whole vault by default. */
	paths?: readonly string[];
}

export interface Merge {
	from: string;
	into: string;
}

/** A name that a user gave for a tag that exists, without its `#`. */
export function existingTagName(given: string, index?: VaultIndex): string {
	const name = typeof given === "string" ? withoutHash(given) : "";
	// Digits alone are no tag, but can be the parent of one: `2024/may`.
	if (!isTagName(name) && !(name && index?.writtenTags.pathsWithin(name).length))
		throw new InputError(`“${String(given)}” is not a tag. ${tagNameProblem(name) ?? ""}`);
	return name;
}

/** A name that a user wants to give to a tag, without its `#`. */
export function newTagName(given: string): string {
	const name = typeof given === "string" ? withoutHash(given) : "";
	const problem = tagNameProblem(name);
	if (problem) throw new InputError(name === "" ? problem : `“${name}” cannot be used. ${problem}`);
	return name;
}

/** Under this name, as the alias of a page, or under another name that means the same. */
export function isTagUsed(index: VaultIndex, tag: string): boolean {
	return (
		index.writtenTags.hasWithin(tag) ||
		index.tagPages.hasWithin(tag) ||
		index.tags.hasWithin(index.meaningOf(tag))
	);
}

/** The tags that a rename would join with others that stay. */
export function mergesOf(index: VaultIndex, { from, to, paths }: RenameRequest): Merge[] {
	const tags = index.writtenTags;
	const scope = paths && new Set(expandPaths(index, paths));
	const moves = (name: string): boolean => isWithinTag(name, from);
	return tags.list().flatMap(({ name }) => {
		const target = renamedTag(name, from, to);
		if (target === undefined || tagKey(target) === tagKey(name)) return [];
		if (scope && !tags.paths(name).some((path) => scope.has(path))) return [];
		const stays = moves(target)
			? scope && tags.paths(target).some((path) => !scope.has(path))
			: tags.has(target);
		return stays ? { from: name, into: tags.spellings(target)[0]?.name ?? target } : [];
	});
}

function bodyEdits(note: Note, from: string, to: string): Edit[] {
	return note.bodyTags.flatMap((tag) => {
		const name = renamedTag(tag.name, from, to);
		if (name === undefined) return [];
		// Only the segments that `from` names are replaced.
		return { from: tag.from + 1, to: tag.to - (name.length - to.length), insert: to };
	});
}

/** An underscore can open or close emphasis, and so change where a tag ends or whether it is one. */
function checkStillTags(note: Note, edits: readonly Edit[], from: string, to: string): void {
	const expected = note.bodyTags.map(({ name }) => renamedTag(name, from, to) ?? name);
	const found = scanNote(applyEdits(note.text, edits)).bodyTags.map(({ name }) => name);
	const wrong = expected.findIndex((name, position) => name !== found[position]);
	if (wrong < 0) return;
	const { line } = lineAndColumn(note.text, note.bodyTags[wrong]?.from ?? 0);
	throw new InputError(outcome("underscore-emphasis", { line }));
}

function renameInNote(source: Source, from: string, to: string, expectsTag: boolean): Edit[] {
	const { note } = source;
	const edits = bodyEdits(note, from, to);
	if (edits.length > 0 && /_/.test(from + to)) checkStillTags(note, edits, from, to);

	const warning = nearBlockWarning(note, (yaml) => mentions(yaml, from));
	if (warning) source.warn(warning);
	const { frontmatterError: error, frontmatterBlock: block } = note;
	if (error && block) {
		const problem = outcome("invalid-yaml", { problem: error.message });
		if (edits.length > 0) source.warn(problem);
		else if (mentions(note.text.slice(block.from, block.to), from)) source.leave(problem);
		return edits;
	}
	try {
		const all = [...renameFrontmatterTags(note, (name) => renamedTag(name, from, to)), ...edits];
		if (all.length === 0 && expectsTag && !note.tags.some(({ name }) => isWithinTag(name, from))) {
			source.warn(outcome("tag-only-in-cache", { tag: from }));
		}
		return all;
	} catch (problem) {
		if (!(problem instanceof InputError)) throw problem;
		source.leave(outcome("frontmatter-tags-left", { cause: problem.message }));
		return edits;
	}
}

/** Whether YAML that cannot be parsed has the tag's name as a word. */
function mentions(yaml: string, tag: string): boolean {
	return yaml.split(/[\s,#"'[\]]+/).some((word) => isWithinTag(word, tag));
}

/** Renames or merges a tag with its descendants, and asks the other features what else refers to it. */
export async function renameTagJob(core: Core, request: RenameRequest): Promise<Job> {
	const { index, hooks, platform } = core;
	const from = existingTagName(request.from, index);
	const to = newTagName(request.to);
	const scope = request.paths && new Set(expandPaths(index, request.paths, () => true));
	const tagged = new Set(index.writtenTags.pathsWithin(from));
	// Broken frontmatter hides its tags from the index, and a legacy code page garbles their accents.
	const mayBeGarbled = !isPrintableAscii(from);
	const broken = await findNotes(
		{ index, platform },
		({ invalidFrontmatter, hasNearBlock, tags }) =>
			!!(invalidFrontmatter ?? hasNearBlock) || (mayBeGarbled && tags.some(mayBeMisread)),
	);
	const others = [...new Set([...index.tagPages.pathsWithin(from), ...broken])].filter(
		(path) => !tagged.has(path),
	);
	const paths = [...tagged, ...others].filter((path) => scope?.has(path) ?? true).sort();
	const steps: Step[] = [
		{ group: "Tags", paths, operation: (source) => renameInNote(source, from, to, tagged.has(source.path)) },
	];
	steps.push(...(await tagRenameSteps(core, { from, to, paths: scope })));
	for (const follow of hooks.tagRenames) {
		await platform.pause();
		steps.push(...(await follow({ from, to, paths: scope })));
	}
	await platform.pause();

	const merges = mergesOf(index, { ...request, from, to });
	const asWarnings = (found: readonly Merge[]): Outcome[] => found.map((merge) => outcome("merge", merge));
	const recheck = async (): Promise<Outcome[]> => {
		await core.ready();
		return asWarnings(mergesOf(index, { ...request, from, to }));
	};
	return {
		title: merges.some((merge) => tagKey(merge.from) === tagKey(from))
			? `Merge #${from} into #${to}`
			: `Rename #${from} to #${to}`,
		steps,
		recheck,
		warnings: isTagUsed(index, from)
			? [...asWarnings(merges), ...nameClashes(index, { from, to, paths: scope })]
			: [outcome("tag-unused", { tag: from, isScoped: false })],
	};
}
