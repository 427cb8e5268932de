import { parseJsonTree } from "../../../base/json";
import { outcome } from "../../../base/outcomes";
import { extensionOf, isNotePath } from "../../../base/paths";
import { afterBom, applyEdits, type Edit, invertEdits, splitLines, withoutBom } from "../../../base/text";
import { bodyStartOf, locateFrontmatter } from "../../../syntax/frontmatter/locate";
import { parseYamlText } from "../../../syntax/frontmatter/parse";
import { Conflict } from "../conflict";
import { editsBetween } from "./line-edits";
import { type LinePair, mergeLines, pairLines, type Versions } from "./lines";
import { mergeProperties } from "./properties";

/** An edit of a file that existed both before and after it. */
export interface TextChange {
	path: string;
	before: string;
	after: string;
	edits: readonly Edit[];
}

/** The app's JSON reader is stricter than ours, so a file that satisfies it must go on doing so. */
const READERS: Record<string, ((text: string) => unknown)[]> = {
	json: [JSON.parse, parseJsonTree],
	canvas: [JSON.parse, parseJsonTree],
	base: [parseYamlText],
};

function mapVersions<From, To>(versions: Versions<From>, map: (part: From) => To): Versions<To> {
	return { before: map(versions.before), after: map(versions.after), current: map(versions.current) };
}

function shifted(edits: readonly Edit[], by: number): Edit[] {
	return edits.map(({ from, to, insert }) => ({ from: from + by, to: to + by, insert }));
}

/** The frontmatter block with its last line ending. Empty if the note has none. */
function headOf(text: string): string {
	return text.slice(0, bodyStartOf(text, locateFrontmatter(text)));
}

/** An editor converts every line ending when it saves, and the earlier text has to follow. */
function withCurrentLineEndings({ before, after, current }: Versions): Versions {
	const hasCrlf = current.includes("\r\n");
	const hasLf = /(^|[^\r])\n/.test(current);
	if (hasCrlf === hasLf) return { before, after, current };
	const ending = hasCrlf ? "\r\n" : "\n";
	const convert = (text: string): string => text.replace(/\r?\n/g, ending);
	const isUnconverted = after.includes("\n") && convert(after) === after;
	return isUnconverted
		? { before, after, current }
		: { before: convert(before), after: convert(after), current };
}

function mergeNote(texts: Versions, pairs: readonly LinePair[]): Edit[] {
	const heads = mapVersions(texts, headOf);
	// The user has broken the block or removed it, and what is left of it is ordinary text.
	if (heads.after !== "" && heads.current === "") return mergeLines(texts, pairs);

	const skipped = mapVersions(heads, (head) => splitLines(head).length);
	const bodies = mapVersions(texts, (text) => text.slice(headOf(text).length));
	const head = mergeProperties(heads);
	const bodyPairs = pairs.map(([before, after]): LinePair => [
		before - skipped.before,
		after - skipped.after,
	]);
	const bodyEdits = mergeLines(bodies, bodyPairs);
	if (headOf(head + applyEdits(bodies.current, bodyEdits)) !== head)
		throw new Conflict(outcome("would-be-invalid"));
	return [...editsBetween(heads.current, head), ...shifted(bodyEdits, heads.current.length)];
}

function canRead(read: (text: string) => unknown, text: string): boolean {
	try {
		read(text);
		return true;
	} catch {
		return false;
	}
}

function mergeDataFile(path: string, texts: Versions, pairs: readonly LinePair[]): Edit[] {
	const edits = mergeLines(texts, pairs);
	const merged = applyEdits(texts.current, edits);
	for (const read of READERS[extensionOf(path)] ?? []) {
		if (canRead(read, texts.current) && !canRead(read, merged))
			throw new Conflict(outcome("would-be-invalid"));
	}
	return edits;
}

/**
 * The edits that take a change back from a file's current text and keep everything written since: a three-way merge,
 * by properties in a note's frontmatter and by lines elsewhere. It takes back all of the change, or throws a `Conflict`.
 */
export function mergeBack({ path, before, after, edits }: TextChange, current: string): Edit[] {
	if (current === after) return invertEdits(before, edits);
	const texts = withCurrentLineEndings(mapVersions({ before, after, current }, withoutBom));
	const pairs = pairLines(before, edits);
	const merged = isNotePath(path) ? mergeNote(texts, pairs) : mergeDataFile(path, texts, pairs);
	return shifted(merged, afterBom(current));
}
