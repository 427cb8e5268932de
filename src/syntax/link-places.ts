import { SourceError } from "../base/errors";
import { isList, isRecord } from "../base/values";
import type { Link, Note } from "./markdown/note";
import { scanNote } from "./markdown/scan";
import { canvasCards, Passage } from "./passage";
import { visitYaml } from "./yaml-passage";

/** The target of a link as it is written, with any `#heading`. That of a Markdown link is still percent-encoded. */
export interface LinkPlace {
	style: Link["style"];
	target: Passage;
}

export function linksInText(text: Passage, note = scanNote(text.text)): LinkPlace[] {
	return note.links.map(({ style, target }) => ({ style, target: text.slice(target.from, target.to) }));
}

/** The links in a note's properties and in its body. `file` has the note's text. */
export function linksInNote(file: Passage, note: Note): LinkPlace[] {
	const places = linksInText(file, note);
	const content = note.frontmatterBlock?.content;
	try {
		if (content && note.frontmatter)
			visitYaml(file.slice(content.from, content.to), (value) => {
				if (value.text.includes("[")) places.push(...linksInText(value));
			});
	} catch (error) {
		// A template's properties may be valid only once Templater has filled them in.
		if (!(error instanceof SourceError)) throw error;
	}
	return places;
}

/** The links in parsed properties, such as those that the index holds. */
export function linksInValue(value: unknown): LinkPlace[] {
	if (isList(value) || isRecord(value)) return Object.values(value).flatMap(linksInValue);
	return typeof value === "string" && value.includes("[") ? linksInText(new Passage(value)) : [];
}

/** The links in the text cards of a canvas. Throws a `SourceError` if its JSON is invalid. */
export function linksInCanvas(file: Passage): LinkPlace[] {
	return canvasCards(file).flatMap((card) => linksInText(card));
}

/** Encodes what would end the target of a Markdown link, or be decoded in it. */
export function withPercentEscapes(target: string): string {
	return target.replace(/[ %()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
