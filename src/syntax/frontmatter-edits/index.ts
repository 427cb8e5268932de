import { applyEdits, type Edit, lineEnding, type Span } from "../../base/text";
import { bodyStartOf, locateFrontmatter } from "../frontmatter/locate";
import { refuseNearBlock } from "../frontmatter/near-block";
import { renameKey } from "./rename-key";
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
	return blockEdits(text, (span) => yamlEdits(text, change, span));
}

/** The edits that give a note exactly these properties, in this order. */
export function frontmatterEditsTo(text: string, wanted: Properties): Edit[] {
	return blockEdits(text, (span) => yamlEditsTo(text, wanted, span));
}

/** Renames the key at the end of `path` where it stands. Throws an InputError if it is missing or the name is taken. */
export function renameKeyEdits(text: string, path: readonly (string | number)[], newKey: string): Edit[] {
	return frontmatterEdits(text, renameKey(path, newKey));
}

/** Adds the fences with the first property, and removes them when nothing is left between them. */
function blockEdits(text: string, editsOf: (content: Span) => Edit[]): Edit[] {
	const block = locateFrontmatter(text);
	const bodyStart = bodyStartOf(text, block);
	const edits = editsOf(block?.content ?? { from: bodyStart, to: bodyStart });
	if (edits.length === 0) return edits;
	if (!block) {
		refuseNearBlock(text);
		const fence = `---${lineEnding(text)}`;
		return edits.map((edit) => ({ ...edit, insert: fence + edit.insert + fence }));
	}
	const rest = applyEdits(text.slice(0, block.content.to), edits).slice(block.content.from);
	// Without the fences, a body that starts with a rule could turn into frontmatter.
	if (rest.trim() !== "" || locateFrontmatter(text.slice(bodyStart))) return edits;
	return [{ from: block.from, to: bodyStart, insert: "" }];
}
