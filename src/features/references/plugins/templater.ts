import { applyEdits, type Edit, lineStart, type Span } from "../../../base/text";
import { type Reference, spanOf } from "../../../domain/references/reference";
import { holderOf } from "../../../syntax/frontmatter/tags";
import { regionAt } from "../../../syntax/markdown/lookup";
import type { Note } from "../../../syntax/markdown/note";
import { templaterCommands } from "../../../syntax/markdown/regions";
import type { Passage } from "../../../syntax/passage";
import { findScript, findValidScript } from "./script";
import type { ScriptOptions } from "./script/reader";
import type { FoundInVault } from "./shared/members";

/** The marks for an execution command, a dynamic command and the control of white space. */
const OPENER = /^<%[-_*+~=]*/;

/** A property at the start of a line, with the lines of its items. */
const PROPERTY = /^([\p{L}\p{N}_][^\r\n:]*):(?!\S).*(?:\r?\n[ \t]*- .*)*/gmu;

/** Lists the properties that a template writes after a script or from a string, where they are not yet frontmatter. */
function addWrittenProperties(passage: Passage, found: FoundInVault, note: Note): void {
	const body = passage.slice(note.bodyStart);
	if (!(note.frontmatterBlock ? /["'`]---/ : /(?:^|["'`>])---/m).test(body.text)) return;
	const common = { kind: "possible", reason: "template-property", passage: body } as const;
	for (const { 0: whole, 1: key = "", index: from } of body.text.matchAll(PROPERTY)) {
		found.add({ ...common, span: { from, to: from + key.length }, of: ["field"], match: "whole" });
		const span = { from: from + key.length, to: from + whole.length };
		found.add({ ...common, span, of: holderOf(key) === "tags" ? ["tag"] : ["value"], match: "word" });
	}
}

function codeSpan(text: string, { from, to }: Span): Span {
	const start = from + (OPENER.exec(text.slice(from, to - 2))?.[0].length ?? 2);
	return { from: start, to: to - 2 > start && /[-_]/.test(text.charAt(to - 3)) ? to - 3 : to - 2 };
}

/**
 * All the commands as one script, since a variable or an `if` reaches from one command into later ones. The text between
 * them is blanked, so every offset stays as it is.
 */
function scriptOf(template: Passage, commands: readonly Span[]): Passage {
	const { text } = template;
	const blanks = commands.map(({ from }, at): Edit => {
		const end = commands[at - 1]?.to ?? 0;
		// The line break ends a comment. Between commands that touch, an `else` may still follow its `if`.
		const separator =
			/\S/.test(text.slice(end, from).replace(/[-_]?%>|<%[-_*]*/g, "")) || at === 0 ? "\n;" : "\n";
		const isExecution = /<%[-_]?\*[-_]?$/.test(text.slice(end, from));
		return { from: end, to: from, insert: (isExecution ? separator : "\n;").padEnd(from - end) };
	});
	return template.inner(applyEdits(text.slice(0, commands.at(-1)?.to), blanks), (span) => span);
}

/** Finds the references in the Templater commands of a note, wherever in it they stand. */
export function findTemplater(passage: Passage, found: FoundInVault, note: Note): void {
	const template = passage.without(/%>/);
	const { text } = template;
	// The DB Folder plugin keeps its settings between `<%%` and `%%>`.
	const commands = templaterCommands(text, 0).flatMap((command) =>
		text.startsWith("<%%", command.from) ? [] : codeSpan(text, command),
	);
	const toNote = (reference: Reference): Span => {
		const { from, to } = reference.passage.locate(spanOf(reference));
		const start = passage.locate({ from: 0, to: 0 }).from;
		return { from: from - start, to: to - start };
	};
	const own: FoundInVault = {
		...found,
		add: (reference) => {
			const { from, to } = toNote(reference);
			// Obsidian counts a tag in a command as the note's own, so a rename changes it with the others.
			const isOfTags =
				reference.kind === "tag" || (reference.kind === "possible" && reference.match === "hashed");
			if (isOfTags && note.tags.some((tag) => tag.from < to && from < tag.to)) return;
			// A command that an ordinary note shows as code may be only an example.
			const isExample =
				note.kind === "ordinary" &&
				!!regionAt(note, from, ["codeBlock", "inlineCode"]) &&
				!isInQuery(note, from);
			found.add(
				isExample && reference.kind !== "possible" ? { ...reference, rewrite: undefined } : reference,
			);
		},
	};
	const optionsFrom = (start: number): ScriptOptions => ({
		host: "templater",
		// Inside a property that is written in double quotes, another double quote would end it.
		quoteAt: (offset) =>
			/^[^"<]*"[^"]*<%/.test(text.slice(lineStart(text, start + offset), start + offset)) ? "'" : '"',
	});
	addWrittenProperties(passage, found, note);
	if (findValidScript(scriptOf(template, commands), own, optionsFrom(0))) return;
	for (const { from, to } of commands) findScript(template.slice(from, to), own, optionsFrom(from));
}

function isInQuery({ codeBlocks }: Note, offset: number): boolean {
	return codeBlocks.some(
		({ from, to, language }) =>
			from <= offset && offset < to && /^(?:dataview|tasks|base|query|meta-bind)/i.test(language),
	);
}
