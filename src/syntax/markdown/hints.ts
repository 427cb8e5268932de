import { TAG_CHARACTER } from "../tag-name";
import { matchEnd } from "./characters";

/** Searches for characters that every token of one kind contains. Returns the end of the next match, or -1. */
export type Hint = (text: string, from: number) => number;

function matching(pattern: RegExp): Hint {
	return (text, from) => matchEnd(pattern, text, from);
}

/** A block in which a hint finds nothing has no token of that kind, and is not scanned for one. */
export const HINTS = {
	tag: matching(new RegExp(`#${TAG_CHARACTER}`, "g")),
	link: matching(/\][\](]/g),
	code: matching(/`/g),
	footnote: matching(/\[\^/g),
	emphasis: matching(/[*_]|~~|==|\^\[/g),
	region: matching(/[<[`$@]|:\/\/|www\./g),
};
