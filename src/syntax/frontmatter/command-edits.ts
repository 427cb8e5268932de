import { InputError, SourceError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Edit, lineStart, nextLineStart, type Span } from "../../base/text";
import { CommandMask } from "./command-mask";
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
	const before = edits.length > 0 ? CommandMask.of(text, span) : undefined;
	if (!before) return;
	const result = applyEdits(text, edits);
	const after = CommandMask.of(result, { from: span.from, to: span.to + result.length - text.length });
	const old = usesOf(text, before);
	const now = after ? usesOf(result, after) : [];
	const fixed = (uses: readonly Use[]): string => JSON.stringify(uses.filter(({ isFree }) => !isFree));
	const lost = (test: (use: Use) => boolean): number => old.filter(test).length - now.filter(test).length;
	const isBroken = ({ source, isWholeValue }: Use): boolean => {
		const gone = lost((use) => use.source === source);
		if (gone > 0 && !mayRemove) return true;
		return isWholeValue && lost((use) => use.source === source && use.isWholeValue) > Math.max(gone, 0);
	};
	if (fixed(old) !== fixed(now) || old.some(isBroken))
		throw new InputError(outcome("template-command-in-the-way"));
}

interface Use {
	source: string;
	/** It only gives a value, so nothing else depends on its presence or its order. */
	isFree: boolean;
	/** It directly follows a key, where it may also write a list. */
	isWholeValue: boolean;
}

function usesOf(text: string, mask: CommandMask): Use[] {
	return mask.commands.map((command) => {
		const { source, isScript, from } = command;
		const isValue = mask.standsForValue(command);
		return {
			source,
			isFree: isValue && !(isScript && HAS_EFFECTS.test(source)),
			isWholeValue: isValue && text.slice(lineStart(text, from), from).trimEnd().endsWith(":"),
		};
	});
}

/**
 * New lines go above closing comments, so they can land inside the `if` of a script. This moves them below the lines
 * that close it, unless the property that they belong to is inside it too. Throws if another property is in the way.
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
		const line = text.slice(at, nextLineStart(text, at));
		if (at < span.to && /^\s*(?:#|$)/.test(line)) continue;
		if (owner && at < span.to && /^[^\s-]/.test(line))
			throw new InputError(outcome("template-command-in-the-way"));
		return edit;
	}
}
