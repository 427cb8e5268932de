import { editorInfoField, TFile, type App, type MarkdownPostProcessorContext } from "obsidian";
import { isNotePath } from "../../base/paths";
import { nextLineStart } from "../../base/text";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import type { TagUse } from "../../syntax/tag-name";
import { rankedUse, unknownOccurrence, useInFile, type ShownTag } from "../../syntax/tags/shown-tag";
import type { FeatureContext } from "../context/feature-context";
import type { TagTarget } from "../context/tag-menu";
import { elementOf } from "../internals/editor-dispatch";
import { frameOf, namesakesIn, openCellAround, type TagElement } from "../internals/tag-elements";
import { editorAround, viewAround } from "../widgets/views-around";

/** The one place where a tag on screen is written. */
export interface TagOccurrence {
	path: string;
	/** The use in the file's current text. Throws an `InputError` rather than guess. */
	find(note: Note): TagUse;
}

type Sections = WeakMap<HTMLElement, MarkdownPostProcessorContext>;

function inShownText(path: string | undefined, shown: string, use: TagUse): TagOccurrence | undefined {
	return path === undefined ? undefined : { path, find: (note) => useInFile(note, shown, use) };
}

function ranked(tag: TagElement, container: HTMLElement): ShownTag {
	const namesakes = namesakesIn(container, tag);
	const place = tag.surface === "property" ? "frontmatter" : "body";
	return { name: tag.name, place, rank: namesakes.indexOf(tag.element), count: namesakes.length };
}

/** The editor that holds an element, with its text and the element's offset. */
function editorPlaceOf(element: HTMLElement): { path?: string; note: Note; at: number } | undefined {
	const view = editorAround(element);
	if (!view) return undefined;
	const path = view.state.field(editorInfoField, false)?.file?.path;
	return { path, note: scanNote(view.state.doc.toString()), at: view.posAtDOM(element) };
}

/** A tag in a table or callout that an editor has rendered. */
function inWidget(widget: HTMLElement, shown: ShownTag): TagOccurrence | undefined {
	const place = editorPlaceOf(widget);
	const section = place?.note.sections.find(({ to }) => to > place.at);
	return place && section && inShownText(place.path, place.note.text, rankedUse(place.note, shown, section));
}

/** A tag in an editor's own text, which may be just one cell of a table. */
function inEditorText(
	element: HTMLElement | undefined,
	{ path, note }: { path?: string; note: Note },
	use: TagUse,
): TagOccurrence | undefined {
	const { name, from } = use;
	const cell = element && openCellAround(element, name);
	if (!cell) return inShownText(path, note.text, use);
	const own = note.tags.filter((each) => each.name === name);
	const rank = cell.before + own.findIndex((each) => each.from === from);
	return inWidget(cell.table, { name, place: "body", rank, count: cell.others + own.length });
}

function inEditor({ name, element }: TagElement): TagOccurrence | undefined {
	const place = editorPlaceOf(element);
	const use = place && spanAt(place.note.tags, place.at);
	return place && use?.name === name ? inEditorText(element, place, use) : undefined;
}

function startOfLine(text: string, line: number): number {
	let offset = 0;
	for (let passed = 0; passed < line; passed++) offset = nextLineStart(text, offset);
	return offset;
}

function inRenderedNote(tag: TagElement, sections: Sections): TagOccurrence | undefined {
	const { kind, frame } = frameOf(tag.element);
	if (kind === "generated") return undefined;
	if (kind === "widget") return inWidget(frame, ranked(tag, frame));
	let path: string | undefined;
	// Plugins render parts of a section again, and such a part has no section info of its own.
	for (let part = tag.element.parentElement; part && frame.contains(part); part = part.parentElement) {
		const context = sections.get(part);
		path = context?.sourcePath ?? path;
		const info = context?.getSectionInfo(part);
		if (!info) continue;
		const { text, lineStart, lineEnd } = info;
		const lines = { from: startOfLine(text, lineStart), to: startOfLine(text, lineEnd + 1) };
		return inShownText(path, text, rankedUse(scanNote(text), ranked(tag, part), lines));
	}
	if (kind !== "embed" || path === undefined) return undefined;
	const shown = ranked(tag, frame);
	return { path, find: (note) => rankedUse(note, shown) };
}

function inProperties(app: App, tag: TagElement): TagOccurrence | undefined {
	const { element } = tag;
	// The properties of an embedded note are not those of the view's file.
	if (frameOf(element).kind !== "note" || !element.parentElement) return undefined;
	const shown = ranked(tag, element.parentElement);
	const view = viewAround(app, element);
	if (!(view && "file" in view && view.file instanceof TFile)) return undefined;
	return { path: view.file.path, find: (note) => rankedUse(note, shown) };
}

/**
 * Call it when a feature loads. The function that it returns gives the occurrence behind a tag that is on
 * screen now, and throws an `InputError` if there is none or it cannot tell which.
 */
export function trackOccurrences(context: FeatureContext): (target: TagTarget) => TagOccurrence {
	const sections: Sections = new WeakMap();
	context.registerMarkdownPostProcessor((element, section) => void sections.set(element, section));
	const locate = ({ name, surface, element, inEditor: cursor }: TagTarget): TagOccurrence | undefined => {
		if (cursor) {
			const { editor, path, use } = cursor;
			return inEditorText(elementOf(editor), { path, note: scanNote(editor.getValue()) }, use);
		}
		if (!element || surface === "tags-view") return undefined;
		const tag = { name, surface, element };
		if (surface === "property") return inProperties(context.app, tag);
		return surface === "editor" ? inEditor(tag) : inRenderedNote(tag, sections);
	};
	return (target) => {
		const occurrence = locate(target);
		if (!occurrence || !isNotePath(occurrence.path)) throw unknownOccurrence(target.name);
		return occurrence;
	};
}
