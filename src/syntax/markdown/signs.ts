import { TAG_CHARACTER } from "../tag-name";
import { matchEnd } from "./characters";

/** Where the next sign of some part of a note ends, from an offset on; -1 without one. */
export type Sign = (text: string, from: number) => number;

function matching(pattern: RegExp): Sign {
	return (text, from) => matchEnd(pattern, text, from);
}

/** A character, then a sticky pattern. Seeking the character is several times as quick as a pattern for both. */
function startingWith(first: string, rest: RegExp): Sign {
	return (text, from) => {
		for (let at = text.indexOf(first, from); at >= 0; at = text.indexOf(first, at + 1)) {
			const end = matchEnd(rest, text, at + 1);
			if (end >= 0) return end;
		}
		return -1;
	};
}

/** A block without the sign of a part cannot hold that part, and is not scanned for it. */
export const SIGNS = {
	tag: startingWith("#", new RegExp(TAG_CHARACTER, "y")),
	link: startingWith("]", /[\](]/y),
	code: matching(/`/g),
	footnote: startingWith("[", /\^/y),
	emphasis: matching(/[*_]|~~|==|\^\[/g),
	region: matching(/[<[`$@]|:\/\/|www\./g),
};
