import type { Edit, Span } from "../../base/text";
import type { Block, Note } from "../markdown/note";

/** Whether a text has an even number of comment marks, so that no comment reaches out of it. */
function closesComments(text: string): boolean {
	return text.split("%%").length % 2 === 1;
}

/**
 * The part of the body in which sorted edits can have changed a fact, in the earlier and in the later text. It lies between
 * the top-level blocks that are read as they were. Undefined if a comment or a Templater command could reach across its ends.
 */
export function changedPart(before: Note, after: Note, edits: readonly Edit[]): [Span, Span] | undefined {
	const inBody = edits.filter(({ to }) => to >= before.bodyStart);
	const [first] = inBody;
	const last = inBody.at(-1);
	if (!first || !last || before.text.includes("<%") || after.text.includes("<%")) return undefined;
	const isSame = (earlier: Block | undefined, later: Block | undefined, shift: number): boolean =>
		!!earlier &&
		later?.kind === earlier.kind &&
		later.from === earlier.from + shift &&
		later.to === earlier.to + shift;

	const headShift = after.bodyStart - before.bodyStart;
	let from = before.bodyStart;
	for (const [at, section] of before.sections.entries()) {
		if (section.to >= first.from || !isSame(section, after.sections[at], headShift)) break;
		from = section.to;
	}
	const shift = after.text.length - before.text.length;
	let to = before.text.length;
	for (let back = -1; ; back--) {
		const section = before.sections.at(back);
		if (!section || section.from <= last.to || !isSame(section, after.sections.at(back), shift)) break;
		to = section.from;
	}
	const earlier = { from, to };
	const later = { from: from + headShift, to: to + shift };
	const isSealed = [
		before.text.slice(before.bodyStart, from),
		before.text.slice(from, to),
		after.text.slice(later.from, later.to),
	].every(closesComments);
	return isSealed ? [earlier, later] : undefined;
}
