import { type Edit, skipSpaces } from "../../../base/text";
import { addToList } from "../../../base/values";
import { markerEnd } from "../../../syntax/markdown/block-starts";
import { checkboxEnd, prefixEnd } from "../../../syntax/markdown/line-marks";
import { spanAt } from "../../../syntax/markdown/lookup";
import type { ListItem } from "../../../syntax/markdown/note";
import type { Draft } from "../draft";
import { endsInEmptyBullet } from "../landmarks";
import { defineRule, deletion } from "../rule";

function isBullet({ marker }: ListItem): boolean {
	return marker.to - marker.from === 1;
}

export const removeConsecutiveListMarkers = defineRule({
	alias: "remove-consecutive-list-markers",
	name: "Remove consecutive list markers",
	group: "Content",
	phase: "body",
	description:
		"Leaves one bullet where pasting has repeated it on a line. A sign that starts the text, as in `- + warm` or `- - 5 °C`, stays.",
	examples: [["- rake\n- - * [[Hoe]]\n", "- rake\n- [[Hoe]]\n"]],
	create: () => (draft) => {
		const { text, listItems } = draft.note;
		const rows = new Map<ListItem, ListItem[]>();
		const firsts = new Map<ListItem, ListItem>();
		for (const item of listItems) {
			const parent = listItems[item.parent ?? -1];
			if (!parent || !isBullet(parent) || !isBullet(item) || skipSpaces(text, parent.marker.to) !== item.from)
				continue;
			const first = firsts.get(parent) ?? parent;
			firsts.set(item, first);
			addToList(rows, first, item);
		}
		const listOf = ({ from }: ListItem): unknown => spanAt(draft.note.sections, from);
		const differs = (first: ListItem, other: ListItem | undefined): boolean =>
			text[first.from] !== text[other?.from ?? -1];
		// Where some items start with another sign, as in pros and cons, a repeated bullet is a sign too.
		const withSigns = new Set(
			[...rows].flatMap(([first, [second]]) => (differs(first, second) ? [listOf(first)] : [])),
		);
		return [...rows].flatMap(([first, others]) => {
			if (withSigns.has(listOf(first))) return [];
			const isSign = ({ from, content }: ListItem): boolean =>
				(text[from] === "+" && text[first.from] !== "+") ||
				(text[from] !== "*" && /[\d\p{Sc}]/u.test(text.charAt(content.from)));
			const end = others.findIndex(isSign);
			const last = (end < 0 ? others : others.slice(0, end)).at(-1);
			return last ? deletion(first.marker.to, last.marker.to) : [];
		});
	},
});

/** The numbers of the lines that hold an item with no text and no children, from the last to the first. */
function emptyItemLines(draft: Draft): number[] {
	const { text, note, lines } = draft;
	const found: number[] = [];
	const parents = new Set<number | undefined>();
	for (const [index, { from, to, line, marker, parent }] of [...note.listItems.entries()].reverse()) {
		const isEmpty =
			!parents.has(index) &&
			to <= lines.end(line) &&
			/^(?:\[ \])?$/.test(text.slice(marker.to, lines.end(line)).trim());
		if (isEmpty && prefixEnd(text, lines.start(line)) === from && !draft.isProtected(from)) found.push(line);
		else parents.add(parent);
	}
	const column = (line: number): number => prefixEnd(text, lines.start(line)) - lines.start(line);
	for (const { to } of note.headings.filter((heading) => endsInEmptyBullet(note, heading))) {
		const line = lines.lineAt(to);
		const hasChild = line + 1 < lines.count && column(line + 1) > column(line);
		if (!hasChild && !draft.isProtected(to - 1)) found.push(line);
	}
	return found.sort((a, b) => b - a);
}

export const removeEmptyListMarkers = defineRule({
	alias: "remove-empty-list-markers",
	name: "Remove empty list markers",
	group: "Content",
	phase: "body",
	description: "Removes list items that have no text and no children. A ticked task stays.",
	examples: [["- rake\n-\n- [ ] \n- hoe\n", "- rake\n- hoe\n"]],
	create: () => (draft) => {
		const { text, note, lines } = draft;
		const edits: Edit[] = [];
		for (const line of emptyItemLines(draft)) {
			const below = edits.at(-1);
			const end = below?.from === lines.start(line + 1) ? (edits.pop() ?? below).to : lines.start(line + 1);
			edits.push(deletion(lines.start(line), end));
		}
		// A note that has no final line break gets none.
		const [last] = edits;
		if (last?.to === text.length && !/[\r\n]/.test(text.slice(-1)) && last.from > note.bodyStart) {
			last.from = lines.end(lines.lineAt(last.from) - 1);
		}
		return edits;
	},
});

export const spaceAfterListMarkers = defineRule({
	alias: "space-after-list-markers",
	name: "Space after list markers",
	group: "Spacing",
	phase: "body",
	description: "Puts exactly one space after a list marker and after a checkbox.",
	examples: [["-   rake\n-hoe\n- [x]dig\n\n1)  sow\n", "- rake\n- hoe\n- [x] dig\n\n1) sow\n"]],
	create: () => (draft) => {
		const { text, lines } = draft;
		const edits: Edit[] = [];
		const narrow = (from: number): number => {
			const to = skipSpaces(text, from);
			const isWrong = to > from && (to > from + 1 || text[from] !== " ");
			if (isWrong && /\S/.test(text.charAt(to))) edits.push({ from, to, insert: " " });
			return to;
		};
		// The mark is written again with its space: that tells the safety check that its new meaning is wanted.
		const widen = (from: number, to: number): void => {
			if (/\p{L}/u.test(text.charAt(to))) edits.push({ from, to, insert: `${text.slice(from, to)} ` });
		};
		for (const { from, to, line, marker, task, content } of draft.note.listItems) {
			const start = narrow(marker.to);
			if (task !== undefined) narrow(content.from - 1);
			else if (checkboxEnd(text, start) >= 0) widen(start, checkboxEnd(text, start));
			// A line of the item that starts with the item's own kind of marker, in its column, is the next item.
			for (let next = line + 1; lines.start(next) < to; next++) {
				const at = prefixEnd(text, lines.start(next));
				const end = markerEnd(text, at);
				const isAligned = at - lines.start(next) === from - lines.start(line);
				if (isAligned && end > at && text[end - 1] === text[marker.to - 1] && text[at] !== "*")
					widen(at, end);
			}
		}
		return [...new Map(edits.map((edit) => [edit.from, edit])).values()];
	},
});
