const LONGEST_QUOTE = 60;

function quoted(line: string): string {
	const characters = [...line.trim().replace(/\s+/g, " ")];
	return `“${characters.slice(0, LONGEST_QUOTE).join("")}${characters.length > LONGEST_QUOTE ? "…" : ""}”`;
}

/** Why an undo or a redo leaves a file as it is, and what recovery reports. */
export const HISTORY_MESSAGES = {
	"line-edited": ({ line }: { line: string }) =>
		line.trim() === ""
			? "It has been edited next to a blank line that this change added."
			: `The line ${quoted(line)} has been edited, moved, copied or removed since this change.`,
	"place-unclear": ({ line }: { line: string }) =>
		line.trim() === ""
			? "It has been edited where this change removed a blank line."
			: `It has been edited where the line ${quoted(line)} stood, so it is unclear where that line belongs.`,
	"end-edited": () => "This change altered the end of the note, and the end has been edited since.",
	"property-edited": ({ key }: { key: string }) =>
		`The property ${quoted(key)} has been edited since this change.`,
	"setting-edited": ({ key }: { key: string }) => `The setting ${quoted(key)} has been changed again since.`,
	"would-be-invalid": () =>
		"It has been edited since, and its earlier text no longer fits the structure that it has now.",
	"other-note": () =>
		"It may be another note with the same name, as too little shows that it is the one that was changed.",
	"created-note-edited": () => "This change created it, and it has been edited since.",
	"name-taken": ({ path }: { path: string }) =>
		`Another file now has the name ${path}. Rename that file first.`,
	"note-missing": () =>
		"It has been deleted or renamed, or has not arrived by sync yet. Try again when it is back.",
	"change-missing": () =>
		"It is still as it was before this change. Either the change has not arrived by sync yet, or it was taken back by hand.",
	"belongs-together": ({ path }: { path: string }) =>
		`It changed together with ${path}, which cannot be taken back.`,
	"source-not-restored": ({ path }: { path: string }) =>
		`This change created it, and it stays until ${path} has its earlier text back.`,
	"linked-note-missing": ({ path }: { path: string }) =>
		`Its earlier text only links to ${path}, which no longer exists. Undo the deletion of that note first.`,
	"edited-before-finish": () =>
		"It has been edited since the change began. Make the same change again to cover it.",
	"link-left-behind": ({ target }: { target: string }) =>
		`It links to ${target}, which gets its earlier name back. The link keeps the newer name.`,
	kept: ({ reason }: { reason: string }) => `It is kept as it is. ${reason}`,

	"journal-incomplete": () =>
		"A part of this change's record is missing, so some files cannot be taken back. If it comes by sync, try again later.",
	"journal-damaged": ({ part, cause }: { part: string; cause: string }) =>
		`${part} is damaged, so its files cannot be taken back. (${cause})`,
	"journal-entry-gone": () => "Its earlier text is no longer in the history.",
	"journal-unwritable": ({ cause }: { cause: string }) =>
		`The journal cannot be written, so nothing was changed. ${cause}`,
	"end-not-noted": ({ cause }: { cause: string }) =>
		`The end of the run could not be noted in the journal. ${cause}`,

	"half-written": ({ title }: { title: string }) =>
		`It was left half written by “${title}”. Undo or finish that change first, which restores it.`,
	"would-be-repaired": () => "It looks half written, and would be restored.",
	repaired: ({ copy }: { copy: string | undefined }) =>
		`It looked half written, and has been restored. ${copy ? `What it held is in ${copy}.` : "It was empty."}`,
	shortened: ({ copy }: { copy: string | undefined }) =>
		`It was shortened since, and stays so.${copy ? ` Its earlier text is in ${copy}.` : ""}`,
};
