import { SourceError } from "../../base/errors";
import type { Note } from "../../syntax/markdown/note";
import type { Passage } from "../../syntax/passage";
import { TAG_CHARACTER } from "../../syntax/tag-name";
import type { NoteRecord } from "../../vault/index/note-record";
import { asIs, NAME_KINDS, type Reference, type TagReference } from "./reference";

/** Takes what a source finds in one file. */
export interface Found {
	readonly path: string;
	add(reference: Reference): void;
	/** Hands over Markdown that the index does not see, such as a canvas card, for its tags and queries to be found. */
	markdown(passage: Passage): void;
}

/** Adds every reference in a passage. It knows nothing of any rename, and may call another such function. */
export type Find = (passage: Passage, found: Found) => void;

interface SourceBase {
	/** A stable word for programs, such as `dataview`. Several sources may share one. */
	id: string;
	/** What the user is shown, such as "Dataview". */
	label: string;
	/** Its files are never written, so its references are only listed. */
	listOnly?: boolean;
	/** The user does not want renames to change it, so its references are only listed. */
	isSwitchedOff?: boolean;
	/** Its paths are rewritten when a note or folder moves. This is for Tagsmith's own files and blocks. */
	followsMoves?: boolean;
}

/** Fenced code, in notes and in other Markdown. The passage is the code without fences, quote marks and indentation. */
export interface BlockSource extends SourceBase {
	in: "block";
	/** Gets a block's language in lower case. */
	reads(language: string): boolean;
	find: Find;
}

/** Inline code. The passage is the code without backticks, starting with the prefix. The first source that fits reads it. */
export interface InlineSource extends SourceBase {
	in: "inline";
	prefix: string;
	find: Find;
}

/** Whole notes, such as templates, boards and classes. */
export interface NoteSource extends SourceBase {
	in: "note";
	/** Chooses the notes to read. It is asked about every note, so it must be quick. */
	reads(record: NoteRecord, path: string): boolean;
	find(passage: Passage, found: Found, note: Note): void;
}

/** Whole files other than notes. */
export interface FileSource extends SourceBase {
	in: "file";
	/** In lower case, without the dot. */
	extension: string;
	/** Passes over some of these files. The size is in bytes. */
	reads?(path: string, size: number): boolean;
	find: Find;
}

/** One file that applies to the whole vault and need not be in the index. A missing one is passed over. */
export interface ConfigSource extends SourceBase {
	in: "config";
	/** From the vault's root, such as `${platform.configDir}/types.json` or `settings.path`. */
	path: string;
	find: Find;
}

/** Finds the references of one language. Features add theirs to `Hooks.referenceSources`. */
export type ReferenceSource = BlockSource | InlineSource | NoteSource | FileSource | ConfigSource;

const WHOLE_TAG = new RegExp(`^(\\s*#?)(${TAG_CHARACTER}+)\\s*$`);

/**
 * The reference in a passage that is one tag, with or without `#`. Undefined for any other passage. After a `#`, a `partial`
 * test can only find the start of a tag.
 */
export function wholeTag(passage: Passage, more: Partial<TagReference> = {}): TagReference | undefined {
	const [, lead = "", name] = WHOLE_TAG.exec(passage.text) ?? [];
	if (name === undefined) return undefined;
	const span = { from: lead.length, to: lead.length + name.length };
	const [partial, isStart] = [!!more.partial && lead === "", !!more.partial && lead !== ""];
	return { kind: "tag", name, passage, span, rewrite: asIs, ...more, partial, isStart };
}

/** Calls `read`. If that throws a `SourceError`, the passage is listed for every name that it mentions. */
export function readOrList(
	passage: Passage,
	found: Found,
	reason: "invalid-yaml" | "invalid-json" | "invalid-query",
	read: () => void,
): void {
	try {
		read();
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		found.add({ kind: "possible", reason, passage, of: NAME_KINDS, match: "word" });
	}
}
