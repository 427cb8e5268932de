/** A fact of a note, with the line on which it stands before the change. */
export interface ChangedFact {
	what: keyof typeof NOUNS;
	/** Its name, or the start of its text. */
	name: string;
	line: number;
	isAdded: boolean;
}

const NOUNS = {
	tag: "tag",
	property: "property",
	field: "inline field",
	taskField: "task's field",
	blockField: "block's field",
	link: "link",
	comment: "comment",
	code: "code",
	command: "Templater command",
	heading: "heading",
	task: "checkbox",
	blockId: "block id",
};

const KINDS = {
	ordinary: "an ordinary note",
	template: "a Templater template",
	drawing: "an Excalidraw drawing",
	board: "a Kanban board",
};

/** Why the check of a planned change has refused it, and what the change does to links. */
export const CHECK_MESSAGES = {
	"undeclared-change": ({ what, name, line, isAdded }: ChangedFact) =>
		`It was left alone, because the change would also have ${isAdded ? "added or altered" : "altered or removed"} ` +
		`the ${NOUNS[what]} “${name}” on line ${line}.`,
	"breaks-properties": ({ problem }: { problem: string }) =>
		`It was left alone, because the change would have made its properties invalid. ${problem}`,
	"second-properties": () =>
		"It was left alone, because it would have got a second block of properties. Check the vault to mend the first.",
	"kind-of-note": ({ kind }: { kind: keyof typeof KINDS }) =>
		`It is ${KINDS[kind]}, which this change could damage.`,
	"linked-note-kind": ({ kind }: { kind: keyof typeof KINDS }) =>
		`The linked note is ${KINDS[kind]}, which cannot become a block.`,
	"heading-link-left": ({ line, link }: { line: number; link: string }) =>
		`Line ${line}: The link to “${link}” was not changed, and may no longer lead to its heading.`,
	"link-cannot-hold-name": () => "One of its links stands in a place that cannot hold the new name.",
	"heading-links-unreadable": () => "It is not valid JSON, so its links to headings were not checked.",
};
