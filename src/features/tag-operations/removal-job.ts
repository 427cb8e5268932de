import { outcome, type Warning } from "../../base/outcomes";
import { extensionOf } from "../../base/paths";
import type { Edit } from "../../base/text";
import { ReferenceFinder } from "../../domain/references/finder";
import { tagRemovalStep } from "../../domain/references/listing-steps";
import { REFERENCES } from "../../syntax/facts/allowance";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import { canvasCards, Passage } from "../../syntax/passage";
import { TAG_CHARACTER } from "../../syntax/tag-name";
import type { Job, Operation, Source, Step } from "../../vault/changes/job";
import { planFile } from "../../vault/changes/plan-file";
import type { Core } from "../../vault/core";
import { findFiles } from "../../vault/index/scope";
import type { Selection } from "./body-edits";
import type { Targets } from "./targets";

const NAME = new RegExp(`${TAG_CHARACTER}+`, "g");

function planText(path: string, text: string, operation: Operation): ReturnType<typeof planFile> {
	return planFile({ path, steps: [{ paths: [path], operation }], initialText: undefined }, text);
}

function mentions(text: string, { matches }: Selection): boolean {
	return text.match(NAME)?.some(matches) ?? false;
}

function editsInPassages(source: Source, passages: readonly Passage[], inText: Operation): Edit[] {
	const edits = passages.flatMap((passage) => {
		const { edits: own, left } = planText(source.path, passage.text, inText);
		for (const reason of left) source.leave(reason);
		return own.map((edit) => ({ ...edit, passage }));
	});
	const inFile = Passage.editsInFile(edits);
	if (!inFile) source.leave(outcome("tag-surroundings-change"));
	return inFile ?? [];
}

/** Does to each text card of a canvas what `inText` does to a note. */
function inCards(inText: Operation, selection: Selection): Operation {
	return (source) => {
		// Only a canvas that mentions the tag is parsed, so that an unrelated invalid one is not reported.
		const canvas = new Passage(source.text);
		return editsInPassages(
			source,
			mentions(canvas.unescape().text, selection) ? canvasCards(canvas) : [],
			inText,
		);
	};
}

/** Does the same to the Markdown in code blocks, such as admonitions. */
function inBlocks(inText: Operation, selection: Selection, finder: ReferenceFinder): Operation {
	return (source) => {
		if (!mentions(new Passage(source.text).unescape().text, selection) && !mentions(source.text, selection))
			return [];
		const blocks = finder.find(source).markdown.filter((each) => each.source.in === "block");
		return editsInPassages(
			source,
			blocks.map(({ passage }) => passage),
			inText,
		);
	};
}

/** Invalid frontmatter hides its tags from the index, so the notes in which the name occurs there are reported. */
function reportBrokenFrontmatter(selection: Selection): Operation {
	return (source) => {
		const { text, bodyStart, frontmatterError: error } = source.note;
		if (error && mentions(text.slice(0, bodyStart), selection))
			source.leave(outcome("invalid-yaml", { problem: error.message }));
		const warning = nearBlockWarning(source.note, (yaml) => mentions(yaml, selection));
		if (warning) source.warn(warning);
		return [];
	};
}

export interface TagRemoval {
	title: string;
	steps: readonly Step[];
	/** What the steps do to a note's text. If it is given, it is applied to the text cards of canvases too. */
	inText?: Operation;
	warnings?: readonly Warning[];
}

/**
 * Completes a job that removes a tag from notes. It adds canvas cards, reports invalid frontmatter, and warns of the
 * queries that will then find nothing.
 */
export async function tagRemovalJob(core: Core, targets: Targets, removal: TagRemoval): Promise<Job> {
	const { index } = core;
	const { tag, matches, inScope, outside, removesEveryUse, coversFolder } = targets;
	const { title, steps, inText, warnings = [] } = removal;
	const filesWhere = (test: (path: string) => unknown): Promise<string[]> =>
		findFiles(core, (path) => test(path) && inScope(path));
	const all = [...steps];
	const finder = await ReferenceFinder.of(core);
	const referring = await finder.paths();
	if (inText) {
		const paths = await filesWhere((path) => extensionOf(path) === "canvas");
		all.push({ group: "In canvas cards", paths, operation: inCards(inText, targets) });
		all.push({
			group: "In admonitions",
			paths: referring.filter((path) => inScope(path) && index.stat(path)),
			operation: inBlocks(inText, targets, finder),
			changes: REFERENCES,
		});
	}
	all.push({
		paths: await filesWhere(
			(path) => index.record(path)?.invalidFrontmatter ?? index.record(path)?.hasNearBlock,
		),
		operation: reportBrokenFrontmatter(targets),
	});
	const isUsed = steps.some(({ paths }) => paths.length > 0);
	const stays = coversFolder && outside.length > 0;
	if (isUsed && (removesEveryUse || stays))
		all.push(tagRemovalStep(finder, referring, { tag, matches, leavesText: !!inText, stays }));
	const unused = outcome("tag-unused", { tag, isScoped: !removesEveryUse });
	return { title, steps: all, warnings: isUsed || warnings.length > 0 ? warnings : [unused] };
}
