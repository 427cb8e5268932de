import { nextLineStart, skipSpacesBack, type Span, startsLine } from "../../base/text";
import { type Comments, commentsAbove, commentsBelow } from "./comments";
import type { YamlDraft } from "./draft";
import type { Collection, Entry } from "./layout";
import type { EntryStep } from "./match";
import type { Rendered, Renderer } from "./render";

/** What writing a collection needs. */
export interface CollectionWriter {
	draft: YamlDraft;
	comments: Comments;
	renderer: Renderer;
	/** Writes an old entry through its last line. Returns the start of the first line not dealt with. */
	blockEntry(entry: Entry, step: EntryStep, column: number): number;
	/** Writes an old entry up to its last character. Lines within it must be indented beyond `column`. */
	flowEntry(entry: Entry, step: EntryStep, column: number): void;
}

/** The lines of an entry with the comments that travel with it: those directly above, and deeper ones below. */
interface Row extends Span {
	entry: Entry;
	/** Where its own lines start and end. */
	own: Span;
}

/**
 * Writes a block collection whose indicator, anchor or tag ends at `opening`, from there on.
 * Returns the start of the first line of the source that is not dealt with.
 */
export function writeBlock(
	writer: CollectionWriter,
	collection: Collection,
	steps: EntryStep[],
	opening: number,
): number {
	const { draft, comments, renderer } = writer;
	const { source } = draft;
	const indent = " ".repeat(collection.column);
	// In `- a: 1` the first entry shares the line of the dash.
	const isCompact = !startsLine(source, collection.from);
	let onOpeningLine = isCompact;
	const floor = isCompact || opening === 0 ? opening : nextLineStart(source, opening);
	const rows = rowsOf(source, collection, floor);
	const survivors = new Set(steps.map((step) => step.source));
	const dash = /^- +(?=[^\s#])/.exec(source.slice(collection.from, collection.from + 9))?.[0] ?? "- ";
	draft.copy(opening, floor);

	let cursor = floor;
	let passed = 0;
	const copyCommentLines = (from: number, to: number): void => {
		if (from >= to) return;
		onOpeningLine = false;
		draft.copyCommentLines({ from, to });
	};
	/** Writes what remains of the rows before `end`, and the loose lines up to that row. */
	const passTo = (end: number): void => {
		for (; passed <= end && passed < rows.length; passed++) {
			const row = rows[passed] as Row;
			if (!isCompact || passed > 0) copyCommentLines(cursor, row.from);
			cursor = row.to;
			if (passed === end || survivors.has(passed)) continue;
			copyCommentLines(row.from, row.own.from);
			for (const comment of comments.within(row.entry.from, row.entry.to)) {
				if (comment.wholeLine) copyCommentLines(comment.from, nextLineStart(source, comment.to));
			}
			copyCommentLines(row.own.to, row.to);
		}
	};
	const startEntry = (row?: Row): void => {
		if (onOpeningLine) draft.copy(opening, collection.from);
		else {
			draft.endLine();
			if (row && row.own.from < row.entry.from) draft.copy(row.own.from, row.entry.from);
			else draft.add(indent);
		}
		onOpeningLine = false;
	};
	const writeRow = (row: Row, step: EntryStep): void => {
		copyCommentLines(row.from, row.own.from);
		startEntry(row);
		copyCommentLines(writer.blockEntry(row.entry, step, collection.column), row.to);
	};

	// Comments that are set apart above the first entry belong to the collection, and stay on top whichever entry comes
	// first.
	if (!isCompact) {
		cursor = rows[0]?.from ?? floor;
		copyCommentLines(floor, cursor);
	}
	let staying = steps.filter((step) => step.stays).length;
	for (const step of steps) {
		const row = rows[step.source ?? -1];
		if (step.stays) passTo(step.source ?? 0);
		else if (staying === 0) passTo(rows.length);
		if (!row) {
			startEntry();
			const rendered = renderer.blockEntry(step.name, step.value, collection.column);
			draft.add(rendered.lines.length === 0 ? rendered.head.replace(/^- /, dash) : rendered.head);
			writeLines(draft, rendered);
		} else if (step.stays) {
			writeRow(row, step);
			staying--;
		} else draft.move(() => writeRow(row, step));
	}
	passTo(rows.length);
	return cursor;
}

/** Ends the current line and writes the lines of a new value. */
export function writeLines(draft: YamlDraft, { lines, open }: Rendered): void {
	draft.endLine();
	for (const line of lines) draft.addLine(line);
	if (open) draft.endBlockScalar(open);
}

function rowsOf(source: string, { entries, column }: Collection, floor: number): Row[] {
	return entries.map((entry) => {
		const ownsLine = startsLine(source, entry.from);
		const own = {
			from: ownsLine ? skipSpacesBack(source, entry.from) : entry.from,
			to: nextLineStart(source, entry.to),
		};
		const from = ownsLine ? commentsAbove(source, own.from, floor) : own.from;
		floor = commentsBelow(source, own.to, column);
		return { entry, own, from, to: floor };
	});
}
