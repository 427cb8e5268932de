import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import type { Doubt } from "../../base/outcomes/references";
import type { Edit } from "../../base/text";
import type { Passage } from "../../syntax/passage";
import { isWithinTag, renamedTag, TAG_CHARACTER, tagKey } from "../../syntax/tag-name";

/** Stands for the part of a string that is only known at run time. It counts as a character of a tag. */
export const UNKNOWN = "\0";

const NAME = new RegExp(`${TAG_CHARACTER}+`, "g");
const WHOLE_TAG = new RegExp(`^(\\s*#?)(${TAG_CHARACTER}+)\\s*$`);

/** The new name of each field that a tag names; undefined where the old name is ambiguous. */
export type FieldNames = ReadonlyMap<string, string | undefined>;

/** What a warning is about: a kind of text, or the name of a field that the tag gives its name to. */
type Subject = Doubt | { field: string };

/** Collects, for one file, the edits that follow a rename and the places that only the user can judge. */
export class Follower {
	readonly edits: Edit[] = [];
	private readonly uncertain: { offset: number; subject: Subject }[] = [];

	constructor(
		readonly from: string,
		readonly to: string,
		readonly fields: FieldNames = new Map(),
	) {}

	/** Follows the name that starts at `at`, if it is the tag or a descendant. */
	followName(passage: Passage, at: number, name: string): void {
		const renamed = renamedTag(name, this.from, this.to);
		const known = name.slice(0, Math.max(0, name.indexOf(UNKNOWN)));
		if (renamed !== undefined) {
			this.replace(passage, at, name.length - (renamed.length - this.to.length), this.to);
		} else if (known !== "" && tagKey(this.from).startsWith(tagKey(known))) {
			this.warnAt(passage, at, "computed-tag");
		}
	}

	/** Follows a passage that consists of one name, with or without `#`. Returns false for any other passage. */
	followWholeName(passage: Passage): boolean {
		const [, lead = "", name] = WHOLE_TAG.exec(passage.text) ?? [];
		if (name === undefined) return false;
		this.followName(passage, lead.length, name);
		// Several languages match any part of a tag, so "books" finds #type/books.
		const isPart = (tag: string): boolean => `${tagKey(tag)}/`.includes(`/${tagKey(name)}/`);
		if (lead === "" && !isWithinTag(name, this.from) && isPart(this.from) && !isPart(`/${this.to}`))
			this.warnAt(passage, 0, "partial-match");
		return true;
	}

	replace(passage: Passage, at: number, length: number, insert: string): void {
		this.edits.push({ ...passage.locate({ from: at, to: at + length }), insert });
	}

	warnAt(passage: Passage, at: number, subject: Subject): void {
		this.uncertain.push({ offset: passage.locate({ from: at, to: at + 1 }).from, subject });
	}

	/**
	 * Warns of the first place that has the tag as a word. With `asTag`, the word must follow a `#` that is not part of
	 * a link.
	 */
	warnOfMention(passage: Passage, subject: Subject, asTag = false): void {
		const { text } = passage;
		for (const { 0: word, index } of text.matchAll(NAME)) {
			const isTag = /(?:^|[^\p{L}\p{N}[]|(?:^|[^[])\[)#$/u.test(text.slice(Math.max(0, index - 3), index));
			if ((isTag || !asTag) && isWithinTag(word, this.from)) return this.warnAt(passage, index, subject);
		}
	}

	warnOfPattern(pattern: Passage): void {
		const plain = pattern.text.replace(/\\[a-z]/gi, "  ").replaceAll("\\", "");
		const mentions = plain.match(NAME)?.some((word) => isWithinTag(word, this.from));
		if (mentions) this.warnAt(pattern, 0, "regex");
	}

	/** The warnings about the uncertain places. `text` is the whole file, from which their lines are counted. */
	warnings(text: string): Outcome[] {
		const name = `#${this.from}`;
		let line = 1;
		let lineEnd = text.indexOf("\n");
		const warnings = this.uncertain
			.sort((a, b) => a.offset - b.offset)
			.map(({ offset, subject }) => {
				for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
				return typeof subject === "string"
					? outcome("uncertain-reference", { kind: subject, line, name })
					: outcome("uncertain-field-reference", { field: subject.field, line, name });
			});
		return distinctOutcomes(warnings);
	}
}
