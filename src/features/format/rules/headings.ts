import type { Edit } from "../../../base/text";
import { skipWhitespace } from "../../../syntax/markdown/characters";
import type { Heading, Note } from "../../../syntax/markdown/note";
import { escapeMarkdown } from "../../../syntax/markdown/plain-text";
import type { Draft } from "../draft";
import { defineRule, deletion, insertion } from "../rule";

const DEEPEST_LEVEL = 6;

export function titleHeading({ headings }: Note): Heading | undefined {
	return headings.find(({ level, depth }) => level === 1 && depth === 0);
}

function setLevel(
	{ text, lines }: Draft,
	{ from, to, level, underlined, content }: Heading,
	wanted: number,
): Edit[] {
	const start = skipWhitespace(text, from);
	if (!underlined) return [{ from: start, to: start + level, insert: "#".repeat(wanted) }];
	if (wanted > 2)
		return [insertion(start, `${"#".repeat(wanted)} `), deletion(lines.end(lines.lineAt(from)), to)];
	const underline = text.indexOf(text.charAt(to - 1), content.to);
	return [{ from: underline, to, insert: (wanted === 1 ? "=" : "-").repeat(to - underline) }];
}

export const fileNameHeading = defineRule({
	alias: "file-name-heading",
	name: "File name heading",
	group: "Heading",
	phase: "body",
	description: "Starts a note that has no level 1 heading with its file name as one.",
	examples: [["Kale and leeks\n", "# Seed list\nKale and leeks\n"]],
	create:
		() =>
		({ text, note, lineEnding, flashcards }, { file }) => {
			const name = file.name?.trim().replace(/\s+/g, " ");
			if (!name || titleHeading(note)) return [];
			const endsFence = note.frontmatterBlock && text[note.bodyStart - 1] !== "\n";
			// Without a blank line, the heading would become part of a flashcard's question.
			const after = lineEnding.repeat(flashcards[0]?.from === note.bodyStart ? 2 : 1);
			return [insertion(note.bodyStart, `${endsFence ? lineEnding : ""}# ${escapeMarkdown(name)}${after}`)];
		},
});

export const headerIncrement = defineRule({
	alias: "header-increment",
	name: "Header increment",
	group: "Heading",
	phase: "body",
	description: "Puts each heading exactly one level below its parent.",
	options: { "start-at-h2": { name: "Start at level 2", default: false } },
	examples: [["# Beds\n#### North\n#### South\n", "# Beds\n## North\n## South\n"]],
	create:
		({ "start-at-h2": fromSecond }) =>
		(draft, run) => {
			// The other rule would put a new title in the place of a demoted one, for ever.
			const title = fromSecond && run.isOn(fileNameHeading.alias) && titleHeading(draft.note);
			let outline: number[] = [];
			let parents = outline;
			return draft.headings.flatMap((heading) => {
				const { level, depth, from } = heading;
				if (heading === title || draft.isProtected(from, from)) return [];
				parents = [...(depth === 0 ? outline : parents).filter((parent) => parent < level), level];
				// A heading in a quote or list is no parent to those outside.
				if (depth === 0) outline = parents;
				const wanted = Math.min(parents.length + Number(fromSecond), DEEPEST_LEVEL);
				return wanted === level ? [] : setLevel(draft, heading, wanted);
			});
		},
});
