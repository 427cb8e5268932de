import { valueText } from "../../../domain/fields/values";
import { renderLinkedText } from "../../../obsidian/widgets/linked-text";
import { spelledMetadata } from "../../../syntax/fields/block-fields";
import { blockMetadata, METADATA_SIGN } from "../../../syntax/markdown/block-metadata";
import type { MetadataEntry } from "../../../syntax/markdown/metadata-grammar";
import { scanNote } from "../../../syntax/markdown/scan";
import type { VaultIndex } from "../../../vault/index/vault-index";

export type Chip = [key: string, text: string];

const BLOCK_ELEMENTS = "p, ul, ol, div, pre, blockquote, table";

/** `text` is the text that the entries were read from. */
export function chipsOf(text: string, entries: readonly MetadataEntry[]): Chip[] {
	return entries.map(({ key, node }) => [key, valueText(spelledMetadata(text, node))]);
}

export function renderChips(index: VaultIndex, chips: readonly Chip[], sourcePath: string): HTMLElement {
	const element = createSpan("tagsmith-chips");
	for (const [key, text] of chips) {
		const chip = element.createSpan("tagsmith-chip");
		chip.createSpan({ cls: "tagsmith-chip-key", text: key });
		renderLinkedText(index, chip, ` ${text}`, sourcePath);
	}
	return element;
}

/**
 * Rebuilds enough of a rendered node's Markdown to parse its metadata. This is needed because the app renders embeds
 * and callouts without giving their source.
 */
function sourceOf(node: Node): string {
	const text = node.textContent ?? "";
	if (!node.instanceOf(HTMLElement)) return text;
	if (node.matches("br")) return node.nextSibling?.textContent?.startsWith("\n") ? "" : "\n";
	const { href } = node.dataset;
	// The metadata sign has no meaning inside code or math, so it is removed there.
	return href === undefined ? text.replaceAll(METADATA_SIGN, "{") : `[[${href}|${text}]]`;
}

/** Replaces the metadata at the end of rendered paragraphs and list items. */
export function showChips(index: VaultIndex, root: HTMLElement, sourcePath: string): void {
	if (!root.textContent?.includes(METADATA_SIGN)) return;
	for (const block of root.findAll("p, li")) {
		const children = [...block.childNodes];
		const end = children.findIndex(
			(node) => node.instanceOf(HTMLElement) && node.matches(BLOCK_ELEMENTS) && node.textContent,
		);
		const nodes = end < 0 ? children : children.slice(0, end);
		const sources = nodes.map(sourceOf);
		const text = sources.join("");
		const { map, from = 0 } = blockMetadata(scanNote(text)).at(-1) ?? {};
		if (!map) continue;
		let kept = from;
		nodes.forEach((node, at) => {
			const source = sources[at] ?? "";
			if (kept < 0) node.remove();
			else if (kept < source.length)
				node.replaceWith(source.slice(0, kept), renderChips(index, chipsOf(text, map.entries), sourcePath));
			kept -= source.length;
		});
	}
}
