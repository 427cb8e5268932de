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
	"attributes-do-not-fit": () => "The lines do not fit the layout of this frontmatter.",
};
