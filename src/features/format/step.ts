import type { Sliced } from "../../base/sliced";
import { applyEdits, type Edit, invertEdits, sortEdits, type Span } from "../../base/text";
import { firstIndex } from "../../syntax/markdown/lines";
import { templaterCommands } from "../../syntax/markdown/regions";
import type { Draft } from "./draft";
import { harmDone, inventoryOf } from "./landmarks";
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

function commandsOf({ text }: Draft): string {
	return templaterCommands(text, 0)
		.map(({ from, to }) => text.slice(from, to))
		.join();
}

/** The lines on either side of an offset; failing that, the top-level blocks. */
const SURROUNDINGS: ((draft: Draft, offset: number) => Span)[] = [
	({ lines }, offset) => {
		const line = lines.lineAt(offset);
		return { from: line > 0 ? lines.end(line - 1) : 0, to: lines.start(line + 1) };
	},
	({ note: { sections } }, offset) => {
		const index = firstIndex(sections, ({ to }) => to >= offset);
		return { from: sections[index - 1]?.to ?? 0, to: sections[index + 1]?.from ?? Infinity };
	},
];

/** As much of what a rule proposes as leaves protected text and the note's structure as they are. */
export function* safeStep(rule: Rule, draft: Draft, proposed: readonly Edit[]): Sliced<SafeStep | undefined> {
	if (rule.group === "YAML") {
		const step = stepOf(draft, sortEdits(proposed));
		// Inserted attributes may bring Templater commands of their own, at the top.
		return step && !step.draft.note.frontmatterError && commandsOf(step.draft).endsWith(commandsOf(draft))
			? step
			: undefined;
	}
	let edits = sortEdits(proposed.filter(({ from, to }) => rule.effect || !draft.isProtected(from, to)));
	for (let attempt = 0; ; attempt++) {
		const step = stepOf(draft, edits);
		if (!step || !step.draft.note.frontmatterBlock !== !draft.note.frontmatterBlock) return undefined;
		const next = step.draft;
		yield* next.readAhead();
		if (rule.effect === "moves") {
			return inventoryOf(draft.text, draft.landmarks) === inventoryOf(next.text, next.landmarks)
				? step
				: undefined;
		}
		const inverse = invertEdits(draft.text, edits);
		const harm = harmDone(draft.landmarks, next.landmarks, edits, inverse);
		yield;
		if (harm.length === 0) return step;
		const around = SURROUNDINGS[Math.min(attempt, 1)];
		if (rule.effect || !around || attempt > SURROUNDINGS.length) return undefined;
		const suspects = harm.map((offset) => around(next, offset)).sort((a, b) => a.from - b.from);
		edits = edits.filter((edit, index) => {
			const { from, to } = inverse[index] ?? edit;
			return to < (suspects[firstIndex(suspects, (suspect) => suspect.to >= from)]?.from ?? Infinity);
		});
	}
}
