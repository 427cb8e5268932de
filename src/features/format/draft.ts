import type { Sliced } from "../../base/sliced";
import type { Span } from "../../base/text";
import { footnoteMarks, type FootnoteMarks } from "../../syntax/markdown/footnotes";
import { Lines } from "../../syntax/markdown/lines";
import { regionAt } from "../../syntax/markdown/lookup";
import type { Heading, Note } from "../../syntax/markdown/note";
import { rescanNote, scanAhead } from "../../syntax/markdown/scan";
import { type Verbatim, verbatimSpans } from "../../syntax/markdown/verbatim";
import { flashcardsOf } from "./flashcards";
import { endsInEmptyBullet, landmarksOf } from "./landmarks";

const SWITCH = /(?:<!--+|%%)\s*linter-(dis|en)able\s*(?:--+>|%%)/g;
/** Values of the mask: the first character of a protected span, and any later one. */
const FIRST = 1;
const LATER = 2;
/** The length in characters from which a note is scanned with pauses. A shorter one takes only a few milliseconds. */
const LONG_NOTE = 20_000;

/** One state of the note that is being formatted. All that rules need of it is worked out once, on first use. */
export class Draft {
	readonly text: string;
	private readonly cache: {
		lines?: Lines;
		footnotes?: FootnoteMarks;
		verbatim?: Verbatim[];
		landmarks?: Verbatim[];
		cards?: Span[];
		mask?: Uint8Array;
	} = {};

	constructor(
		readonly note: Note,
		/** The line ending of the note as it was given, even after a rule has removed its last line break. */
		readonly lineEnding: string,
	) {
		this.text = note.text;
	}

	withText(text: string): Draft {
		return new Draft(rescanNote(this.note, text), this.lineEnding);
	}

	/** Scans a long note ahead of time, with pauses, so that the first rule to need it does not block the app. */
	*readAhead(): Sliced<void> {
		if (this.text.length < LONG_NOTE || this.cache.landmarks) return;
		yield;
		yield* scanAhead(this.note);
		// Each getter stores its result.
		yield void this.verbatim;
		yield void this.landmarks;
	}

	get lines(): Lines {
		return (this.cache.lines ??= new Lines(this.text));
	}

	/** The number of the body's first line. */
	get firstLine(): number {
		const { bodyStart } = this.note;
		return bodyStart < this.text.length ? this.lines.lineAt(bodyStart) : this.lines.count;
	}

	/** The headings, without those where the parser takes an empty bullet for an underline. */
	get headings(): Heading[] {
		return this.note.headings.filter((heading) => !endsInEmptyBullet(this.note, heading));
	}

	get footnotes(): FootnoteMarks {
		return (this.cache.footnotes ??= footnoteMarks(this.note));
	}

	get flashcards(): Span[] {
		return (this.cache.cards ??= flashcardsOf(this.note, this.lines, this.firstLine));
	}

	get verbatim(): Verbatim[] {
		return (this.cache.verbatim ??= verbatimSpans(this.note).concat(disabledRanges(this.note)));
	}

	get landmarks(): Verbatim[] {
		return (this.cache.landmarks ??= landmarksOf(this.note, this.footnotes).concat(this.verbatim));
	}

	/** Whether a stretch holds a protected character. An empty one is protected only within a span, not at its ends. */
	isProtected(from: number, to = from + 1): boolean {
		const mask = (this.cache.mask ??= this.mask());
		for (let at = from; at < to; at++) if (mask[at]) return true;
		return mask[from] === LATER;
	}

	/** The matches of a global pattern in the body, protected or not. */
	find(pattern: RegExp): Span[] {
		const found: Span[] = [];
		pattern.lastIndex = this.note.bodyStart;
		for (let match; (match = pattern.exec(this.text));)
			found.push({ from: match.index, to: pattern.lastIndex });
		return found;
	}

	private mask(): Uint8Array {
		const mask = new Uint8Array(this.text.length + 1);
		const protect = (from: number, to: number): void => {
			mask[from] ||= FIRST;
			mask.fill(LATER, from + 1, to);
		};
		for (const { kind, from, to } of this.verbatim)
			protect(from, kind === "disabledToEnd" ? mask.length : to);
		// The opening bracket stays free, so that footnote rules can tell if something else protects the mark.
		const { definitions, references } = this.footnotes;
		for (const { label } of [...definitions, ...references]) protect(label.from - 1, label.to + 1);
		return mask;
	}
}

/** The ranges from each `linter-disable` to the next `linter-enable`, or to the end. Such a comment in code has no effect. */
function disabledRanges(note: Note): Verbatim[] {
	const ranges: Verbatim[] = [];
	let from: number | undefined;
	if (!note.text.includes("linter-disable")) return ranges;
	for (const { 0: mark, 1: prefix, index } of note.text.matchAll(SWITCH)) {
		if (index < note.bodyStart || regionAt(note, index, ["codeBlock", "inlineCode"])) continue;
		if (prefix === "dis") from ??= index;
		else if (from !== undefined) {
			ranges.push({ kind: "disabled", from, to: index + mark.length });
			from = undefined;
		}
	}
	return from === undefined ? ranges : [...ranges, { kind: "disabledToEnd", from, to: note.text.length }];
}
