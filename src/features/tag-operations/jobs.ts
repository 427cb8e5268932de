import { InputError } from "../../base/errors";
import { outcome, type Warning } from "../../base/outcomes";
import { filterPaced, forEachPaced } from "../../base/pacing";
import { isNotePath } from "../../base/paths";
import { applyEdits, type Edit } from "../../base/text";
import { newTagName } from "../../domain/tags/rename";
import { tagsOfProperties } from "../../syntax/frontmatter/tags";
import { editsInEachBlock } from "../../syntax/markdown/later-blocks";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { isWithinTag, tagKey } from "../../syntax/tag-name";
import {
	addFrontmatterTags,
	readableTags,
	removeFrontmatterTags,
	replaceFrontmatterTag,
} from "../../syntax/tags/frontmatter-edit";
import { composed } from "../../vault/changes/in-turn";
import type { Job, Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";
import { expandPaths, scopeOf } from "../../vault/index/scope";
import { deletionEdits, plainTextEdits, splitEdits } from "./body-edits";
import { tagRemovalJob } from "./removal-job";
import { findTargets, type TagRequest, type Targets } from "./targets";

/** Text and properties are groups of their own, so that the preview can leave either alone. */
function stepsOf(paths: readonly string[], inText: Operation, inProperties: Operation): Step[] {
	return [
		{ group: "In the text", paths, operation: inText },
		{ group: "In properties", paths, operation: inProperties },
	];
}

function removalSteps(paths: readonly string[], { matches }: Targets, inText: Operation): Step[] {
	return stepsOf(paths, inText, ({ note }) => removeFrontmatterTags(note, matches));
}

/**
 * Warns of files within the request that keep the tag, because they have it from a shadow note outside the request
 * which other files may share.
 */
async function shadowWarnings({ index, hooks, platform }: Core, targets: Targets): Promise<Warning[]> {
	const { tag, outside, inScope } = targets;
	const warnings: Warning[] = [];
	await forEachPaced(platform, outside, (shadow) => {
		for (const path of index.affectedBy(shadow)) {
			const keepsTag = inScope(path) && index.tagsOf(path).some((name) => isWithinTag(name, tag));
			if (keepsTag && hooks.shadowFor(path)?.path !== shadow)
				warnings.push({ ...outcome("tag-kept-from-shadow", { tag, shadow }), path });
		}
	});
	return warnings;
}

export async function removeTagJob(core: Core, request: TagRequest): Promise<Job> {
	const { index, hooks, platform } = core;
	const targets = await findTargets(core, request);
	const { tag, paths, outside, inScope } = targets;
	// These files have the tag from their own shadow note, which is edited although it lies outside the request.
	const outsidePaths = new Set(outside);
	const shadowed = await filterPaced(
		platform,
		outsidePaths.size > 0 ? index.filePaths() : [],
		(path) => inScope(path) && outsidePaths.has(hooks.shadowFor(path)?.path ?? ""),
	);
	const inText: Operation = (source) => deletionEdits(source, targets);
	return tagRemovalJob(core, targets, {
		title: `${request.paths ? "Remove" : "Delete"} #${tag}`,
		steps: [
			...removalSteps(paths, targets, inText),
			...removalSteps(shadowed.sort(), targets, inText).map((step) => ({ ...step, usesShadow: true })),
		],
		inText,
		warnings: await shadowWarnings(core, targets),
	});
}

/** A property cannot hold plain text among its tags, so there the tag is removed. */
export async function plainTextJob(core: Core, request: TagRequest): Promise<Job> {
	const targets = await findTargets(core, request);
	const inText: Operation = (source) => plainTextEdits(source, targets);
	const steps = removalSteps(targets.paths, targets, inText);
	return tagRemovalJob(core, targets, { title: `Turn #${targets.tag} into plain text`, steps, inText });
}

/** Replaces one use after another, because each decides which names the next still has to add. */
function splitInProperties(note: Note, { matches }: Targets, names: readonly string[]): Edit[] {
	const usesIn = ({ tags, bodyStart }: Note): Note["tags"] =>
		tags.filter(({ name, place, from }) => place === "frontmatter" && from < bodyStart && matches(name));
	let edits: Edit[] = [];
	let current = note;
	for (let left = usesIn(note).length; left > 0; left--) {
		const [use] = usesIn(current);
		const next = use ? replaceFrontmatterTag(current, use, names) : [];
		edits = composed(current.text, edits, next);
		if (left > 1) current = scanNote(applyEdits(current.text, next));
	}
	return edits;
}

/** Puts several tags in each place of one. Its children stay. */
export async function splitTagJob(core: Core, request: TagRequest, into: readonly string[]): Promise<Job> {
	const names = into.map(newTagName);
	if (names.length < 2) throw new InputError("A tag is split into two or more.");
	const targets = await findTargets(core, { ...request, children: false });
	const inText: Operation = (source) => splitEdits(source, targets, names);
	const steps = stepsOf(targets.paths, inText, ({ note }) =>
		editsInEachBlock(note, (each) => splitInProperties(each, targets, names)),
	);
	const removesEveryUse = targets.removesEveryUse && !names.some(targets.matches);
	const title = `Split #${targets.tag} into #${names.join(", #")}`;
	return tagRemovalJob(core, { ...targets, removesEveryUse }, { title, steps, inText });
}

/**
 * Adds to the `tags` property of each note that has neither the tag nor an alias of it in a form that Obsidian reads.
 * `within` narrows `paths`.
 */
export async function addTagJob(
	{ index, platform }: Core,
	tag: string,
	paths: readonly string[],
	within?: readonly string[],
): Promise<Job> {
	const name = newTagName(tag);
	const isSame = (other: string): boolean => tagKey(index.meaningOf(other)) === tagKey(index.meaningOf(name));
	const inScope = scopeOf(index, within);
	const operation: Operation = (source) => {
		if (!isNotePath(source.path)) throw new InputError(outcome("not-a-note"));
		const { note } = source;
		const hasTag = [...note.bodyTags.map((use) => use.name), ...readableTags(note.frontmatter)].some(isSame);
		return hasTag ? [] : addFrontmatterTags(note, [name]);
	};
	const mayLack = (record: NoteRecord | undefined): boolean =>
		!record?.tags.some(isSame) ||
		(tagsOfProperties(record.properties).some(isSame) && !readableTags(record.properties).some(isSame));
	const lacking = await filterPaced(
		platform,
		expandPaths(index, paths),
		(path) => inScope(path) && mayLack(index.record(path)),
	);
	return { title: `Add #${name}`, steps: [{ paths: lacking, operation, usesShadow: true }] };
}
