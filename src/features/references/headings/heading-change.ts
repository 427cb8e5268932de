import { detached, type Edit, invertEdits } from "../../../base/text";
import { foldCase } from "../../../base/words";
import { originOf } from "../../../syntax/facts/compare";
import { spanAt } from "../../../syntax/markdown/lookup";
import type { Note } from "../../../syntax/markdown/note";

interface Title {
	level: number;
	text: string;
	comparableText: string;
}

/** A heading as Obsidian compares it with a link, which is without punctuation and letter case. */
function comparable(heading: string): string {
	return foldCase(heading.replace(/[!"#$%&()*+,.:;<=>?@^`{|}~/[\]\\\s]+/g, " ").trim());
}

/** A heading as Obsidian writes it into a link. A bracket at its end would close the link too early. */
function forLink(heading: string): string {
	return heading.replace(/(?:[:#|^\\\s]|%%|\[\[|\]\]|\]$)+/g, " ").trim();
}

/** The positions of the headings that the parts of `Note#Outer#Inner` lead to. Undefined if one is missing. */
function resolve(titles: readonly Title[], parts: readonly string[]): number[] | undefined {
	const found: number[] = [];
	for (const wanted of parts.map(comparable)) {
		const outer = found.at(-1) ?? -1;
		const least = titles[outer]?.level ?? 0;
		const next = titles.findIndex(
			({ level, comparableText }, at) => at > outer && level > least && comparableText === wanted,
		);
		if (next < 0) return undefined;
		found.push(next);
	}
	return found;
}

function titlesOf({ text, headings }: Note): Title[] {
	return headings.map(({ level, content }) => {
		const title = detached(text.slice(content.from, content.to));
		return { level, text: title, comparableText: comparable(title) };
	});
}

/** What some edits do to the headings of one note. It keeps no other part of the note's text. */
export class HeadingChange {
	private readonly before: readonly Title[];
	private readonly after: readonly Title[];
	/** From the position of each earlier heading that stays to its position afterwards. */
	private readonly successors = new Map<number, number>();

	constructor(before: Note, after: Note, edits: readonly Edit[]) {
		this.before = titlesOf(before);
		this.after = titlesOf(after);
		const inverse = invertEdits(before.text, edits);
		const earlier = before.headings.map(({ from, to }, position) => ({ from, to, position }));
		after.headings.forEach((heading, position) => {
			const { from, to } = originOf(heading, edits, inverse);
			const same = spanAt(earlier, from) ?? spanAt(earlier, to - 1);
			if (same) this.successors.set(same.position, position);
		});
	}

	/** Whether every link leads where it did, as it is written. */
	get isHarmless(): boolean {
		return JSON.stringify(this.before) === JSON.stringify(this.after);
	}

	/**
	 * The parts of a link that lead to the same heading afterwards. Those of a link that was broken before stay as they are.
	 * Undefined if no link can lead there, because the heading is gone or an earlier one has its name.
	 */
	follow(parts: readonly string[]): readonly string[] | undefined {
		const positions = resolve(this.before, parts);
		if (!positions) return parts;
		const successors = positions.map((position) => this.successors.get(position) ?? -1);
		const renamed = parts.map((part, at) => {
			const old = this.before[positions[at] ?? -1]?.text ?? "";
			const { text = "" } = this.after[successors[at] ?? -1] ?? {};
			return text === old ? part : forLink(text);
		});
		const leadsThere = !renamed.includes("") && resolve(this.after, renamed)?.at(-1) === successors.at(-1);
		return leadsThere ? renamed : undefined;
	}
}
