import { linkLabel, splitAtLinks } from "../../syntax/markdown/value-links";
import type { VaultIndex } from "../../vault/index/vault-index";

/** Appends text in which only wikilinks are markup. They lead where they would from the note at `sourcePath`. */
export function renderLinkedText(
	index: VaultIndex,
	parent: HTMLElement,
	text: string,
	sourcePath: string,
): void {
	splitAtLinks(text).forEach((piece, at) => {
		if (at % 2 === 0) return parent.appendText(piece);
		const [target = ""] = piece.split(/\\?\|/);
		const file = index.resolveLink(target, sourcePath);
		const href = file ? file + target.replace(/^[^#]*/, "") : target;
		const link = parent.createEl("a", {
			cls: "internal-link",
			text: linkLabel(piece),
			// An `href` makes the link reachable by keyboard. It is never the note's own text, which could be a script URL.
			attr: { "data-href": href, href: "#" },
		});
		link.toggleClass("is-unresolved", !file && index.isComplete);
	});
}
