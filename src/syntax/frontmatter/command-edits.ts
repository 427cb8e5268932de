import { InputError, SourceError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Edit, lineStart, nextLineStart, type Span } from "../../base/text";
import { CommandMask } from "./command-mask";
import { type Command, commandsIn } from "./commands";
import { rawEntries } from "./raw-entries";

/** A script that other commands or lines depend on. */
const HAS_EFFECTS = /[{}]|\\n|\b(?:const|let|var)\b/;

/**
 * Edits YAML that may hold Templater commands. `editsOf` gets the text with the commands masked, and the mask if there
 * is one, with which it translates values for its caller. Throws an InputError if a command would not survive.
 */
export function editAroundCommands(
	text: string,
	span: Span,
	editsOf: (masked: string, mask: CommandMask | undefined) => Edit[],
): Edit[] {
	const mask = CommandMask.of(text, span);
	if (!mask) return editsOf(text, undefined);
	try {
		const edits = mask.revealEdits(
			editsOf(mask.text, mask).map((edit) => outsideConditions(edit, mask, span)),
		);
		refuseBrokenCommands(text, span, edits, { mayRemove: true });
		return edits;
	} catch (error) {
		throw error instanceof SourceError ? mask.relocate(error) : error;
	}
}

/**
 * Throws if edits change a command in `span`, or move it to where its output would mean something else, as from after a
 * key into a list. With `mayRemove`, a command that only gives a value may go with that value.
 */
export function refuseBrokenCommands(
	text: string,
	span: Span,
	edits: readonly Edit[],
	{ mayRemove = false }: { mayRemove?: boolean } = {},
): void {
	const before = [...commandsIn(text, span)];
	if (before.length === 0 || edits.length === 0) return;
	const result = applyEdits(text, edits);
	const after = [...commandsIn(result, { from: span.from, to: span.to + result.length - text.length })];
	const surplus = (source: string): number =>
		before.filter((each) => each.source === source).length -
		after.filter((each) => each.source === source).length;
	let next = 0;
	for (const command of before) {
		const place = placeOf(text, command);
		const isTouched = edits.some(({ from, to }) => from < command.to && to > command.from);
		const isValue = place !== "line" && !(command.isScript && HAS_EFFECTS.test(command.source));
		if (mayRemove && isValue && isTouched && surplus(command.source) > 0) continue;
		next =
			after.findIndex(
				(each, index) => index >= next && each.source === command.source && placeOf(result, each) === place,
			) + 1;
		if (next === 0) throw new InputError(outcome("template-command-in-the-way"));
	}
}

function placeOf(text: string, { from }: Command): "line" | "key" | "colon" | "other" {
	const before = text.slice(lineStart(text, from), from);
	if (before.trim() === "") return "line";
	if (before.endsWith(":")) return "colon";
	return before.trimEnd().endsWith(":") ? "key" : "other";
}

/**
 * New lines go above closing comments, so they can land inside the `if` of a script. This moves them below the lines
 * that close it, unless the property that they belong to is inside it too.
 */
function outsideConditions(edit: Edit, { text, commands }: CommandMask, span: Span): Edit {
	if (edit.from < edit.to || text[edit.from - 1] !== "\n" || !edit.insert.endsWith("\n")) return edit;
	const depthAt = (offset: number): number =>
		commands
			.filter(({ isScript, to }) => isScript && to <= offset)
			.reduce((depth, { source }) => depth + source.split("{").length - source.split("}").length, 0);
	const owner = /^[\s-]/.test(edit.insert)
		? rawEntries(text, { from: span.from, to: edit.from }).at(-1)
		: undefined;
	const wanted = depthAt(owner?.from ?? span.from);
	for (let at = edit.from; ; at = nextLineStart(text, at)) {
		if (depthAt(at) <= wanted) return { ...edit, from: at, to: at };
		const isComment = at < span.to && /^\s*(?:#|$)/.test(text.slice(at, nextLineStart(text, at)));
		if (!isComment) return edit;
	}
}
