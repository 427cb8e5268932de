import { isTagName, withoutHash } from "../../syntax/tag-name";
import { presentIf, type Internal } from "./internal";

const TAGS_VIEW_ROW = ".tag-pane-tag";
/** The second is what older versions of the app use. */
const TAGS_VIEW_LABEL = ".tree-item-inner-text, .tag-pane-tag-text";
const RENDERED_TAG = "a.tag";
const EDITOR_PIECE = ".cm-hashtag";
const PILL = '.metadata-property[data-property-key="tags" i] .multi-select-pill';
/** Buttons within a tag's element that do something else. */
const OWN_CONTROLS = ".multi-select-pill-remove-button";
const EMBED = ".markdown-embed";
const EDITOR_WIDGET = ".cm-embed-block";
/** Tags in these are the output of a query, or are shown away from where they are written. */
const GENERATED =
	'[class*="block-language-"], .cm-preview-code-block, .internal-query, .dataview-inline-query, .footnotes';

export interface TagElement {
	/** Without `#`. */
	name: string;
	/** `reading` is any rendered Markdown: also an embed, or a table or callout in Live Preview. */
	surface: "tags-view" | "editor" | "reading" | "property";
	/** In an editor, the one piece of the tag that was pointed at. */
	element: HTMLElement;
}

export const tagsViewRows: Internal = {
	name: `Tags view rows (${TAGS_VIEW_ROW})`,
	check(app) {
		const view = app.workspace.getLeavesOfType("tag").find((leaf) => !leaf.isDeferred)?.view.containerEl;
		if (!view?.querySelector(".tree-item")) return "unchecked";
		return presentIf(!!view.querySelector(TAGS_VIEW_ROW)?.querySelector(TAGS_VIEW_LABEL));
	},
};

/** An editor draws a tag in pieces, and other plugins' marks can wrap some of them. */
function joinedPieces(piece: HTMLElement): string {
	let text = "";
	let isReached = false;
	for (const each of piece.closest(".cm-line")?.findAll(EDITOR_PIECE) ?? []) {
		if (each.textContent.startsWith("#")) {
			if (isReached) break;
			text = "";
		}
		text += each.textContent;
		isReached ||= each === piece;
	}
	return text;
}

function readTag(element: HTMLElement): [TagElement["surface"], string | null | undefined] {
	if (element.matches(EDITOR_PIECE)) return ["editor", joinedPieces(element)];
	if (element.matches(RENDERED_TAG)) return ["reading", element.getAttribute("href")];
	if (element.matches(PILL))
		return ["property", element.querySelector(".multi-select-pill-content")?.textContent];
	return ["tags-view", element.querySelector(TAGS_VIEW_LABEL)?.textContent];
}

function tagOf(element: HTMLElement): TagElement | undefined {
	const [surface, written] = readTag(element);
	const name = withoutHash(written ?? "");
	// Digits alone are no tag, but the Tags view shows them as the parent of one, such as `2024/may`.
	return isTagName(surface === "tags-view" && name ? `${name}/` : name)
		? { name, surface, element }
		: undefined;
}

/** The tag that an event is aimed at. */
export function tagElementAt({ targetNode }: UIEvent): TagElement | undefined {
	const start = targetNode?.instanceOf(Element) ? targetNode : targetNode?.parentElement;
	const element = start?.closest<HTMLElement>(
		`${TAGS_VIEW_ROW}, ${RENDERED_TAG}, ${EDITOR_PIECE}, ${PILL}, ${OWN_CONTROLS}`,
	);
	return element && !element.matches(OWN_CONTROLS) ? tagOf(element) : undefined;
}

/**
 * The container in which a tag is rendered. The kind `note` stands for the reading view and for any unknown container.
 */
export function frameOf(element: HTMLElement): {
	kind: "note" | "embed" | "widget" | "generated";
	frame: HTMLElement;
} {
	const frame = element.closest<HTMLElement>(`${EMBED}, ${EDITOR_WIDGET}, ${GENERATED}`);
	if (!frame) return { kind: "note", frame: element.doc.body };
	if (frame.matches(GENERATED)) return { kind: "generated", frame };
	return { kind: frame.matches(EMBED) ? "embed" : "widget", frame };
}

/**
 * Live Preview edits a table's cell in an editor of its own. If `node` is in one, this gives the table, and how many
 * tags of that name its other cells show. The open cell keeps its rendered text too, hidden and out of date.
 */
export function openCellAround(
	node: HTMLElement,
	name: string,
): { table: HTMLElement; before: number; others: number } | undefined {
	const cell = node.closest<HTMLElement>(".cm-table-widget :is(td, th)");
	if (!cell) return undefined;
	const table = frameOf(cell).frame;
	const others = namesakesIn(table, { name, surface: "reading", element: cell }).filter(
		(tag) => !cell.contains(tag),
	);
	const before = others.filter((tag) => cell.compareDocumentPosition(tag) & Node.DOCUMENT_POSITION_PRECEDING);
	return { table, before: before.length, others: others.length };
}

/** The tags of the same name and frame in a container, in order, the given one included. */
export function namesakesIn(container: HTMLElement, { name, surface, element }: TagElement): HTMLElement[] {
	const { frame } = frameOf(element);
	return container
		.findAll(surface === "property" ? PILL : RENDERED_TAG)
		.filter((other) => tagOf(other)?.name === name && frameOf(other).frame === frame);
}
