import {
	lineEnd,
	lineStart,
	nextLineStart,
	skipSpaces,
	skipSpacesBack,
	type Span,
	startsLine,
} from "../../base/text";
import { commentStarts } from "./layout";

/** From the white space before the `#` to the end of its line, without the line ending. */
export interface Comment extends Span {
	wholeLine: boolean;
}

/** Finds the comments of a YAML text. */
export class Comments {
	private starts: Set<number> | undefined;

	constructor(
		private readonly source: string,
		private readonly rootToken: unknown,
	) {}

	/** The comments that start between two offsets, which must lie within the root collection. */
	within(from: number, to: number): Comment[] {
		const found: Comment[] = [];
		for (let at = from; at < to; at++) {
			if (this.source[at] !== "#") continue;
			this.starts ??= commentStarts(this.rootToken);
			if (!this.starts.has(at)) continue;
			const start = skipSpacesBack(this.source, at);
			found.push({ from: start, to: lineEnd(this.source, at), wholeLine: startsLine(this.source, start) });
		}
		return found;
	}
}

/** Where the comment lines directly above the line that starts at `line` begin, not before `floor`. */
export function commentsAbove(source: string, line: number, floor: number): number {
	while (line > floor) {
		const previous = lineStart(source, line - 1);
		if (source[skipSpaces(source, previous)] !== "#") break;
		line = previous;
	}
	return line;
}

/** Where the comment lines from `line` on end, as long as they are indented beyond `column`. */
export function commentsBelow(source: string, line: number, column: number): number {
	for (;;) {
		const hash = skipSpaces(source, line);
		if (source[hash] !== "#" || hash - line <= column) return line;
		line = nextLineStart(source, line);
	}
}
