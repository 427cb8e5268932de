import { InputError } from "../../base/errors";
import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import { type ConversionObstacle } from "../../base/outcomes/tags";
import { filterPaced, forEachPaced, type Control } from "../../base/pacing";
import { noteNameOf } from "../../base/paths";
import { applyEdits, invertEdits, type Edit, type Span } from "../../base/text";
import { ReferenceFinder } from "../../domain/references/finder";
import { tagRemovalStep } from "../../domain/references/listing-steps";
import { blockAt, regionAt, spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { hashedName, isWithinTag, tagKey } from "../../syntax/tag-name";
import { pipeAt } from "../../syntax/tags/alias-suffix";
import type { Job, Source } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { linksOf, withoutPercentEscapes } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";

export interface Conversion {
	tag: string;
	page: string;
	/** Child tags that have one page are converted too, each with its own page. */
	children?: boolean;
	/** Off by default, because a link to a heading goes by the heading's text. */
	headings?: boolean;
}

interface TagWithPage {
	tag: string;
	page: string;
}

/** A possible edit, with the reason for not making it if there is one. */
interface Candidate extends Edit {
	obstacle: ConversionObstacle | undefined;
}

/** The pages to convert, under the `tagKey` of the tag that each stands for. */
function pagesByTag(index: VaultIndex, { tag, page, children }: Conversion): Map<string, TagWithPage> {
	const meant = index.meaningOf(tag);
	const pages = new Map([[tagKey(meant), { tag: meant, page }]]);
	for (const { name } of children ? index.tagPages.list() : []) {
		const child = index.meaningOf(name);
		const [only, second] = index.tagPages.paths(name);
		if (only && !second && isWithinTag(child, meant) && !pages.has(tagKey(child)))
			pages.set(tagKey(child), { tag: child, page: only });
	}
	return pages;
}

function obstacleAt(note: Note, offset: number, { headings }: Conversion): ConversionObstacle | undefined {
	if (!headings && blockAt(note, offset)?.kind === "heading") return "heading";
	if (regionAt(note, offset, ["templater"])) return "templater";
	// A field that starts its line begins after the `#`.
	const field = spanAt(note.fields, offset + 1);
	return field && offset < field.keySpan.to ? "field-name" : undefined;
}

/**
 * Returns the candidates that have no obstacle and are read as intended afterwards, and reports the others as skipped.
 */
function safeEdits(source: Source, candidates: readonly Candidate[], becomes: "links" | "bodyTags"): Edit[] {
	const { note, text } = source;
	const left: Outcome[] = [];
	const leave = ({ from, to }: Span, obstacle: ConversionObstacle): void => {
		left.push(outcome("not-converted", { text: text.slice(from, to), obstacle }));
	};
	const wanted: Edit[] = [];
	for (const candidate of candidates) {
		if (candidate.obstacle) leave(candidate, candidate.obstacle);
		else wanted.push(candidate);
	}
	let after = wanted.length > 0 ? scanNote(applyEdits(text, wanted)) : note;
	const places = invertEdits(text, wanted);
	const edits: Edit[] = [];
	for (const [position, edit] of wanted.entries()) {
		const { from, to } = places[position] ?? edit;
		const found = spanAt<Span>(after[becomes], from);
		if (found?.from === from && found.to === to) edits.push(edit);
		else leave(edit, "adjacent-text");
	}
	if (edits.length < wanted.length) after = scanNote(applyEdits(text, edits));
	const gained = becomes === "bodyTags" ? edits.length : -edits.length;
	if (
		after.bodyTags.length !== note.bodyTags.length + gained ||
		after.links.length !== note.links.length - gained
	)
		throw new InputError(outcome("conversion-changes-others"));
	for (const reason of distinctOutcomes(left)) source.leave(reason);
	return edits.map(({ from, to, insert }) => ({ from, to, insert }));
}

/** For each page, its name if no other file has that, or else its path. */
async function pageLinks({ index, platform }: Core, pages: readonly string[]): Promise<Map<string, string>> {
	const nameOf = (path: string): string => noteNameOf(path).toLowerCase();
	const counts = new Map(pages.map((page) => [nameOf(page), 0]));
	await forEachPaced(platform, index.filePaths(), (path) => {
		const count = counts.get(nameOf(path));
		if (count !== undefined) counts.set(nameOf(path), count + 1);
	});
	return new Map(
		pages.map((page) => {
			const target = counts.get(nameOf(page)) === 1 ? noteNameOf(page) : page.slice(0, -".md".length);
			if (/[#^|[\]]/.test(target))
				throw new InputError(`${page}: A link cannot hold # ^ | [ or ]. Rename it first.`);
			return [page, target];
		}),
	);
}

/** `#tag` becomes `[[Page|#tag]]`, which reads the same and converts back to the same characters. */
export async function tagsToLinksJob(core: Core, conversion: Conversion): Promise<Job> {
	const { index, platform } = core;
	const pages = pagesByTag(index, conversion);
	const targets = await pageLinks(
		core,
		[...pages.values()].map(({ page }) => page),
	);
	const meant = index.meaningOf(conversion.tag);
	const pageFor = (name: string): string | undefined => pages.get(tagKey(index.meaningOf(name)))?.page;
	const names = await filterPaced(
		platform,
		index.writtenTags.list().map(({ name }) => name),
		(name) => isWithinTag(index.meaningOf(name), meant),
	);
	const withoutPage = names.filter((name) => !pageFor(name));

	const operation = (source: Source): Edit[] => {
		const { note, path } = source;
		const candidates = note.tags.flatMap(({ name, place, from, to }) => {
			const page = pageFor(name);
			if (page === undefined || page === path) return [];
			let obstacle = obstacleAt(note, from, conversion);
			if (place === "frontmatter") obstacle = "properties";
			else if (spanAt(note.links, from)) obstacle = "link-text";
			return { from, to, insert: `[[${targets.get(page)}${pipeAt(note, from)}#${name}]]`, obstacle };
		});
		return safeEdits(source, candidates, "links");
	};
	const paths = new Set(names.filter(pageFor).flatMap((name) => index.writtenTags.paths(name)));
	const finder = await ReferenceFinder.of(core);
	return {
		title: `Convert #${meant} to links`,
		steps: [
			{ paths: [...paths].sort(), operation },
			tagRemovalStep(finder, await finder.paths(), {
				tag: meant,
				matches: (name) => pageFor(name) !== undefined,
				leavesText: false,
			}),
		],
		warnings: [
			outcome("link-is-not-tag", { tag: meant }),
			...(conversion.children ? withoutPage.map((name) => outcome("no-single-page", { tag: name })) : []),
		],
	};
}

/** Links to the whole page become the tag, unless they have words of their own that would be lost. */
export async function linksToTagsJob(
	{ index, platform }: Core,
	conversion: Conversion,
	control?: Control,
): Promise<Job> {
	const pages = pagesByTag(index, conversion);
	// Of several tags that share a page, the one asked for comes first and has to win.
	const tags = new Map([...pages.values()].reverse().map(({ tag, page }) => [page, tag]));

	const operation = (source: Source): Edit[] => {
		const { note, path, text } = source;
		const candidates = note.links.flatMap((link) => {
			const { from, to, embed } = link;
			const written = text.slice(link.target.from, link.target.to);
			const target = link.style === "wiki" ? written : withoutPercentEscapes(written);
			const page = index.resolveLink(target, path) ?? "";
			const tag = tags.get(page);
			if (tag === undefined || embed || page === path) return [];
			const label = link.label ? text.slice(link.label.from, link.label.to).trim() : tag;
			const shown = hashedName(label);
			const isOwnTag = shown !== undefined && pages.has(tagKey(index.meaningOf(shown)));
			// A link that shows another tag which is in use is left alone. An unused tag is assumed to be this tag's name
			// from before a rename.
			if (shown && !isOwnTag && (index.tags.has(shown) || index.tagPages.has(shown))) return [];
			const hasOwnText = !shown && ![tag, noteNameOf(page)].some((name) => tagKey(name) === tagKey(label));
			let obstacle = obstacleAt(note, from, conversion);
			if (target.includes("#")) obstacle = "subpath";
			else if (hasOwnText) obstacle = "own-text";
			return { from, to, insert: isOwnTag ? label : `#${tag}`, obstacle };
		});
		return safeEdits(source, candidates, "bodyTags");
	};
	const linksToPage = (path: string): unknown => {
		const record = index.record(path);
		return record && linksOf(record).some((target) => tags.has(index.resolveLink(target, path) ?? ""));
	};
	const paths = await filterPaced(platform, index.filePaths(), linksToPage, control);
	return {
		title: `Convert links to #${index.meaningOf(conversion.tag)}`,
		steps: [{ paths: paths.sort(), operation }],
	};
}
