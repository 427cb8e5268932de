import { commandsIn } from "../frontmatter/commands";
import type { FrontmatterBlock } from "../frontmatter/locate";
import { spanAt } from "./lookup";
import type { Note, NoteKind } from "./note";

const DRAWING_KEY = /^["']?excalidraw-plugin["']?[ \t]*:[ \t]*(?!false\b|null\b)[^\s#]/m;
const BOARD_KEY = /^["']?kanban-plugin["']?[ \t]*:[ \t]*(?!false\b|null\b)[^\s#]/m;
/** Blocks that are run and not shown, so that a command in them is meant to be filled in. */
const QUERY_LANGUAGE = /^(?:dataview(?:js)?|tasks|query|base|tagsmith|ad-.+)$/i;

/** Tells from a note's text alone which plugin, if any, gives it a meaning of its own. */
export function kindOf(note: Note): NoteKind {
	return structuredKind(note.text, note.frontmatterBlock) ?? (hasCommand(note) ? "template" : "ordinary");
}

/** Goes by the lines and not by the parsed properties, so that a mistake elsewhere in the YAML does not hide the kind. */
function structuredKind(text: string, block: FrontmatterBlock | undefined): NoteKind | undefined {
	const yaml = block ? text.slice(block.content.from, block.content.to) : "";
	if (!yaml.includes("-plugin")) return undefined;
	if (DRAWING_KEY.test(yaml)) return "drawing";
	return BOARD_KEY.test(yaml) ? "board" : undefined;
}

function hasCommand(note: Note): boolean {
	if (!note.text.includes("<%")) return false;
	for (const { from } of commandsIn(note.text)) if (!isShown(note, from)) return true;
	return false;
}

function isShown(note: Note, offset: number): boolean {
	if (note.text[offset - 1] === "\\") return true;
	// The title of a web page about Templater may quote a command.
	const link = spanAt(note.links, offset);
	const isInTitle =
		link?.style === "markdown" && link.label && link.label.from < offset && offset < link.label.to;
	if (isInTitle && /^https?:[^<]*$/.test(note.text.slice(link.target.from, link.target.to))) return true;
	const block = spanAt(note.codeBlocks, offset);
	return block ? !QUERY_LANGUAGE.test(block.language) : !!spanAt(note.inlineCode, offset);
}
