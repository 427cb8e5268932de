import type { Node } from "jsonc-parser";
import { parseJsonTree } from "../../../base/json";
import { type LinkPlace } from "../../../syntax/link-places";
import { jsonString, type Passage } from "../../../syntax/passage";
import { withoutPercentEscapes } from "../../../vault/index/note-record";

/** A link or an embed that leads to a heading. */
export interface HeadingLink {
	/** The link's target without the heading. It is empty for a link within one note. */
	note: string;
	/** The text after the first `#`, as it is written. */
	heading: Passage;
	isEncoded: boolean;
}

/** Keeps those links that lead to a heading, and not to a whole note, a block or a web page. */
export function headingLinksAmong(places: readonly LinkPlace[]): HeadingLink[] {
	return places.flatMap(({ style, target }) => {
		const isEncoded = style === "markdown";
		const hash = target.text.indexOf("#");
		const note = target.text.slice(0, hash);
		if (hash < 0 || target.text[hash + 1] === "^" || (isEncoded && /^[a-z][a-z\d+.-]*:/i.test(note)))
			return [];
		return {
			note: isEncoded ? withoutPercentEscapes(note) : note,
			heading: target.slice(hash + 1),
			isEncoded,
		};
	});
}

/** A canvas card that shows a section, and a bookmark of a heading, name it under `subpath`. Throws on invalid JSON. */
export function subpathsInJson(json: Passage): HeadingLink[] {
	const links: HeadingLink[] = [];
	const visit = ({ type, children = [] }: Node): void => {
		const valueOf = (key: string): Passage | undefined => {
			const value = children.find((property) => property.children?.[0]?.value === key)?.children?.[1];
			return type === "object" && value?.type === "string" ? jsonString(json, value) : undefined;
		};
		const note = valueOf("file") ?? valueOf("path");
		const subpath = valueOf("subpath");
		if (note && subpath && /^#[^^]/.test(subpath.text))
			links.push({ note: note.text, heading: subpath.slice(1), isEncoded: false });
		children.forEach(visit);
	};
	const root = parseJsonTree(json.text);
	if (root) visit(root);
	return links;
}
