import {
	definitionEnd,
	footnoteLabelEnd,
	interruptsList,
	interruptsParagraph,
	isThematicBreak,
	markerEnd,
	startsListItem,
} from "./block-starts";
import { DOT, GREATER_THAN, skipRun, SPACE, TAB } from "./characters";
import { isUnderlined } from "./headings";
import { type Lines, TAB_SIZE, widthAfter } from "./lines";
import { startsTable } from "./tables";

/** Takes the marks off the quote that starts on `first`, and returns the line after it. */
export function enterQuote(lines: Lines, first: number, limit: number): number {
	for (let line = first; line < limit; line++) {
		const at = lines.firstNonSpace(line);
		if (lines.text.charCodeAt(at) === GREATER_THAN) {
			lines.starts[line] = at + (lines.text.charCodeAt(at + 1) === SPACE ? 2 : 1);
		} else if (
			lines.isBlank(line) ||
			lines.hasCodeIndent(line) ||
			interruptsParagraph(lines, line, limit) ||
			isUnderlined(lines, line, limit)
		) {
			return line;
		}
	}
	return limit;
}

/** Takes label and indentation off the footnote that starts on `first`, and returns the line after it. */
export function enterFootnote(lines: Lines, first: number, labelEnd: number, limit: number): number {
	lines.starts[first] = labelEnd;
	lines.outdent(first, TAB_SIZE);
	for (let line = first + 1; line < limit; line++) {
		const isUnindented = !lines.isBlank(line) && lines.indent(line) < TAB_SIZE;
		// A first line that holds only the label is not a blank one.
		const isAfterBlank = line - 1 > first && lines.isBlank(line - 1);
		if (isUnindented && (isAfterBlank || endsFootnote(lines, line, limit))) return line;
		lines.outdent(line, TAB_SIZE);
	}
	return limit;
}

function endsFootnote(lines: Lines, line: number, limit: number): boolean {
	return (
		interruptsParagraph(lines, line, limit) ||
		footnoteLabelEnd(lines.text, lines.firstNonSpace(line)) >= 0 ||
		isUnderlined(lines, line, limit) ||
		startsTable(lines, line, limit) ||
		definitionEnd(lines, line, limit) >= 0
	);
}

/** The line after the list item that starts on `first`, and after any blank lines below it. */
export function listItemEnd(lines: Lines, first: number, limit: number): number {
	const { text } = lines;
	const itemMarker = markerEnd(text, lines.firstNonSpace(first));
	const itemIndent = widthWithGap(
		text,
		itemMarker,
		lines.indent(first) + itemMarker - lines.firstNonSpace(first),
	);
	let afterBlank = false;
	for (let line = first + 1; line < limit; line++) {
		const blank = lines.isBlank(line);
		const indent = lines.indent(line, itemIndent);
		if (!blank && indent < itemIndent) {
			const at = lines.firstNonSpace(line);
			if (startsListItem(lines, line, at)) return line;
			// What only looks like a marker, as in `1.5` or `-x`, counts as indentation too.
			const width = indent + markerEnd(text, at) - at;
			if (width < itemIndent && width <= TAB_SIZE && (afterBlank || interruptsList(lines, line, limit))) {
				return line;
			}
		}
		afterBlank = blank;
	}
	return limit;
}

/** The bullet, or the character after the number, of the list item that starts on `line`; -1 if none does. */
export function listDelimiter(lines: Lines, line: number): number {
	const at = lines.firstNonSpace(line);
	if (!startsListItem(lines, line, at) || isThematicBreak(lines, line, at)) return -1;
	return lines.text.charCodeAt(markerEnd(lines.text, at) - 1);
}

/** Where an item's text starts after its marker. Of five spaces or more, the rest indent code. */
function gapEnd(text: string, marker: number): number {
	if (text.charCodeAt(marker) === TAB) return marker + 1;
	const end = skipRun(text, marker, SPACE);
	return end - marker > TAB_SIZE ? marker + 1 : end;
}

function widthWithGap(text: string, marker: number, width: number): number {
	return text.charCodeAt(marker) === TAB ? widthAfter(width, TAB) : width + gapEnd(text, marker) - marker;
}

/** Takes the marker and the shared indentation off the lines of a list item. */
export function enterListItem(lines: Lines, first: number, end: number): void {
	const { text } = lines;
	const at = lines.firstNonSpace(first);
	const marker = markerEnd(text, at);
	const content = gapEnd(text, marker);
	if (end > first + 1) {
		// `1. ` counts as four columns, so that its content may be indented by three or four.
		const isDigitAndDot = text.charCodeAt(marker - 1) === DOT && Number(text.slice(at, marker)) < 10;
		const padding = isDigitAndDot && (content - lines.start(first)) % 2 === 1 ? 1 : 0;
		let shared = widthWithGap(text, marker, lines.indent(first) + marker - at + padding);
		for (let line = first + 1; line < end; line++) {
			// A line without any indentation merely continues the one before it.
			if (!lines.isBlank(line)) shared = Math.min(shared, lines.indent(line, shared) || shared);
		}
		for (let line = first + 1; line < end; line++) lines.outdent(line, shared);
	}
	lines.starts[first] = content;
}
