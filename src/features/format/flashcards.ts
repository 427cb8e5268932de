import type { Edit, Span } from "../../base/text";
import { firstIndex, type Lines } from "../../syntax/markdown/lines";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";

const SEPARATOR = /^[ \t]*[?？]{1,2}[ \t]*$/m;
const SCHEDULE = /<!--SR:|^> \[!sr\|/m;
const DECK_TAG = /(?:^|\/)(?:flash-?)?cards?(?:\/|$)|^flashcard/i;
/** A cloze in any of the plugin's three forms, or a separator of the user's own choice. */
const LIKELY_CARD = /==.+==|\*\*.+\*\*|\{\{[^{}]+\}\}|^[ \t]*[!+;:@&^=?]{1,4}[ \t]*$/m;

/**
 * The cards of the Spaced Repetition plugin that take several lines. The plugin knows no Markdown: a card is a run of
 * lines up to the next blank one outside code. A `?` line or a schedule makes one anywhere. Highlights and bold text are
 * too common for that, and count only in a note that has a deck's tag or another card.
 */
export function flashcardsOf(note: Note, lines: Lines, firstLine: number): Span[] {
	const { text } = note;
	const isSure = (part: string): boolean => SEPARATOR.test(part) || SCHEDULE.test(part);
	const isTagged = /card/i.test(text) && note.tags.some(({ name }) => DECK_TAG.test(name));
	if (!isTagged && !isSure(text)) return [];

	const runs: (Span & { prose: string })[] = [];
	let isOpen = false;
	for (let line = firstLine; line < lines.count; line++) {
		const { from, to } = lines.span(line);
		const isCode = isFenced(note, Math.max(from, to - 1));
		const run = isOpen ? runs.at(-1) : undefined;
		isOpen = isCode || !lines.isBlank(line);
		const prose = isCode ? "" : lines.slice(line);
		if (isOpen && run) Object.assign(run, { to, prose: `${run.prose}\n${prose}` });
		else if (isOpen) runs.push({ from, to, prose });
	}
	const isDeck = isTagged || runs.some(({ prose }) => isSure(prose));
	return runs.filter(
		({ prose }) => prose.includes("\n") && (isSure(prose) || (isDeck && LIKELY_CARD.test(prose))),
	);
}

function isFenced({ text, codeBlocks }: Note, offset: number): boolean {
	const block = spanAt(codeBlocks, offset);
	return !!block && /^\s*(?:```|~~~)/.test(text.slice(block.from, block.from + 40));
}

/** Whether an edit adds a line break to a card or takes one out of it. */
export function changesCardLines(text: string, cards: readonly Span[], { from, to, insert }: Edit): boolean {
	const card = cards[firstIndex(cards, (each) => each.to > from)];
	if (!card || to <= card.from) return false;
	return /[\r\n]/.test(insert + text.slice(Math.max(from, card.from), Math.min(to, card.to)));
}
