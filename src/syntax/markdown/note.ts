import type { SourceError } from "../../base/errors";
import type { Span } from "../../base/text";
import type { FrontmatterBlock } from "../frontmatter/locate";
import type { FrontmatterRoot } from "../frontmatter/tree";
import type { TagUse } from "../tag-name";

/** A template of Templater, a drawing of Excalidraw, a board of Kanban, or none of these. */
export type NoteKind = "ordinary" | "template" | "drawing" | "board";

/** What one text holds, each part with offsets into that text. Every list is in text order. */
export interface Note extends Body {
	readonly text: string;
	/** A drawing or board that holds Templater commands counts as a drawing or board. */
	readonly kind: NoteKind;
	/** The parsed properties; undefined when the block is missing, empty or invalid. */
	readonly frontmatter: Record<string, unknown> | undefined;
	/** In a template it may follow commands. The parts of the body then include those above it. */
	readonly frontmatterBlock: FrontmatterBlock | undefined;
	/** The properties with their offsets; empty when there are none. */
	readonly frontmatterRoot: FrontmatterRoot;
	readonly frontmatterError: SourceError | undefined;
	/** After the BOM and the frontmatter's last line. */
	readonly bodyStart: number;
	/** Frontmatter tags, older forms included, then body tags. */
	readonly tags: readonly TagUse[];
}

/** What follows the frontmatter. */
export interface Body {
	readonly bodyTags: readonly TagUse[];
	/** The top-level blocks, as the metadata cache's `sections`, without the frontmatter. */
	readonly sections: readonly Block[];
	/** Every block that holds no other, at any depth. */
	readonly blocks: readonly Block[];
	readonly headings: readonly Heading[];
	readonly listItems: readonly ListItem[];
	readonly codeBlocks: readonly CodeBlock[];
	readonly links: readonly Link[];
	readonly fields: readonly InlineField[];
	readonly footnotes: readonly Footnote[];
	readonly footnoteReferences: readonly FootnoteReference[];
	readonly blockIds: readonly BlockId[];
	/** The `inlineCode` regions, backticks included. Much cheaper to ask for than all of `regions`. */
	readonly inlineCode: readonly Span[];
	/** Bold, italic, struck and highlighted text and inline footnotes, marks included. Outer ones come first. */
	readonly emphasis: readonly Span[];
	/** Everything that is not prose, ordered by start. Regions may overlap. */
	readonly regions: readonly Region[];
}

export type BlockKind =
	| "paragraph"
	| "heading"
	| "list"
	| "blockquote"
	| "callout"
	| "code"
	| "math"
	| "html"
	| "table"
	| "thematicBreak"
	| "definition"
	| "footnoteDefinition"
	| "comment";

export interface Block extends Span {
	kind: BlockKind;
	/** How many quotes, list items and footnotes enclose it. */
	depth: number;
}

export interface Heading extends Span {
	level: number;
	/** The title, without marks and the white space around it. */
	content: Span;
	underlined: boolean;
	depth: number;
}

/** From its marker to the end of its own text, without its child lists. */
export interface ListItem extends Span {
	/** From 0. */
	line: number;
	marker: Span;
	/** The character between a task's brackets. */
	task: string | undefined;
	/** After the marker and the checkbox. */
	content: Span;
	/** Position of the parent in `listItems`. */
	parent: number | undefined;
}

export interface CodeBlock extends Span {
	/** The first word after the opening fence, as written; empty for indented code. */
	language: string;
	/** Each line of code, without its line ending and the quote marks and indentation of what encloses it. */
	lines: Span[];
}

export interface Link extends Span {
	style: "wiki" | "markdown";
	embed: boolean;
	/** As written, with any `#heading`; for a Markdown link still percent-encoded, without `<>`. */
	target: Span;
	/** The alias or link text. */
	label: Span | undefined;
}

/** A Dataview field. The span takes in its brackets, or for the full-line form runs from key to value. */
export interface InlineField extends Span {
	form: "line" | "square" | "round" | "emoji";
	/** As Dataview reads it: a full-line key has lost its decoration. */
	key: string;
	keySpan: Span;
	/** Trimmed, and not yet converted to a type. */
	value: string;
	valueSpan: Span;
	/** From 0. */
	line: number;
	/** Position in `listItems` of the item that holds it. */
	item: number | undefined;
}

/** A whole definition, continuation lines included. */
export interface Footnote extends Span {
	label: Span;
	depth: number;
}

export interface FootnoteReference extends Span {
	label: Span;
}

/** `^id` at the end of a block or on a line of its own. */
export interface BlockId extends Span {
	id: string;
}

export type RegionKind =
	| "codeBlock"
	| "inlineCode"
	| "mathBlock"
	| "inlineMath"
	| "html"
	| "wikilink"
	| "image"
	| "linkTarget"
	| "url"
	| "templater"
	| "comment";

/** Delimiters included. Tags do count inside `comment` (`%%`) and `templater` regions, as they do in Obsidian. */
export interface Region extends Span {
	kind: RegionKind;
}
