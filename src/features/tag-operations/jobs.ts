import { InputError } from "../../base/errors";
import { filterPaced, forEachPaced } from "../../base/pacing";
import { isNotePath } from "../../base/paths";
import { newTagName } from "../../domain/tags/rename";
import type { Note } from "../../syntax/markdown/note";
import { isWithinTag, tagKey } from "../../syntax/tag-name";
import {
	addFrontmatterTags,
	removeFrontmatterTags,
	replaceFrontmatterTag,
} from "../../syntax/tags/frontmatter-edit";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { expandPaths, scopeOf } from "../../vault/index/scope";
import { deletionEdits, plainTextEdits, splitEdits } from "./body-edits";
import { findTargets, takingJob, type TagRequest, type Targets } from "./targets";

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

/** Names the files within the request that have the tag from a note outside it, which others may share. */
async function lentWarnings({ index, hooks, platform }: Core, targets: Targets): Promise<string[]> {
	const { tag, outside, inScope } = targets;
	const warnings: string[] = [];
	await forEachPaced(platform, outside, (lender) => {
		for (const path of index.affectedBy(lender)) {
			const keepsTag = inScope(path) && index.tagsOf(path).some((name) => isWithinTag(name, tag));
			if (keepsTag && hooks.standInFor(path)?.path !== lender)
				warnings.push(`${path}: It keeps #${tag}, which it has from ${lender}.`);
		}
	});
	return warnings;
}

export async function removeTagJob(core: Core, request: TagRequest): Promise<Job> {
	const { index, hooks, platform } = core;
	const targets = await findTargets(core, request);
	const { tag, paths, outside, inScope } = targets;
	// Files that have the tag from a stand-in which lies outside the request.
	const lenders = new Set(outside);
	const lent = await filterPaced(
		platform,
		lenders.size > 0 ? index.filePaths() : [],
		(path) => inScope(path) && lenders.has(hooks.standInFor(path)?.path ?? ""),
	);
	const inText: Operation = (source) => deletionEdits(source, targets);
	return takingJob(core, targets, {
		title: `${request.paths ? "Remove" : "Delete"} #${tag}`,
		steps: [
			...removalSteps(paths, targets, inText),
			...removalSteps(lent.sort(), targets, inText).map((step) => ({ ...step, usesStandIn: true })),
		],
		inText,
		warnings: await lentWarnings(core, targets),
	});
}

/** A property cannot hold plain text among its tags, so there the tag is removed. */
export async function plainTextJob(core: Core, request: TagRequest): Promise<Job> {
	const targets = await findTargets(core, request);
	const inText: Operation = (source) => plainTextEdits(source, targets);
	const steps = removalSteps(targets.paths, targets, inText);
	return takingJob(core, targets, { title: `Turn #${targets.tag} into plain text`, steps, inText });
}

/** The distinct names in a list that a user typed. */
export function splitNames(typed: string): string[] {
	const names = (typed.match(/[^\s,]+/g) ?? []).map(newTagName);
	return [...new Map(names.map((name) => [tagKey(name), name])).values()];
}

/** Puts several tags in each place of one. Its children stay. */
export async function splitTagJob(core: Core, request: TagRequest, into: readonly string[]): Promise<Job> {
	const names = into.map(newTagName);
	if (names.length < 2) throw new InputError("A tag is split into two or more.");
	const targets = await findTargets(core, { ...request, children: false });
	const usesIn = ({ tags }: Note): Note["tags"] =>
		tags.filter(({ name, place }) => place === "frontmatter" && targets.matches(name));
	const splitFirst: Operation = ({ note }) => {
		const [use] = usesIn(note);
		return use ? replaceFrontmatterTag(note, use, names) : [];
	};
	const inText: Operation = (source) => splitEdits(source, targets, names);
	const steps = stepsOf(targets.paths, inText, (source) =>
		inTurn(
			source,
			usesIn(source.note).map(() => splitFirst),
		),
	);
	const isEverything = targets.isEverything && !names.some(targets.matches);
	const title = `Split #${targets.tag} into #${names.join(", #")}`;
	return takingJob(core, { ...targets, isEverything }, { title, steps, inText });
}

/** Adds to the `tags` property of each note that has neither the tag nor an alias of it. `within` narrows `paths`. */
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
		if (!isNotePath(source.path)) throw new InputError("It is not a note.");
		const { note } = source;
		return note.tags.some((use) => isSame(use.name)) ? [] : addFrontmatterTags(note, [name]);
	};
	const lacking = await filterPaced(
		platform,
		expandPaths(index, paths),
		(path) => inScope(path) && !index.record(path)?.tags.some(isSame),
	);
	return { title: `Add #${name}`, steps: [{ paths: lacking, operation, usesStandIn: true }] };
}
