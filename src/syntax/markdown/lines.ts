import { afterBom, isSpaceOrTab, skipSpaces, type Span } from "../../base/text";
import { skipWhitespaceBack, SPACE, TAB } from "./characters";

export const TAB_SIZE = 4;

/**
 * The lines of a text, by number. Entering a quote, list item or footnote moves the starts of its lines past
 * its marks, so that what it holds is read like a text of its own while offsets stay those of the note.
 */
export class Lines {
	readonly starts: number[] = [];
	/** Before the line ending. */
	readonly ends: number[] = [];

	constructor(readonly text: string) {
		let start = afterBom(text);
		let carriageReturn = text.indexOf("\r");
		let lineFeed = text.indexOf("\n");
		while (lineFeed >= 0 || carriageReturn >= 0) {
			const end =
				carriageReturn >= 0 && (lineFeed < 0 || carriageReturn < lineFeed) ? carriageReturn : lineFeed;
			this.starts.push(start);
			this.ends.push(end);
			start = end === carriageReturn && lineFeed === end + 1 ? end + 2 : end + 1;
			if (lineFeed >= 0 && lineFeed < start) lineFeed = text.indexOf("\n", start);
			if (end === carriageReturn) carriageReturn = text.indexOf("\r", start);
		}
		this.starts.push(start);
		this.ends.push(text.length);
	}

	get count(): number {
		return this.ends.length;
	}

	start(line: number): number {
		return this.starts[line] ?? this.text.length;
	}

	end(line: number): number {
		return this.ends[line] ?? this.text.length;
	}

	span(line: number): Span {
		return { from: this.start(line), to: this.end(line) };
	}

	/** The lines from `first` up to `end`, cut to what lies between the offsets `from` and `to`. */
	*spansWithin(first: number, end: number, from: number, to: number): Generator<Span> {
		for (let line = first; line < end; line++) {
			yield { from: Math.max(from, this.start(line)), to: Math.min(to, this.end(line)) };
		}
	}

	slice(line: number): string {
		return this.text.slice(this.start(line), this.end(line));
	}

	/** The offset of the first character that is neither space nor tab. */
	firstNonSpace(line: number): number {
		return skipSpaces(this.text, this.start(line));
	}

	isBlank(line: number): boolean {
		// This searches from the end, because the indentation would otherwise be read again for each level of a list.
		const start = this.start(line);
		return skipWhitespaceBack(this.text, this.end(line), start) === start;
	}

	/** The width of the leading spaces and tabs, counted no further than it takes to reach `enough`. */
	indent(line: number, enough = Infinity): number {
		let width = 0;
		for (let at = this.start(line), end = this.end(line); at < end && width < enough; at++) {
			const code = this.text.charCodeAt(at);
			if (!isSpaceOrTab(code)) break;
			width = widthAfter(width, code);
		}
		return width;
	}

	/** Takes up to `columns` of indentation off a line. A tab goes whole. */
	outdent(line: number, columns: number): void {
		let at = this.start(line);
		for (let width = 0; width < columns && isSpaceOrTab(this.text.charCodeAt(at)); at++) {
			width = widthAfter(width, this.text.charCodeAt(at));
		}
		this.starts[line] = at;
	}

	/** Four spaces or a tab, but not a mixture. */
	hasCodeIndent(line: number): boolean {
		const start = this.start(line);
		const code = this.text.charCodeAt(start);
		return code === TAB || (code === SPACE && this.text.startsWith("    ", start));
	}

	/** `end` moved back over blank lines, keeping the line `first`. */
	withoutTrailingBlanks(first: number, end: number): number {
		while (end > first + 1 && this.isBlank(end - 1)) end--;
		return end;
	}

	lineAt(offset: number): number {
		return Math.min(
			firstIndex(this.ends, (end) => end >= offset),
			this.count - 1,
		);
	}
}

export function widthAfter(width: number, code: number): number {
	return code === TAB ? width + TAB_SIZE - (width % TAB_SIZE) : width + 1;
}

/** Binary search for the first entry that passes a test which all later entries pass too; else the length. */
export function firstIndex<T>(list: readonly T[], passes: (entry: T) => boolean): number {
	let low = 0;
	let high = list.length;
	while (low < high) {
		const middle = (low + high) >>> 1;
		if (passes(list[middle] as T)) high = middle;
		else low = middle + 1;
	}
	return low;
}
