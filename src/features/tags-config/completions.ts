import { lineStart, type Edit } from "../../base/text";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { TAG_CHARACTER } from "../../syntax/tag-name";
import { pipeAt } from "../../syntax/tags/alias-suffix";
import type { TagsConfig } from "./config";
import { candidatesIn, multiWordTagsIn, type MultiWordTag, type WrittenTag } from "./multi-word";

export interface Completion extends Edit {
	hint: string;
	/** The label to store, once the completion is accepted. */
	tag?: MultiWordTag;
}

/** Finds what to offer at the cursor. */
export interface Completer {
	/** A cheap check that runs on every keystroke. Offsets count from the start of the line. */
	inLine(line: string, cursor: number): Completion | undefined;
	/** The exact check, which takes code and tables into account. */
	inNote(note: Note, cursor: number): Completion | undefined;
}

const TAG_NAME = new RegExp(`${TAG_CHARACTER}*`, "y");

export function aliasCompleter(config: () => TagsConfig): Completer {
	const completion = (from: number, alias: string, pipe: string): Completion => ({
		from,
		to: from + 1 + alias.length,
		insert: `#${config().meaningOf(alias)}${pipe}${alias}`,
		hint: "Store the tag, and show the alias",
	});
	return {
		inLine(line, cursor) {
			const from = line.lastIndexOf("#", cursor - 1);
			TAG_NAME.lastIndex = from + 1;
			const name = TAG_NAME.exec(line)?.[0] ?? "";
			if (from < 0 || from + 1 + name.length !== cursor || !config().isAlias(name)) return undefined;
			return completion(from, name, "|");
		},
		inNote(note, cursor) {
			const use = spanAt(note.bodyTags, cursor - 1);
			if (use?.to !== cursor || !config().isAlias(use.name)) return undefined;
			// A table's row counts as one only when its second border has been typed.
			const pipe = note.text[lineStart(note.text, cursor)] === "|" ? "\\|" : pipeAt(note, use.from);
			return completion(use.from, use.name, pipe);
		},
	};
}

function multiWordAt(text: string, tags: readonly WrittenTag[], cursor: number): Completion | undefined {
	// The editor may have typed the closing bracket ahead of the cursor.
	const end = text[cursor] === "]" ? cursor + 1 : cursor;
	const tag = tags.find(({ to, isDoubtful }) => !isDoubtful && (to === cursor || to === end));
	return tag && { from: tag.from, to: tag.to, insert: `#${tag.name}`, hint: `Shown as #${tag.label}`, tag };
}

export const multiWordCompleter: Completer = {
	inLine: (line, cursor) =>
		/[#\]]/.test(line.slice(Math.max(0, cursor - 1), cursor + 1))
			? multiWordAt(line, candidatesIn(line), cursor)
			: undefined,
	inNote: ({ text }, cursor) => multiWordAt(text, multiWordTagsIn(text), cursor),
};
