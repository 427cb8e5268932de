import type { Note } from "../../syntax/markdown/note";
import type { Passage } from "../../syntax/passage";
import type { NoteRecord } from "../../vault/index/note-record";
import type { Platform } from "../../vault/platform";
import { followBase, followQuerySpec } from "./data-files";
import type { Follower } from "./follower";
import { followSearch } from "./searches";

export type Follow = (follower: Follower, passage: Passage) => void;

/** The kinds of code that hold queries: blocks by their language, and inline code by its prefix. */
export interface Languages {
	blocks: ReadonlyMap<string, Follow>;
	inline: readonly (readonly [prefix: string, follow: Follow])[];
}

/** Reads which code holds queries. Dataview's settings can change its script keyword and its two inline prefixes. */
export async function readLanguages(platform: Platform): Promise<Languages> {
	void platform;
	return {
		blocks: new Map<string, Follow>([
			["base", followBase],
			["query", followSearch],
			["tagsmith", followQuerySpec],
		]),
		inline: [],
	};
}

/**
 * The index records inline code that starts with a prefix of this form. For any other prefix, every note with inline
 * code has to be read.
 */
const INDEXED_PREFIX = /^[!-/:-@[-^{-~]{0,3}=$/;

/** The Admonition plugin renders the queries within its blocks. */
const listNestedQueries: Follow = (follower, block) => {
	if (/```|~~~|`\$?=/.test(block.text)) follower.warnOfMention(block, "admonition");
};

function followerOf(language: string, blocks: Languages["blocks"]): Follow | undefined {
	return language.startsWith("ad-") ? listNestedQueries : blocks.get(language);
}

export function mayContainQuery({ code }: NoteRecord, { blocks, inline }: Languages): boolean {
	return code.some(
		(kind) =>
			followerOf(kind, blocks) ??
			inline.some(([prefix]) => (INDEXED_PREFIX.test(prefix) ? kind.startsWith(prefix) : kind === "`")),
	);
}

/** Follows a rename in the queries of a note or a canvas card. `passage` has the note's text. */
export function followQueries(follower: Follower, passage: Passage, note: Note, languages: Languages): void {
	for (const { language, lines } of note.codeBlocks) {
		followerOf(language.toLowerCase(), languages.blocks)?.(follower, passage.lines(lines));
	}
	for (const { from, to } of note.inlineCode) {
		const code = passage.slice(from, to);
		const start = code.text.search(/[^`\s]/);
		const [prefix, follow] = languages.inline.find(([each]) => code.text.startsWith(each, start)) ?? [""];
		const query = code.slice(start + prefix.length, -code.text.search(/[^`]/));
		// Code such as `==#a==` or `=> #a` only starts like a query.
		if (!/^[=>]/.test(query.text)) follow?.(follower, query);
	}
}
