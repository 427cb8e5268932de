/** What is wrong with a setting, and what is left alone because of it. */
export const SETTINGS_MESSAGES = {
	"setting-converted": ({ stored, expected, read }: { stored: string; expected: string; read: string }) =>
		`data.json has ${stored} where ${expected} belongs. It is read as ${read}.`,
	"setting-unreadable": ({ stored, expected }: { stored: string; expected: string }) =>
		`data.json has ${stored} where ${expected} belongs. That value is kept, but not used.`,
	"protection-unreadable": ({ stored, expected }: { stored: string; expected: string }) =>
		`data.json has ${stored} where ${expected} belongs. Until that is corrected, all that it might protect is left alone.`,
	"setting-invalid": ({ message }: { message: string }) => message,
	"setting-not-a-choice": ({ value, choices }: { value: string; choices: readonly string[] }) =>
		`“${value}” is not one of the choices: ${choices.join(", ")}.`,
	"setting-out-of-range": ({ least }: { least: number }) => `It must be a whole number of ${least} or more.`,
	"setting-no-folder": ({ folder }: { folder: string }) => `There is no folder “${folder}”.`,
	"setting-new-folder": ({ folder }: { folder: string }) =>
		`There is no folder “${folder}” yet. It will be created when it is needed.`,
	"setting-names-file": ({ folder }: { folder: string }) => `“${folder}” is a file, and not a folder.`,
	"setting-no-file": ({ path }: { path: string }) => `There is no file “${path}”.`,
	"setting-no-note": ({ path }: { path: string }) => `There is no note “${path}”.`,
	"setting-unwritable-folder": ({ folder, reason }: { folder: string; reason: string }) =>
		`No note can be created in “${folder}”. ${reason}`,
	"setting-bad-key": ({ key }: { key: string }) =>
		`“${key}” cannot be the name of a property. Write the name alone, on one line, without a colon, a leading # or double brackets.`,
	"setting-bad-pattern": ({ pattern }: { pattern: string }) =>
		`The pattern ${pattern} is not a regular expression. Nothing is formatted until it is corrected.`,
	"setting-loose-pattern": ({ pattern, read }: { pattern: string; read: string }) =>
		`The pattern “${pattern}” finds no file as it stands, so it is read as ${read}.`,
	"setting-bad-date-format": ({ format, part }: { format: string; part: string }) =>
		`“${part}” in “${format}” does not give the date that is meant. Write a Moment format, such as YYYY-MM-DD HH:mm, with plain text in [brackets].`,
	"setting-bad-locale": ({ locale }: { locale: string }) =>
		`There is no language “${locale}”. Use a code such as de or pt-br.`,
	"setting-bad-tag": ({ tag, problem }: { tag: string; problem: string }) =>
		`“${tag}” is not a tag. ${problem}`,
	"setting-no-class": ({ name }: { name: string }) => `There is no class “${name}”.`,
	"setting-no-status": ({ id }: { id: string }) => `There is no status or template “${id}”.`,
	"setting-nameless-status": () => "A status without a name, or with the name “unknown”, is not used.",
	"class-moved-out": ({ name }: { name: string }) =>
		`It has left the class folder, so the notes of the class “${name}” no longer have its fields.`,
	"pattern-not-followed": ({ pattern }: { pattern: string }) =>
		`The ignored pattern ${pattern} no longer finds some of the moved notes, so they can be formatted. Adjust it in the settings.`,
	"fixed-name": ({ feature, name }: { feature: string; name: string }) =>
		`${feature} reads ${name} by that very name, and will no longer find it in this note and others like it.`,
	"read-only-unreadable": () =>
		"It may be read-only: the list of such folders in data.json cannot be understood. Correct it in Tagsmith's settings.",
	"ignored-unreadable": ({ key }: { key: string }) =>
		`Nothing was formatted, because “${key}” in data.json cannot be understood and may name notes to leave alone. Correct it in Tagsmith's settings.`,
	"ignored-in-damaged-file": () =>
		"Nothing was formatted, because data.json cannot be read and may name notes to leave alone. Mend or delete that file.",
};
