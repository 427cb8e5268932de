import { filterPaced } from "../../base/pacing";
import { extensionOf } from "../../base/paths";
import { existingTagName } from "../../domain/tags/rename";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import { canvasCards, Passage } from "../../syntax/passage";
import { isWithinTag, TAG_CHARACTER, tagKey } from "../../syntax/tag-name";
import type { Job, Operation, Step } from "../../vault/changes/job";
import { planFile } from "../../vault/changes/plan-file";
import type { Core } from "../../vault/core";
import { findFiles, scopeOf } from "../../vault/index/scope";
import type { Selection } from "./body-edits";

const NAME = new RegExp(`${TAG_CHARACTER}+`, "g");

export interface TagRequest {
	tag: string;
	/** Whether child tags are meant too. They are by default. */
	children?: boolean;
	/** Notes or folders. The whole vault by default. */
	paths?: readonly string[];
}

/** A tag with its aliases, and the files that may have it. */
export interface Targets extends Selection {
	tag: string;
	/** The notes that have it, within the request and outside it. */
	paths: string[];
	outside: string[];
	inScope: (path: string) => boolean;
	/** Nothing of the tag is left afterwards, anywhere. */
	isEverything: boolean;
}

export async function findTargets({ index, platform }: Core, request: TagRequest): Promise<Targets> {
	const { children = true } = request;
	const tag = existingTagName(request.tag, index);
	const meaningOf = (name: string): string => index.meaningOf(name);
	const fits = (name: string): boolean => (children ? isWithinTag(name, tag) : tagKey(name) === tagKey(tag));
	const matches = (name: string): boolean => fits(name) || fits(meaningOf(name));
	const inScope = scopeOf(index, request.paths);
	const related = await filterPaced(
		platform,
		index.writtenTags.list(),
		({ name }) => matches(name) || isWithinTag(name, tag),
	);
	const matching = related.filter(({ name }) => matches(name));
	const holders = [...new Set(matching.flatMap(({ name }) => index.writtenTags.paths(name)))];
	return {
		tag,
		matches,
		meaningOf,
		inScope,
		paths: (await filterPaced(platform, holders, inScope)).sort(),
		outside: holders.filter((path) => !inScope(path)),
		isEverything: !request.paths && matching.length === related.length,
	};
}

function planText(path: string, text: string, operation: Operation): ReturnType<typeof planFile> {
	return planFile({ path, steps: [{ paths: [path], operation }], initialText: undefined }, text);
}

function mentions(text: string, { matches }: Selection): boolean {
	return text.match(NAME)?.some(matches) ?? false;
}

/** Does to each text card of a canvas what `inText` does to a note. */
function inCards(inText: Operation, selection: Selection): Operation {
	return (source) => {
		// A canvas that cannot be parsed is worth a word only if it has the name.
		const canvas = new Passage(source.text);
		return (mentions(canvas.unescape().text, selection) ? canvasCards(canvas) : []).flatMap((card) => {
			const { edits, left } = planText(source.path, card.text, inText);
			for (const reason of left) source.leave(reason);
			return edits.map((edit) => ({ ...edit, ...card.locate(edit) }));
		});
	};
}

/** Steps that change nothing, and name each file in which a rename would still find the tag afterwards. */
async function referenceWarnings({ hooks }: Core, tag: string, inCanvas?: Operation): Promise<Step[]> {
	const asWarning =
		(operation: Operation): Operation =>
		(source) => {
			const { path, text } = source;
			const rest = inCanvas && extensionOf(path) === "canvas" ? planText(path, text, inCanvas).after : text;
			if (planText(path, rest ?? text, operation).edits.length > 0)
				source.warn(`It refers to #${tag}, and that stays as it is.`);
			return [];
		};
	const steps: Step[] = [];
	for (const follow of hooks.tagRenames) {
		for (const step of await follow({ from: tag, to: `${tag}-`, paths: undefined })) {
			// The group "Tags" has uses of the tag, which the job itself takes care of.
			if (step.group !== "Tags" && step.initialText === undefined)
				steps.push({ paths: step.paths, operation: asWarning(step.operation) });
		}
	}
	return steps;
}

/** Invalid frontmatter hides its tags from the index, so the notes in which the name occurs there are reported. */
function reportBrokenFrontmatter(selection: Selection): Operation {
	return (source) => {
		const { text, bodyStart, frontmatterError: error } = source.note;
		if (error && mentions(text.slice(0, bodyStart), selection))
			source.leave(`Its frontmatter is invalid YAML and was left alone: ${error.message}.`);
		const warning = nearBlockWarning(source.note, (yaml) => mentions(yaml, selection));
		if (warning) source.warn(warning);
		return [];
	};
}

export interface Taking {
	title: string;
	steps: readonly Step[];
	/** What the steps do to a note's text, where that suits the cards of a canvas too. */
	inText?: Operation;
	warnings?: readonly string[];
}

/** A job that takes a tag away. It warns of the queries that will then find nothing. */
export async function takingJob(core: Core, targets: Targets, taking: Taking): Promise<Job> {
	const { index } = core;
	const { tag, inScope, isEverything } = targets;
	const { title, steps, inText, warnings = [] } = taking;
	const filesWhere = (test: (path: string) => unknown): Promise<string[]> =>
		findFiles(core, (path) => test(path) && inScope(path));
	const all = [...steps];
	const inCanvas = inText && inCards(inText, targets);
	if (inCanvas) {
		const paths = await filesWhere((path) => extensionOf(path) === "canvas");
		all.push({ group: "In canvas cards", paths, operation: inCanvas });
	}
	all.push({
		paths: await filesWhere(
			(path) => index.record(path)?.invalidFrontmatter ?? index.record(path)?.hasNearBlock,
		),
		operation: reportBrokenFrontmatter(targets),
	});
	const isUsed = steps.some(({ paths }) => paths.length > 0);
	if (isUsed && isEverything) all.push(...(await referenceWarnings(core, tag, inCanvas)));
	const unused = `No note ${isEverything ? "" : "here "}has the tag #${tag}.`;
	return { title, steps: all, warnings: isUsed || warnings.length > 0 ? warnings : [unused] };
}
