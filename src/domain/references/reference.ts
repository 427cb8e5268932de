import type { Outcome } from "../../base/outcomes";
import type { Doubt } from "../../base/outcomes/references";
import type { Edit, Span } from "../../base/text";
import type { Passage } from "../../syntax/passage";

/** The heading under which the preview lists the changes to references. */
export const REFERENCES_GROUP = "References";

/** In a name, this stands for text that is only known at run time. It counts as a character of a tag. */
export const UNKNOWN = "\0";

/**
 * What takes a reference's place. A string replaces its span. Edits are for changes beyond the span, and are in the
 * offsets of the reference's passage unless they name another. The layers around a passage escape the new text. An empty
 * list means that nothing needs to change. Undefined refuses, and the place is then listed for the user.
 */
export type Replacement = string | readonly (Edit & { passage?: Passage })[] | undefined;

/** What a place may need to know besides the new name, for example to avoid a duplicate key. */
export interface Rewriting {
	/** Some notes keep the old name. Only a reference with the role `setting` is then asked to rewrite. */
	oldNameStays: boolean;
	/** What the same change makes of another tag, key, value or path, as text. Undefined if it leaves that one alone. */
	newNameOf: (name: string) => string | undefined;
	warn: (warning: Outcome) => void;
}

/** Stands for one query, by its identity. The filters of a base's view are `within` those of the base. */
export interface QueryId {
	within?: QueryId | undefined;
}

export interface Place {
	passage: Passage;
	/** In the offsets of `passage`. The whole passage by default. */
	span?: Span;
	/** Said in place of the usual warning, when the place is left alone although it means what changes. */
	warning?: Outcome | undefined;
}

interface Named<NewName> extends Place {
	/** Gives the text for a new name, in the syntax that this place needs. Without it, the place is only ever listed. */
	rewrite?: ((name: NewName, rewriting: Rewriting) => Replacement) | undefined;
	/**
	 * By default a reference asks for notes or reads from them. A `setting` only describes the name, as a type or a colour
	 * does, so it does no harm once the name is gone. `text` is a tag in Markdown that the index does not see.
	 */
	role?: "setting" | "text";
	/** The filter that this is a condition of. With `negated`, it shows when a merge makes a query contradict itself. */
	query?: QueryId | undefined;
	negated?: boolean | undefined;
}

/** The name and the span leave out the `#`. `rewrite` gets the whole new name. */
export interface TagReference extends Named<string> {
	kind: "tag";
	name: string;
	/** The test also passes for a part of a tag, so `books` finds `#type/books`. */
	partial?: boolean;
	/** The test also passes for the start of a tag, so `#book` finds `#bookish`. */
	isStart?: boolean;
	/** Only its `#` makes this string a tag, so it may be meant for a property's text. `field` is what it is compared with. */
	guessed?: { field?: FieldName | undefined } | undefined;
}

export interface FieldName {
	/** The keys from the note down, without list positions and without prefixes such as `note.`, `this.` or `rows.`. */
	keys: readonly string[];
	/** `normalized` is Dataview's way: a first key is found exactly, or by its normalised name. */
	match: "exact" | "any-case" | "normalized";
	/** The language reads on through links, so in `author.born` the key `born` may be a field of another note. */
	throughLinks?: boolean;
}

/**
 * One key of a field. `a.b` is two references: `["a"]` with the span of `a`, and `["a", "b"]` with the span of `b`.
 * `rewrite` gets the new last key, already normalised if the old one was.
 */
export interface FieldReference extends Named<string> {
	kind: "field";
	name: FieldName;
	/** The name also finds the fields of which it is a part, as a search for `[date]` finds `due date`. */
	partial?: boolean;
}

/** A value that a query can spell. */
export type Literal = string | number | boolean;

/** A value that is compared with a field. A link is named as `[[target]]`. */
export interface ValueReference extends Named<Literal> {
	kind: "value";
	field: FieldName;
	name: Literal;
	/** The test also passes for a part of a text, as `contains` and `startsWith` do. */
	partial?: boolean;
	anyCase?: boolean;
}

/** A note or folder, from the vault's root. `rewrite` gets the new path in the same form, with or without `.md`. */
export interface PathReference extends Named<string> {
	kind: "path";
	name: string;
	/** A `link` is the target of a link, which may leave out folders. By default the name is a note or a folder. */
	form?: "folder" | "note" | "link";
}

export type NamedReference = TagReference | FieldReference | ValueReference | PathReference;
export type ReferenceKind = NamedReference["kind"];

/** What text that cannot be read might refer to. */
export const NAME_KINDS: readonly ReferenceKind[] = ["tag", "field", "value"];

/** Text that might be a reference. It is never rewritten, and is listed when it could mean the name in question. */
export interface PossibleReference extends Place {
	kind: "possible";
	reason: Doubt;
	/** What it might refer to. */
	of: readonly ReferenceKind[];
	/**
	 * When it could mean a name:
	 * - `word`: the text has the name as a word.
	 * - `hashed`: as `word`, but a tag must follow a `#` that is not part of a link.
	 * - `whole`: the whole text is the name.
	 * - `pattern`: the text is a regular expression that has the name as a word.
	 * - `any`: always, as for a key that is wholly computed.
	 */
	match: "word" | "hashed" | "whole" | "pattern" | "any";
	/** For a value, the field that it is compared with. It is then listed whenever that field's values change. */
	field?: FieldName;
}

export type Reference = NamedReference | PossibleReference;

/** The `rewrite` of a place that takes any name as it is. */
export const asIs = (name: string): string => name;

export function spanOf({ passage, span }: Place): Span {
	return span ?? { from: 0, to: passage.text.length };
}
