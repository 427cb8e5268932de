/** What formatting reports. */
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
	"not-formatted-bad-fence": () =>
		"Its frontmatter is invalid: the first line must be exactly --- and end in a line feed. Nothing was formatted.",
	"template-command-in-the-way": () =>
		"The change would move or remove a Templater command in its properties. Make it in the template by hand.",
	"template-writes-properties": () =>
		"This template seems to write its properties with a command, so it gets no second block. Edit it by hand.",
	"tags-are-comment": ({ line, column }: { line: number; column: number }) =>
		`YAML reads a tag after an unquoted “#” as a comment (line ${line}, column ${column}). The vault check can fix that.`,
	"attributes-do-not-fit": () => "The lines do not fit the layout of this frontmatter.",
};
