import type { Span } from "../../base/text";
import { firstIndex } from "../markdown/lines";

/** Spans that may overlap each other. Each question about them takes logarithmic time. */
export class SpanSet {
	private readonly spans: readonly Span[];
	/** For each position in `spans`, the greatest end up to it, and the least end from it on. */
	private readonly greatestEnds: number[] = [];
	private readonly leastEnds: number[];

	constructor(spans: readonly Span[]) {
		this.spans = [...spans].sort((a, b) => a.from - b.from);
		for (const { to } of this.spans) this.greatestEnds.push(Math.max(to, this.greatestEnds.at(-1) ?? to));
		this.leastEnds = this.spans.map(({ to }) => to);
		for (let at = this.leastEnds.length - 2; at >= 0; at--)
			this.leastEnds[at] = Math.min(...this.leastEnds.slice(at, at + 2));
	}

	hasOneAround({ from, to }: Span): boolean {
		return this.greatestEndUpTo(from) >= to;
	}

	hasOneWithin({ from, to }: Span): boolean {
		return (this.leastEnds[firstIndex(this.spans, (span) => span.from >= from)] ?? Infinity) <= to;
	}

	hasOneTouching({ from, to }: Span): boolean {
		return this.greatestEndUpTo(to) >= from;
	}

	/** The greatest end of the spans that start at or before an offset. */
	private greatestEndUpTo(offset: number): number {
		return this.greatestEnds[firstIndex(this.spans, ({ from }) => from > offset) - 1] ?? -Infinity;
	}
}
