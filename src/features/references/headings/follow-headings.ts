import { isExpected, SourceError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { forEachPaced } from "../../../base/pacing";
import { extensionOf, isNotePath } from "../../../base/paths";
import { type Edit, lineAndColumn, lineEnd, lineStart, nextLineStart } from "../../../base/text";
import { ReferenceFinder } from "../../../domain/references/finder";
import { REFERENCES } from "../../../syntax/facts/allowance";
import { isTouched } from "../../../syntax/facts/compare";
import {
	linksInCanvas,
	linksInNote,
	linksInText,
	linksInValue,
	withPercentEscapes,
} from "../../../syntax/link-places";
import { scanNote } from "../../../syntax/markdown/scan";
import { Passage, type PassageEdit } from "../../../syntax/passage";
import type { Operation, Plan, Source, Step } from "../../../vault/changes/job";
import type { Core } from "../../../vault/core";
import { linksOf, withoutPercentEscapes } from "../../../vault/index/note-record";
import { findFiles } from "../../../vault/index/scope";
import { HeadingChange } from "./heading-change";
import { type HeadingLink, headingLinksAmong, subpathsInJson } from "./heading-links";

const HEADING_OR_UNDERLINE = /(?:^|[\s\uFEFF])#{1,6}\s|^[\s>]*(?:=+|-+)\s*$/m;

/** A quick test that spares scanning most notes again. */
function mayChangeHeading(text: string, bodyStart: number, edits: readonly Edit[]): boolean {
	let testedTo = bodyStart - 1;
	return edits.some(({ from, to, insert }) => {
		if (to < bodyStart) return false;
		if (HEADING_OR_UNDERLINE.test(insert)) return true;
		// A line with many edits is tested only once.
		if (to <= testedTo) return false;
		testedTo = lineEnd(text, to);
		return HEADING_OR_UNDERLINE.test(
			text.slice(lineStart(text, from), lineEnd(text, nextLineStart(text, to))),
		);
	});
}

async function changedHeadings({ planner, platform }: Core, plan: Plan): Promise<Map<string, HeadingChange>> {
	const changes = new Map<string, HeadingChange>();
	await forEachPaced(platform, plan.files, async (file, _, slice) => {
		if (!isNotePath(file.path) || file.effect !== "edit") return;
		const loaded = await planner.load(file, slice).catch((error: unknown) => {
			// The writer meets the same error, and reports the file as skipped.
			if (!isExpected(error)) throw error;
		});
		if (loaded?.before === undefined || loaded.after === undefined) return;
		const before = scanNote(loaded.before);
		if (!mayChangeHeading(before.text, before.bodyStart, loaded.edits)) return;
		const change = new HeadingChange(before, scanNote(loaded.after), loaded.edits);
		if (!change.isHarmless) changes.set(file.path, change);
	});
	return changes;
}

function headingLinksIn(source: Source, file: Passage, admonitions: ReferenceFinder): HeadingLink[] {
	const { path, text } = source;
	if (isNotePath(path)) {
		const inBlocks = admonitions.find(source).markdown.flatMap(({ passage }) => linksInText(passage));
		return headingLinksAmong([...linksInNote(file, source.note), ...inBlocks]);
	}
	try {
		const inCards = extensionOf(path) === "canvas" ? headingLinksAmong(linksInCanvas(file)) : [];
		return inCards.concat(subpathsInJson(file));
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		if (/"subpath"|\[\[[^\]]*#/.test(text)) source.warn(outcome("heading-links-unreadable"));
		return [];
	}
}

/**
 * The steps that keep links, embeds, canvas cards and bookmarks on the headings that a plan changes. A link that cannot
 * follow, or that lies outside the job's scope, is named in a warning.
 */
export async function headingLinkSteps(core: Core, plan: Plan): Promise<Step[]> {
	const changes = await changedHeadings(core, plan);
	if (changes.size === 0) return [];
	await core.ready({}, []);
	const { index, planner, platform } = core;
	const changeOf = (target: string, path: string): HeadingChange | undefined =>
		changes.get(/^\s*(?:#|$)/.test(target) ? path : (index.resolveLink(target, path) ?? ""));
	const admonitions = await ReferenceFinder.of(core, ({ id }) => id === "admonition");
	const planned = new Map(plan.files.map(({ path, edits }) => [path, edits]));

	const operation: Operation = (source) => {
		const { path, text } = source;
		const mayWrite = (plan.job.isInScope?.(path) ?? true) && !planner.banOn(path);
		const edits: PassageEdit[] = [];
		for (const { note, heading, isEncoded } of headingLinksIn(source, new Passage(text), admonitions)) {
			const change = changeOf(note, path);
			const written = isEncoded ? withoutPercentEscapes(heading.text) : heading.text;
			const renamed = change?.follow(written.split("#"))?.join("#") ?? "";
			if (!change || renamed === written) continue;
			const whole = { from: 0, to: heading.text.length };
			const span = heading.locate(whole);
			const edit = { ...whole, passage: heading, insert: isEncoded ? withPercentEscapes(renamed) : renamed };
			const canFollow =
				renamed !== "" && !isTouched(span, planned.get(path) ?? []) && Passage.editsInFile([edit]);
			if (mayWrite && canFollow) edits.push(edit);
			else {
				const { line } = lineAndColumn(text, span.from);
				source.warn(outcome("heading-link-left", { line, link: `${note}#${written}` }));
			}
		}
		return Passage.editsInFile(edits) ?? [];
	};

	const paths = await findFiles(core, (path) => {
		const record = index.record(path);
		if (!record) return extensionOf(path) === "canvas";
		// The index may not have a note's newest links yet, and those within the note are the likeliest to be new.
		return (
			changes.has(path) ||
			admonitions.mayHoldReferences(path) ||
			linksOf(record).some((target) => target.includes("#") && changeOf(target, path)) ||
			headingLinksAmong(linksInValue(record.properties)).some(({ note }) => changeOf(note, path))
		);
	});
	const bookmarks = `${platform.configDir}/bookmarks.json`;
	if (await platform.files.read(bookmarks).catch(() => undefined)) paths.push(bookmarks);
	return [{ group: "Links to headings", paths, operation, changes: REFERENCES }];
}
