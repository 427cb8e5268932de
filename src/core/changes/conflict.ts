import type { Skip } from "./job";

const LONGEST_QUOTE = 60;

/** Why an undo or a redo leaves a file as it is. */
export type ConflictCause =
	| { code: "line-edited"; line: string }
	| { code: "place-unclear"; line: string }
	| { code: "property-edited"; key: string }
	| { code: "setting-edited"; key: string }
	| { code: "would-be-invalid" }
	| { code: "other-note" }
	| { code: "created-note-edited" }
	| { code: "name-taken"; path: string }
	| { code: "note-missing" }
	| { code: "change-missing" }
	| { code: "belongs-together"; path: string }
	| { code: "source-not-restored"; path: string }
	| { code: "linked-note-missing"; path: string }
	| { code: "edited-before-finish" };

function quoted(line: string): string {
	const characters = [...line.trim().replace(/\s+/g, " ")];
	return `“${characters.slice(0, LONGEST_QUOTE).join("")}${characters.length > LONGEST_QUOTE ? "…" : ""}”`;
}

function explain(cause: ConflictCause): string {
	switch (cause.code) {
		case "line-edited":
			return cause.line.trim() === ""
				? "It has been edited next to a blank line that this change added."
				: `The line ${quoted(cause.line)} has been edited, moved, copied or removed since this change.`;
		case "place-unclear":
			return cause.line.trim() === ""
				? "It has been edited where this change removed a blank line."
				: `It has been edited where the line ${quoted(cause.line)} stood, so it is unclear where that line belongs.`;
		case "property-edited":
			return `The property ${quoted(cause.key)} has been edited since this change.`;
		case "setting-edited":
			return `The setting ${quoted(cause.key)} has been changed again since.`;
		case "would-be-invalid":
			return "It has been edited since, and its earlier text no longer fits the structure that it has now.";
		case "other-note":
			return "Little of its text is as this change left it, so it may be another note with the same name.";
		case "created-note-edited":
			return "This change created it, and it has been edited since.";
		case "name-taken":
			return `Another file now has the name ${cause.path}.`;
		case "note-missing":
			return "It has been deleted or renamed, or has not arrived by sync yet. Try again when it is back.";
		case "change-missing":
			return "It is still as it was before this change. Either the change has not arrived by sync yet, or it was taken back by hand.";
		case "belongs-together":
			return `It changed together with ${cause.path}, which cannot be taken back.`;
		case "source-not-restored":
			return `This change created it, and it stays until ${cause.path} has its earlier text back.`;
		case "linked-note-missing":
			return `Its earlier text only links to ${cause.path}, which no longer exists. Bring that note back first.`;
		case "edited-before-finish":
			return "It has been edited since the change began. Make the same change again to cover it.";
	}
}

/** Thrown by an operation that cannot take a change back without guessing. */
export class Conflict extends Error {
	override name = "Conflict";
	readonly code: ConflictCause["code"];

	constructor(cause: ConflictCause) {
		super(explain(cause));
		this.code = cause.code;
	}

	/** The conflict as an entry of a report. */
	skip(path: string): Skip {
		return { path, reason: this.message, code: this.code };
	}
}
