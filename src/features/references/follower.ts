import type { Edit } from "../../base/text";
import type { Passage } from "../../syntax/passage";
import { isWithinTag, renamedTag, TAG_CHARACTER, tagKey } from "../../syntax/tag-name";

/** Stands for the part of a string that is only known at run time. It counts as a character of a tag. */
export const UNKNOWN = "\0";

const NAME = new RegExp(`${TAG_CHARACTER}+`, "g");
const WHOLE_TAG = new RegExp(`^(\\s*#?)(${TAG_CHARACTER}+)\\s*$`);

/** The new name of each field that a tag names; undefined where the old name is ambiguous. */
export type FieldNames = ReadonlyMap<string, string | undefined>;

/** Collects, for one file, the edits that follow a rename and the places that only the user can judge. */
export class Follower {
	readonly edits: Edit[] = [];
	private readonly doubts: { offset: number; what: string }[] = [];

	constructor(
		readonly from: string,
		readonly to: string,
		readonly fields: FieldNames = new Map(),
	) {}

	/** Follows the name that starts at `at`, if it is the tag or a descendant. */
	name(passage: Passage, at: number, name: string): void {
		const renamed = renamedTag(name, this.from, this.to);
		const known = name.slice(0, Math.max(0, name.indexOf(UNKNOWN)));
		if (renamed !== undefined) {
			this.replace(passage, at, name.length - (renamed.length - this.to.length), this.to);
		} else if (known !== "" && tagKey(this.from).startsWith(tagKey(known))) {
			this.doubt(passage, at, "A tag that is put together at run time");
		}
	}

	/** Follows a passage that is one name, with or without `#`. False if it is anything else. */
	wholeName(passage: Passage): boolean {
		const [, lead = "", name] = WHOLE_TAG.exec(passage.text) ?? [];
		if (name === undefined) return false;
		this.name(passage, lead.length, name);
		// Several languages match any part of a tag, so "books" finds #type/books.
		const isPart = (tag: string): boolean => `${tagKey(tag)}/`.includes(`/${tagKey(name)}/`);
		if (lead === "" && !isWithinTag(name, this.from) && isPart(this.from) && !isPart(`/${this.to}`))
			this.doubt(passage, 0, "A test for a part of a tag");
		return true;
	}

	replace(passage: Passage, at: number, length: number, insert: string): void {
		this.edits.push({ ...passage.locate({ from: at, to: at + length }), insert });
	}

	doubt(passage: Passage, at: number, what: string): void {
		this.doubts.push({ offset: passage.locate({ from: at, to: at + 1 }).from, what });
	}

	/** Doubts the first place that has the name as a word; with `asTag`, only after a `#` that is not a link's. */
	doubtMention(passage: Passage, what: string, asTag = false): void {
		const { text } = passage;
		for (const { 0: word, index } of text.matchAll(NAME)) {
			const isTag = /(?:^|[^\p{L}\p{N}[]|(?:^|[^[])\[)#$/u.test(text.slice(Math.max(0, index - 3), index));
			if ((isTag || !asTag) && isWithinTag(word, this.from)) return this.doubt(passage, index, what);
		}
	}

	doubtPattern(pattern: Passage): void {
		const plain = pattern.text.replace(/\\[a-z]/gi, "  ").replaceAll("\\", "");
		const mentions = plain.match(NAME)?.some((word) => isWithinTag(word, this.from));
		if (mentions) this.doubt(pattern, 0, "A regular expression");
	}

	/** The doubts as sentences, each with its line in the file's text. */
	warnings(text: string): string[] {
		let line = 1;
		let lineEnd = text.indexOf("\n");
		const sentences = this.doubts
			.sort((a, b) => a.offset - b.offset)
			.map(({ offset, what }) => {
				for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
				return `${what} on line ${line} may refer to #${this.from}, and was left alone.`;
			});
		return [...new Set(sentences)];
	}
}
