import { frontmatterEditsTo } from "../frontmatter/write";
import {
	childrenOf,
	type Data,
	type DataMap,
	firstDifference,
	isCollection,
	toData,
} from "../frontmatter/write/data";
import type { Note } from "../markdown/note";
import { scanNote } from "../markdown/scan";
import { applyEdits, invertEdits, lineEnding, sortEdits, type Edit, type Span } from "../text";
import { Relocator } from "./relocate";

export interface Reversal {
	edits: Edit[];
	/** What could not be taken back, as edits of the text that the run left. */
	conflicts: Edit[];
}

interface Change {
	before: string;
	after: string;
	edits: readonly Edit[];
}

/** One edit of the exact reversal, and what stands for it in the current text. */
interface ReversalEdit {
	original: Edit;
	edit: Edit | undefined;
}

/** Takes a change back from a text that may have been edited since, keeping those later edits. */
export function revert(change: Change, current: string): Reversal {
	if (current === change.before) return { edits: [], conflicts: [] };
	if (current === change.after) return { edits: invertEdits(change.before, change.edits), conflicts: [] };
	const notes = [change.before, change.after, current].map((text) => scanNote(text)) as [Note, Note, Note];
	const attempts = withSoundFrontmatter(attemptsOf(change, current), notes);
	return {
		edits: editsOf(attempts),
		conflicts: attempts.flatMap(({ original, edit }) => (edit ? [] : original)),
	};
}

function attemptsOf({ before, after, edits }: Change, current: string): ReversalEdit[] {
	const [sinceBefore, sinceAfter] = [new Relocator(before, current), new Relocator(after, current)];
	// A run that was cut short may never have reached this file, and an undo may have been here already.
	const isNearerBefore = sinceBefore.lost < sinceAfter.lost;
	const ending = lineEnding(current);
	return invertEdits(before, edits).flatMap((original, position): ReversalEdit | [] => {
		const made = edits[position] as Edit;
		const [place, oldPlace] = [sinceAfter.find(original), sinceBefore.find(made)];
		// Text that the run removed and that is there again must not come back twice.
		const isBack = oldPlace && (!place || place.from === place.to || isNearerBefore);
		// An insertion that is gone can only be told from one that was reworded by the text now in its place.
		if (isBack && (made.from < made.to || around(before, made) === around(current, oldPlace))) return [];
		const insert = ending === lineEnding(after) ? original.insert : original.insert.replace(/\r?\n/g, ending);
		return { original, edit: place && { ...place, insert } };
	});
}

function around(text: string, { from }: Span): string {
	return text.slice(Math.max(0, from - 8), from + 8);
}

/**
 * YAML that was laid out anew may not take its old characters back: `fern, ` in front of what is now `- moss`.
 * Then values that are still as the run left them are set back by the writer. Other such edits are given up.
 */
function withSoundFrontmatter(
	attempts: ReversalEdit[],
	[before, after, current]: [Note, Note, Note],
): ReversalEdit[] {
	const [first] = attempts;
	const removedBlock =
		before.frontmatterBlock && !after.frontmatterBlock && first?.original.to === after.bodyStart;
	if (removedBlock) {
		// A block belongs at the top, whatever was typed there since.
		const top = { ...first.original, from: current.bodyStart, to: current.bodyStart };
		first.edit &&= current.frontmatterBlock ? undefined : top;
	}
	const inBlock = (attempt: ReversalEdit): boolean =>
		attempt.original.from < after.bodyStart ||
		(attempt.edit?.from ?? Infinity) < current.bodyStart ||
		(!!removedBlock && attempt === first);
	const [block, body] = [attempts.filter(inBlock), attempts.filter((attempt) => !inBlock(attempt))];
	if (block.length === 0 || current.frontmatterError) return attempts;

	const resultOf = (tried: readonly ReversalEdit[]): Note =>
		scanNote(applyEdits(current.text, editsOf(tried)));
	const isSound = isBlendOf(resultOf(block), before, current);
	if (isSound && block.every(({ edit }) => edit)) return attempts;
	const byValue = valueEdits(before, after, current);
	if (byValue) {
		// The writer brings back neither a comment nor any of the body.
		const named = block.filter(
			({ original }) => original.to > after.bodyStart || /\s#/.test(original.insert),
		);
		return [...byValue.map((edit) => ({ original: edit, edit })), ...named.map(givenUp), ...body];
	}
	if (isSound) return attempts;

	// One word for another keeps the structure, and may well make a value that neither text had.
	const swaps = block.map((each) =>
		each.edit?.insert && each.edit.from < each.edit.to ? each : givenUp(each),
	);
	return [...(resultOf(swaps).frontmatterError ? block.map(givenUp) : swaps), ...body];
}

function givenUp({ original }: ReversalEdit): ReversalEdit {
	return { original, edit: undefined };
}

function editsOf(attempts: readonly ReversalEdit[]): Edit[] {
	return sortEdits(attempts.flatMap(({ edit }) => edit ?? []));
}

/** How often each value occurs, by the keys that lead to it. */
function countValues(data: Data, path = "", counts = new Map<string, number>()): Map<string, number> {
	if (isCollection(data)) {
		for (const [name, child] of childrenOf(data)) countValues(child, `${path}/${name ?? ""}`, counts);
	} else counts.set(`${path}=${data}`, (counts.get(`${path}=${data}`) ?? 0) + 1);
	return counts;
}

/** Whether `result` has only values that one of the two others has, and no more of each. */
function isBlendOf(result: Note, ...sources: Note[]): boolean {
	const valuesOf = (note: Note): Map<string, number> => countValues(toData(note.frontmatter ?? {}));
	const known = sources.map(valuesOf);
	return (
		!result.frontmatterError &&
		[...valuesOf(result)].every(([value, count]) => known.some((each) => (each.get(value) ?? 0) >= count))
	);
}

/** Undefined unless the run changed values, and nobody has changed them again. */
function valueEdits(...notes: [before: Note, after: Note, current: Note]): Edit[] | undefined {
	const [before, after, current] = notes.map((note) => toData(note.frontmatter ?? {})) as [
		DataMap,
		DataMap,
		DataMap,
	];
	const isSame = (a: DataMap, b: DataMap, key: string): boolean =>
		a.has(key) === b.has(key) && !firstDifference(a.get(key), b.get(key));
	const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
		(key) => !isSame(before, after, key),
	);
	if (changed.length === 0 || !changed.every((key) => isSame(after, current, key))) return undefined;
	for (const key of changed) {
		if (before.has(key)) current.set(key, before.get(key) ?? null);
		else current.delete(key);
	}
	try {
		return frontmatterEditsTo(notes[2].text, Object.fromEntries(current));
	} catch {
		return undefined;
	}
}
