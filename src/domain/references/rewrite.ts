import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { Passage, type PassageEdit } from "../../syntax/passage";
import { contradictions, renamedReference, shareQuery } from "./contradictions";
import type { Sourced } from "./finder";
import {
	type Literal,
	type NamedReference,
	type Reference,
	type Replacement,
	type Rewriting,
	spanOf,
} from "./reference";
import { type Change, lineFinder, type Match, matchesIn, type Subject } from "./subject";

/** What a change does to the notes, as far as that decides what happens to one file's references. */
export interface Situation {
	/** How many notes keep the old name. */
	staying: number;
	/** The change is confined to other files. */
	isOutside: boolean;
	/** No note gets the new name, so only the tags in text follow. */
	changesNoNote?: boolean;
}

/** A reference as a message names it. */
function titleOf(reference: NamedReference): string {
	if (reference.kind === "tag") return `#${reference.name}`;
	return `“${reference.kind === "field" ? reference.name.keys.join(".") : String(reference.name)}”`;
}

/** The warning for a match that is not certain, or that is in a file which is never written. */
export function doubtOf(
	{ reference, source, verdict }: Match,
	{ title: name }: Subject,
	line: number,
): Outcome | undefined {
	if (reference.warning) return reference.warning;
	if (verdict === "shared-name" && reference.kind === "field")
		return outcome("uncertain-field-reference", { field: reference.name.keys.join("."), line, name });
	if (verdict !== "certain") return outcome("uncertain-reference", { kind: verdict, line, name });
	const kind = source.in === "config" ? "setting" : "script";
	return source.listOnly ? outcome("uncertain-reference", { kind, line, name }) : undefined;
}

/** Leaves out the descendants' part of a tag, which may hold escapes or text that is only known at run time. */
function narrowed(reference: NamedReference, insert: string): Edit {
	const { from, to } = spanOf(reference);
	const old = reference.passage.text.slice(from, to);
	let kept = 0;
	for (let at = old.lastIndexOf("/"); reference.kind === "tag" && at > 0; at = old.lastIndexOf("/", at - 1)) {
		if (insert.endsWith(old.slice(at))) kept = old.length - at;
	}
	return { from, to: to - kept, insert: insert.slice(0, insert.length - kept) };
}

function replacementOf(reference: NamedReference, name: Literal, rewriting: Rewriting): Replacement {
	return reference.kind === "value"
		? reference.rewrite?.(name, rewriting)
		: reference.rewrite?.(String(name), rewriting);
}

/** Undefined if the place, or a layer around it, cannot take the name. */
function editsFor(reference: NamedReference, name: Literal, rewriting: Rewriting): PassageEdit[] | undefined {
	const replacement = replacementOf(reference, name, rewriting);
	const edits = (typeof replacement === "string" ? [narrowed(reference, replacement)] : replacement)
		?.map((edit) => ({ passage: reference.passage, ...edit }))
		.filter(({ passage, from, to, insert }) => passage.text.slice(from, to) !== insert);
	return edits && Passage.editsInFile(edits) ? edits : undefined;
}

/** The references that ask for notes or read from them. */
export function usesAmong(references: readonly Sourced[]): NamedReference[] {
	return references.flatMap(({ reference }) =>
		reference.kind === "possible" || reference.role ? [] : reference,
	);
}

/** Rewrites the references of one file, and warns of each that it cannot keep working. */
export function rewriteReferences(
	text: string,
	references: readonly Sourced[],
	change: Change,
	{ staying, isOutside, changesNoNote }: Situation,
): { edits: Edit[]; warnings: Outcome[] } {
	const lineOf = lineFinder(text, change);
	const warnings: { line: number; warning: Outcome }[] = [];
	const warn = (reference: Reference, make: (line: number) => Outcome | undefined): void => {
		const line = lineOf(reference);
		const warning = make(line);
		if (warning) warnings.push({ line, warning });
	};
	const refuse = (reference: Reference): void =>
		warn(
			reference,
			(line) => reference.warning ?? outcome("reference-not-rewritten", { line, name: change.title }),
		);
	const considered = references.filter(
		({ reference }) => !changesNoNote || (reference.kind === "tag" && reference.role === "text"),
	);
	const pending: PassageEdit[] = [];
	const renamed = new Map<NamedReference, NamedReference>();

	for (const match of matchesIn(considered, change)) {
		const { reference } = match;
		const role = reference.kind === "possible" ? undefined : reference.role;
		if (isOutside && role === "text") continue;
		if (reference.kind === "possible" || match.verdict !== "certain" || match.source.listOnly) {
			warn(reference, (line) => doubtOf(match, change, line));
			continue;
		}
		const name = change.newName(reference);
		if (isOutside || match.source.isSwitchedOff === true || name === undefined) {
			const outside = role === "setting" ? "setting-outside-scope" : "reference-outside-scope";
			const code = isOutside ? outside : "still-referenced";
			warn(reference, (line) => reference.warning ?? outcome(code, { line, name: change.title }));
			continue;
		}
		const edits = editsFor(reference, name, {
			oldNameStays: staying > 0 || change.isStillNeeded?.(reference) === true,
			newNameOf: (other) => change.newNameOf(other),
			warn: (warning) => warn(reference, () => warning),
		});
		if (!edits) refuse(reference);
		else if (edits.length > 0) {
			pending.push(...edits);
			renamed.set(reference, renamedReference(reference, name));
		}
	}

	const edits = Passage.editsInFile(pending);
	if (!edits) {
		for (const reference of renamed.keys()) refuse(reference);
		renamed.clear();
	}
	const uses = usesAmong(considered);
	const rewritten = uses.filter((reference) => renamed.has(reference));
	const changedLines = new Set(rewritten.map(lineOf));
	for (const { reference, wanted } of contradictions(uses, renamed))
		warn(reference, (line) => outcome("query-contradicts-itself", { line, name: titleOf(wanted) }));
	for (const reference of change.sideEffect ? uses : []) {
		// A filter that names both sides of a merge is changed, and so the preview shows it already.
		const isShown = (line: number): boolean =>
			reference.kind !== "field" &&
			!renamed.has(reference) &&
			(changedLines.has(line) || rewritten.some((other) => shareQuery(reference, other)));
		warn(reference, (line) => {
			const effect = change.sideEffect?.(reference, line);
			// A line that compares the field with a value has followed that value.
			if (effect?.code === "truth-changes" && changedLines.has(line)) return undefined;
			return effect?.code === "reference-gains" && isShown(line) ? undefined : effect;
		});
	}
	const [first] = rewritten;
	if (first && staying > 0)
		warn(first, () => outcome("old-name-stays", { name: change.title, count: staying }));
	warnings.sort((a, b) => a.line - b.line);
	return { edits: edits ?? [], warnings: distinctOutcomes(warnings.map(({ warning }) => warning)) };
}
