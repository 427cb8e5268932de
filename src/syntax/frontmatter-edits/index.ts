import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { afterBom, applyEdits, type Edit, lineEnding, type Span } from "../../base/text";
import { isList, isRecord } from "../../base/values";
import { editAroundCommands } from "../frontmatter/command-edits";
import type { CommandMask } from "../frontmatter/command-mask";
import { bodyStartOf, type FrontmatterBlock, locateFrontmatter } from "../frontmatter/locate";
import { propertiesObstacle } from "../frontmatter/obstacle";
import { locateProperties } from "../frontmatter/template-blocks";
import { originsOf, withOrigins } from "./origins";
import { renameKey } from "./rename-key";
import { trackLists } from "./tracking";
import { type Change, type Properties, yamlEdits, yamlEditsTo } from "./yaml-edits";

export { type Change, type Properties, renameKey, yamlEdits, yamlEditsTo };

/**
 * Changes a note's properties and no other character. The callback works as `processFrontMatter`'s does.
 * Throws a SourceError, with line and column, on invalid YAML.
 */
export function editFrontmatter(text: string, change: Change): string {
	return applyEdits(text, frontmatterEdits(text, change));
}

/** The edits behind `editFrontmatter`, in text order. None when nothing changes. */
export function frontmatterEdits(text: string, change: Change): Edit[] {
	return blockEdits(text, locateProperties(text), (span) =>
		editAroundCommands(text, span, (masked, mask) =>
			yamlEdits(masked, mask ? unmasked(change, mask) : change, span),
		),
	);
}

/** A change that sees a template's commands in place of their masks. It works on a copy, whose origins are carried over. */
function unmasked(change: Change, mask: CommandMask): Change {
	const copyOrigins = (from: unknown, to: unknown): void => {
		if (isList(from) && isList(to)) {
			const origins = originsOf(from);
			if (origins) withOrigins(to, origins);
			from.forEach((item, at) => copyOrigins(item, to[at]));
		} else if (isRecord(from) && isRecord(to)) {
			const copies = Object.values(to);
			Object.values(from).forEach((value, at) => copyOrigins(value, copies[at]));
		}
	};
	return (properties) => {
		let copy: Properties | undefined;
		mask.through(properties, (shown) => {
			const recordOrigins = trackLists(shown);
			change((copy = shown));
			recordOrigins();
		});
		copyOrigins(copy, properties);
	};
}

/** The edits that give the block that Obsidian reads exactly these properties, in this order. */
export function frontmatterEditsTo(text: string, wanted: Properties): Edit[] {
	return blockEdits(text, locateFrontmatter(text), (span) => yamlEditsTo(text, wanted, span));
}

/** Renames the key at the end of `path` where it stands. Throws an InputError if it is missing or the name is taken. */
export function renameKeyEdits(text: string, path: readonly (string | number)[], newKey: string): Edit[] {
	return frontmatterEdits(text, renameKey(path, newKey));
}

/** Adds the fences with the first property, and removes them when nothing is left between them. */
function blockEdits(
	text: string,
	block: FrontmatterBlock | undefined,
	editsOf: (content: Span) => Edit[],
): Edit[] {
	const bodyStart = bodyStartOf(text, block);
	const edits = editsOf(block?.content ?? { from: bodyStart, to: bodyStart });
	if (edits.length === 0) return edits;
	if (!block) {
		if (locateProperties(text)) throw new InputError(outcome("template-writes-properties"));
		const obstacle = propertiesObstacle({ text, frontmatterBlock: block });
		if (obstacle) throw obstacle;
		const fence = `---${lineEnding(text)}`;
		return edits.map((edit) => ({ ...edit, insert: fence + edit.insert + fence }));
	}
	const rest = applyEdits(text.slice(0, block.content.to), edits).slice(block.content.from);
	const fences = text.slice(block.from, block.content.from) + text.slice(block.content.to, block.to);
	// A template's fences can be commands, or belong to the commands above them.
	if (block.from > afterBom(text) || fences.includes("<%")) return edits;
	// Without the fences, a body that starts with a rule could turn into frontmatter.
	if (rest.trim() !== "" || locateFrontmatter(text.slice(bodyStart))) return edits;
	return [{ from: block.from, to: bodyStart, insert: "" }];
}
