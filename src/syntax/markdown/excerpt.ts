import type { Span } from "../../base/text";
import { firstIndex } from "./lines";

/** Stretches of a note joined by one character each, with the way back to the note's offsets. */
export class Excerpt {
	readonly text: string;
	/** Where each stretch starts in `text`, and in the note. */
	private readonly starts: number[] = [];
	private readonly startsInNote: number[] = [];

	constructor(source: string, parts: Iterable<Span>, separator: string) {
		const texts: string[] = [];
		let length = 0;
		for (const { from, to } of parts) {
			this.starts.push(length);
			this.startsInNote.push(from);
			texts.push(source.slice(from, to));
			length += to - from + 1;
		}
		this.text = texts.join(separator);
	}

	offsetInNote(at: number): number {
		const part = firstIndex(this.starts, (start) => start > at) - 1;
		return (this.startsInNote[part] ?? 0) + at - (this.starts[part] ?? 0);
	}

	spanInNote(from: number, to: number): Span {
		return { from: this.offsetInNote(from), to: this.offsetInNote(to) };
	}
}
