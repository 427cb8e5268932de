import { applyEdits, type Edit, lineEnding, lineStart } from "../../base/text";
import { getOwn, setOwn } from "../../base/values";
import { propertiesObstacle } from "../frontmatter/obstacle";
import type { Note } from "../markdown/note";
import { rescanNote } from "../markdown/scan";
import { frontmatterEdits } from ".";
import { formatScalar, formatString, type Primitive } from "./scalar";

type Entries = readonly (readonly [key: string, value: Primitive])[];

/**
 * Sets top-level properties of a note that is already scanned, with the same result as `frontmatterEdits`. New
 * properties are appended as lines where that is safe, because the two full parses of `frontmatterEdits` would take
 * half the time of formatting a vault.
 */
export function scalarEdits(note: Note, entries: Entries): Edit[] {
	if (entries.length === 0) return [];
	return (
		appended(note, entries) ??
		frontmatterEdits(note.text, (properties) => {
			for (const [key, value] of entries) setOwn(properties, key, value);
		})
	);
}

function appended(note: Note, entries: Entries): Edit[] | undefined {
	const { text, bodyStart, frontmatterBlock: block, frontmatter = {} } = note;
	const areNew = entries.every(([key, value]) => value !== null && !Object.hasOwn(frontmatter, key));
	if (note.frontmatterError || !areNew || note.kind === "template" || propertiesObstacle(note))
		return undefined;
	const at = block?.content.to ?? bodyStart;
	// New properties go above closing comments and blank lines.
	if (block && /^\s*(?:#|$)/.test(text.slice(lineStart(text, at - 1), at))) return undefined;
	const lines = entries.map(([key, value]) => `${formatString(key, { key: true })}: ${formatScalar(value)}`);
	const insert = [...(block ? lines : ["---", ...lines, "---"]), ""].join(lineEnding(text));
	const edits = [{ from: at, to: at, insert }];
	const properties = rescanNote(note, applyEdits(text.slice(0, bodyStart), edits)).frontmatter;
	return properties && entries.every(([key, value]) => getOwn(properties, key) === value) ? edits : undefined;
}
