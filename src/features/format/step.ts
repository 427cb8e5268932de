import type { Sliced } from "../../base/sliced";
import { applyEdits, type Edit, invertEdits, sortEdits, type Span } from "../../base/text";
import { firstIndex } from "../../syntax/markdown/lines";
import { templaterCommands } from "../../syntax/markdown/regions";
import type { Draft } from "./draft";
import { changesCardLines } from "./flashcards";
import { harmDone, inventoryOf } from "./landmarks";
import { PHASES } from "./phases";
import type { Rule } from "./rule";

/** Edits that have been found harmless, in text order, and what they lead to. */
export interface SafeStep {
	edits: Edit[];
	draft: Draft;
}

function stepOf(draft: Draft, edits: Edit[]): SafeStep | undefined {
	const text = edits.length > 0 ? applyEdits(draft.text, edits) : draft.text;
	return text === draft.text ? undefined : { edits, draft: draft.withText(text) };
}

function hasFrontmatter({ note }: Draft): boolean {
	return note.frontmatterBlock !== undefined;
}

function commandsOf({ text }: Draft): string {
	return templaterCommands(text, 0)
		.map(({ from, to }) => text.slice(from, to))
		.join();
}

/** The text from the end of the line before an offset to the start of the line after it. */
function lineAround({ lines }: Draft, offset: number): Span {
	const line = lines.lineAt(offset);
	return { from: line > 0 ? lines.end(line - 1) : 0, to: lines.start(line + 1) };
}

/** The text from the end of the top-level block before an offset to the start of the one after it. */
function blockAround({ note: { sections } }: Draft, offset: number): Span {
	const index = firstIndex(sections, ({ to }) => to >= offset);
	return { from: sections[index - 1]?.to ?? 0, to: sections[index + 1]?.from ?? Infinity };
}

/** For each retry, the text around a harmed place in which edits are dropped. After the last, all edits are dropped. */
const RETRIES = [lineAround, blockAround, blockAround];

/** Applies all the edits, unless they make the frontmatter invalid or change a Templater command. */
function frontmatterStep(draft: Draft, proposed: readonly Edit[]): SafeStep | undefined {
	const step = stepOf(draft, sortEdits(proposed));
	// Inserted attributes may bring Templater commands of their own, at the top.
	return step && !step.draft.note.frontmatterError && commandsOf(step.draft).endsWith(commandsOf(draft))
		? step
		: undefined;
}

/** Applies as many of the edits as leave protected text and the note's structure as they are. */
function* bodyStep({ effect }: Rule, draft: Draft, proposed: readonly Edit[]): Sliced<SafeStep | undefined> {
	const keepsCards = (edit: Edit): boolean => !changesCardLines(draft.text, draft.flashcards, edit);
	if (effect && !proposed.every(keepsCards)) return undefined;
	let edits = sortEdits(
		effect ? proposed : proposed.filter((edit) => !draft.isProtected(edit.from, edit.to) && keepsCards(edit)),
	);
	for (let attempt = 0; ; attempt++) {
		const step = stepOf(draft, edits);
		if (!step || hasFrontmatter(step.draft) !== hasFrontmatter(draft)) return undefined;
		const next = step.draft;
		yield* next.readAhead();
		if (effect === "moves") {
			return inventoryOf(draft.text, draft.landmarks) === inventoryOf(next.text, next.landmarks)
				? step
				: undefined;
		}
		const inverse = invertEdits(draft.text, edits);
		const harm = harmDone(draft.landmarks, next.landmarks, edits, inverse);
		yield;
		if (harm.length === 0) return step;
		const around = RETRIES[attempt];
		if (effect || !around) return undefined;
		const suspects = harm.map((offset) => around(next, offset)).sort((a, b) => a.from - b.from);
		edits = edits.filter((edit, index) => {
			const { from, to } = inverse[index] ?? edit;
			return to < (suspects[firstIndex(suspects, (suspect) => suspect.to >= from)]?.from ?? Infinity);
		});
	}
}

/** Applies the harmless part of what a rule proposes. Returns undefined if that changes nothing. */
export function* safeStep(rule: Rule, draft: Draft, proposed: readonly Edit[]): Sliced<SafeStep | undefined> {
	if (PHASES[rule.phase].edits === "frontmatter") return frontmatterStep(draft, proposed);
	return yield* bodyStep(rule, draft, proposed);
}
