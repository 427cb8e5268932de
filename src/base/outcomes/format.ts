import { counted, inWords } from "../words";

const SPECIAL_KINDS = {
	template: "template",
	drawing: "Excalidraw drawing",
	board: "Kanban board",
	class: "class file",
	shadow: "shadow note",
};

/** A kind of note whose layout a plugin depends on, so that formatting leaves it alone. */
export type SpecialKind = keyof typeof SPECIAL_KINDS;

function describeCounts(counts: Partial<Record<SpecialKind, number>>): string {
	const parts = Object.entries(SPECIAL_KINDS).flatMap(([kind, noun]) => {
		const count = counts[kind as SpecialKind];
		return count ? counted(count, noun) : [];
	});
	return inWords(parts);
}

/** What formatting reports, and what keeps an edit out of a template, drawing or board. */
export const FORMAT_MESSAGES = {
	"no-rules": () => "No formatting rule is chosen. Switch some on in Tagsmith's settings, under Format.",
	"unknown-rule-option": ({
		rule,
		option,
		hint,
	}: {
		rule: string;
		option: string;
		hint: string | undefined;
	}) => `The rule ${rule} has no option “${option}”, so it is ignored.${hint ? ` ${hint}` : ""}`,
	"rule-skipped": ({ rule, reason }: { rule: string; reason: string }) => `${rule} was skipped: ${reason}`,
	"rules-do-not-settle": () => "The chosen rules keep changing each other's work in this note.",
	"yaml-rules-skipped": ({ problem }: { problem: string }) =>
		`The YAML rules were skipped, as the frontmatter is invalid: ${problem}`,
	"not-formatted-bad-fence": ({ problem }: { problem: string }) =>
		`Its frontmatter is invalid: the first line must be exactly ---, and so must the last. ${problem}. Nothing was formatted.`,
	"not-formatted-special": ({ kind }: { kind: SpecialKind }) =>
		`It is ${kind === "drawing" ? "an" : "a"} ${SPECIAL_KINDS[kind]}, which formatting could damage, so it was skipped.`,
	"special-notes-skipped": (counts: Partial<Record<SpecialKind, number>>) =>
		`Skipped ${describeCounts(counts)}, which formatting could damage.`,
	"no-line-on-board": () =>
		"Kanban drops text outside the cards of a board. Add the field as a property, or to a card.",
	"line-in-drawing-data": () =>
		"That line is in Excalidraw's data. Add the field above it, or as a property.",
	"breaks-plugin-data": ({ kind }: { kind: "drawing" | "board" }) =>
		`It was left alone, because the change would have damaged this ${SPECIAL_KINDS[kind]}.`,
	"template-command-in-the-way": () =>
		"The change would move or remove a Templater command in its properties. Make it in the template by hand.",
	"template-writes-properties": () =>
		"This template seems to write its properties with a command, so it gets no second block. Edit it by hand.",
	"tags-are-comment": ({ line, column }: { line: number; column: number }) =>
		`YAML reads a tag after an unquoted “#” as a comment (line ${line}, column ${column}). The vault check can fix that.`,
	"attributes-do-not-fit": () => "The lines do not fit the layout of this frontmatter.",
};
