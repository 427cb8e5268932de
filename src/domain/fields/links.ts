import { isNotePath, noteNameOf } from "../../base/paths";
import { scanNote } from "../../syntax/markdown/scan";
import type { VaultIndex } from "../../vault/index/vault-index";

export interface LinkValue {
	/** The link's path, with its `#heading` if it has one. */
	target: string;
	label: string | undefined;
	isWiki: boolean;
}

/** Reads a value that consists of one link and nothing else. Returns undefined for any other value. */
export function linkValueOf(value: unknown): LinkValue | undefined {
	if (typeof value !== "string" || !(value.startsWith("[") || value.startsWith("!["))) return undefined;
	const [link] = scanNote(value).links;
	if (link?.from !== 0 || link.to !== value.length) return undefined;
	const { target, label, style } = link;
	return {
		target: value.slice(target.from, target.to),
		label: label && value.slice(label.from, label.to),
		isWiki: style === "wiki",
	};
}

/** A wikilink by name, or by path where the name would lead elsewhere. */
export function linkTo(index: VaultIndex, target: string, from: string): string {
	const name = noteNameOf(target);
	const path = isNotePath(target) ? target.slice(0, -3) : target;
	return `[[${index.resolveLink(name, from) === target ? name : path}]]`;
}
