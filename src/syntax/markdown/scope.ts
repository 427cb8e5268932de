import { Brackets, closersOutsideCode } from "./brackets";
import { CLOSE_SQUARE, OPEN_SQUARE } from "./characters";

/**
 * A stretch of inline text that no mark reaches out of: a paragraph, a cell, the inside of emphasis or of a link.
 * It is read from left to right and remembers its searches, so that marks without a partner cost linear time.
 */
export class Scope {
	private found: Map<string | RegExp, number> | undefined;
	private failures: Map<string, number> | undefined;
	private squareBrackets: Brackets | undefined;
	private footnoteClosers: Int32Array | undefined;
	/** Where the last run of backticks of each length starts. Filled when a run first finds no partner. */
	lastBacktickRuns: Map<number, number> | undefined;

	constructor(
		readonly text: string,
		/** Where it starts in the outermost scope. */
		readonly base: number,
		readonly depth: number,
	) {}

	get brackets(): Brackets {
		return (this.squareBrackets ??= new Brackets(this.text, OPEN_SQUARE, CLOSE_SQUARE));
	}

	/** The bracket that ends the inline footnote whose text starts at `from`; -1 without one. */
	footnoteCloser(from: number): number {
		if (this.next("`", from) === this.text.length) return this.brackets.closerFrom(from);
		return (this.footnoteClosers ??= closersOutsideCode(this.text))[from] ?? -1;
	}

	/** The next place of a string or global pattern, or the text's length. For one needle, `from` never goes back. */
	next(needle: string | RegExp, from: number): number {
		let at = (this.found ??= new Map<string | RegExp, number>()).get(needle) ?? -1;
		if (at >= from) return at;
		if (typeof needle === "string") at = this.text.indexOf(needle, from);
		else {
			needle.lastIndex = from;
			at = needle.exec(this.text)?.index ?? -1;
		}
		if (at < 0) at = this.text.length;
		this.found.set(needle, at);
		return at;
	}

	/** Whether an earlier search for the closing `mark` has already passed `at` without finding one. */
	hasFailed(mark: string, at: number): boolean {
		return at <= (this.failures?.get(mark) ?? -1);
	}

	/** Records a search that gave up at `at`. Returns -1, for the search to return. */
	fail(mark: string, at = this.text.length): number {
		(this.failures ??= new Map<string, number>()).set(mark, at);
		return -1;
	}
}
