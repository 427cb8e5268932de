import { lineEnd, nextLineStart, type Span } from "../../base/text";

/** An unindented `key:` with the lines that belong to it, the last line ending included. */
export interface RawEntry extends Span {
	key: string;
	/** After the colon. */
	valueStart: number;
}

const KEY = /^(?:"([^"]*)"|'([^']*)'|((?!- )[^\s#][^]*?)):(?=\s|$)/;

/** Splits YAML into its top-level entries by their lines alone, so that it works on invalid YAML too. */
export function rawEntries(text: string, span: Span): RawEntry[] {
	const entries: RawEntry[] = [];
	for (let from = span.from, to; from < span.to; from = to) {
		to = nextLineStart(text, from);
		const [head, double, single, plain] = KEY.exec(text.slice(from, lineEnd(text, from))) ?? [];
		const last = entries.at(-1);
		if (head)
			entries.push({
				key: double ?? single ?? plain?.trim() ?? "",
				from,
				to,
				valueStart: from + head.length,
			});
		else if (last) last.to = to;
	}
	return entries;
}
