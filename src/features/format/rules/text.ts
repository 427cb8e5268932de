import { type Edit, skipSpacesBack } from "../../../base/text";
import { markerEnd } from "../../../syntax/markdown/block-starts";
import { prefixEnd } from "../../../syntax/markdown/line-marks";
import { blockAt, spanAt } from "../../../syntax/markdown/lookup";
import { defineRule, deletion } from "../rule";

export const removeMultipleSpaces = defineRule({
	alias: "remove-multiple-spaces",
	name: "Remove multiple spaces",
	group: "Content",
	phase: "body",
	description: "Leaves one space between words. Indentation, line ends and tables stay.",
	examples: [["Dig  a   trench.\n", "Dig a trench.\n"]],
	create: () => (draft) => {
		const { text } = draft;
		let end = -1;
		let start = 0;
		return draft.find(/ {2,}/g).flatMap(({ from, to }) => {
			if (!/\S/.test(text.charAt(from - 1)) || !/\S/.test(text.charAt(to))) return [];
			if (from > end) {
				const line = draft.lines.lineAt(from);
				start = prefixEnd(text, draft.lines.start(line));
				end = draft.lines.end(line);
			}
			const isRow = text[start] === "|" || blockAt(draft.note, from)?.kind === "table";
			return from < start || isRow ? [] : deletion(from + 1, to);
		});
	},
});

export const properEllipsis = defineRule({
	alias: "proper-ellipsis",
	name: "Proper ellipsis",
	group: "Content",
	phase: "body",
	description: "Turns three dots into an ellipsis.",
	examples: [["Slugs... again. Run `ls ...`\n", "Slugs… again. Run `ls ...`\n"]],
	create: () => (draft) =>
		draft.find(/\.\.\.|\. \. ?\.(?!\.)|\.\. \.(?!\.)/g).map((dots) => ({ ...dots, insert: "…" })),
});

export const trailingSpaces = defineRule({
	alias: "trailing-spaces",
	name: "Trailing spaces",
	group: "Spacing",
	phase: "body",
	description:
		"Removes spaces and tabs at the ends of lines. An empty list item or task keeps the one after its mark.",
	options: {
		"two-space-line-break": { name: "Keep two spaces after text, which break the line", default: false },
	},
	examples: [["Mulch \t\nWeed  \n", "Mulch\nWeed\n"]],
	create:
		({ "two-space-line-break": keepsBreaks }) =>
		(draft) => {
			const { text, lines } = draft;
			const edits: Edit[] = [];
			for (let line = draft.firstLine; line < lines.count; line++) {
				const to = lines.end(line);
				let from = skipSpacesBack(text, to);
				if (from === to || (keepsBreaks && from > lines.start(line) && text.slice(from, to) === "  "))
					continue;
				const item = spanAt(draft.note.listItems, from - 1);
				const isTaskMark = item?.task !== undefined && item.content.from === from + 1;
				if (isTaskMark || (item?.marker.to === from && text[from] === " ")) from++;
				if (from < to) edits.push(deletion(from, to));
			}
			return edits;
		},
});

export const convertSpacesToTabs = defineRule({
	alias: "convert-spaces-to-tabs",
	name: "Convert spaces to tabs",
	group: "Spacing",
	phase: "body",
	description:
		"Turns each full group of indenting spaces into a tab, unless that would change how a list is nested.",
	options: {
		tabsize: {
			name: "Spaces for one tab",
			default: 4,
			problem: (size: number) =>
				Number.isInteger(size) && size >= 1 && size <= 32 ? undefined : "must be a whole number from 1 to 32",
		},
	},
	examples: [["- beds\n    - north\n", "- beds\n\t- north\n"]],
	create:
		({ tabsize }) =>
		(draft) => {
			const { text, lines } = draft;
			const group = " ".repeat(tabsize);
			const edits: Edit[] = [];
			for (let line = draft.firstLine; line < lines.count; line++) {
				const from = lines.start(line);
				const to = prefixEnd(text, from);
				if (to - from < tabsize || to === lines.end(line)) continue;
				// A bullet indented too far to count may become an item. Writing it again tells the safety check so.
				const isStray =
					markerEnd(text, to) === to + 1 &&
					text[to + 1] === " " &&
					spanAt(draft.note.listItems, to)?.from !== to;
				const prefix = text.slice(from, to + Number(isStray));
				let at = from;
				// One space belongs to each quote mark, and the marks are not touched.
				for (const part of prefix.split(/(> ?)/)) {
					if (part.includes(group))
						edits.push({ from: at, to: at + part.length, insert: part.replaceAll(group, "\t") });
					at += part.length;
				}
			}
			return edits;
		},
});
