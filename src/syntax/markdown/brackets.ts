import { BACKSLASH, BACKTICK, CLOSE_SQUARE, OPEN_SQUARE } from "./characters";

/** Pairs one kind of bracket in a text. A backslash protects the character after it. */
export class Brackets {
	private table: Int32Array | undefined;
	private walked = 0;

	constructor(
		private readonly text: string,
		private readonly open: number,
		private readonly close: number,
	) {}

	/**
	 * The first closing bracket from `from` on that does not pair with an opening bracket after `from`; -1 without one.
	 */
	closerFrom(from: number): number {
		// Walking is quicker for ordinary text, but takes quadratic time where many brackets stay open. A table takes over
		// then.
		if (this.walked > 2 * this.text.length) return (this.table ??= this.tabulate())[from] ?? -1;
		const closer = this.walk(from);
		this.walked += (closer < 0 ? this.text.length : closer) - from;
		return closer;
	}

	private walk(from: number): number {
		const { text, open, close } = this;
		for (let at = from, depth = 0; at < text.length; at++) {
			const code = text.charCodeAt(at);
			if (code === BACKSLASH) at++;
			else if (code === open) depth++;
			else if (code === close && depth-- === 0) return at;
		}
		return -1;
	}

	private tabulate(): Int32Array {
		const { text, open, close } = this;
		const table = new Int32Array(text.length);
		for (let at = text.length - 1; at >= 0; at--) {
			const code = text.charCodeAt(at);
			const next = table[code === BACKSLASH ? at + 2 : at + 1] ?? -1;
			if (code === close) table[at] = at;
			else table[at] = code === open && next >= 0 ? (table[next + 1] ?? -1) : next;
		}
		return table;
	}
}

/**
 * For each offset, what `closerFrom` gives if square brackets in code do not count. Backticks without a partner
 * hide all that follows them.
 */
export function closersOutsideCode(text: string): Int32Array {
	const table = new Int32Array(text.length);
	/** By length, the end of the nearest later run of backticks. */
	const runEnds = new Map<number, number>();
	for (let at = text.length - 1, run = 0; at >= 0; at--) {
		const code = text.charCodeAt(at);
		run = code === BACKTICK ? run + 1 : 0;
		const after = run > 0 ? (runEnds.get(run) ?? text.length) : at + (code === BACKSLASH ? 2 : 1);
		const next = table[after] ?? -1;
		if (code === CLOSE_SQUARE) table[at] = at;
		else table[at] = code === OPEN_SQUARE && next >= 0 ? (table[next + 1] ?? -1) : next;
		if (run > 0 && text.charCodeAt(at - 1) !== BACKTICK) runEnds.set(run, at + run);
	}
	return table;
}
