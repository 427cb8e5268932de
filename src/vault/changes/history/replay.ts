import { outcome } from "../../../base/outcomes";
import { isNotePath } from "../../../base/paths";
import { asInEditor, type Edit } from "../../../base/text";
import { normalized } from "../../../base/words";
import type { VaultIndex } from "../../index/vault-index";
import { Conflict } from "../conflict";
import type { Source, Target } from "../job";
import type { JournalEntry } from "../journal/entries";
import { mergeBack } from "../merge";
import { editsBetween } from "../merge/line-edits";
import { mergeSettings } from "../merge/settings";
import { hasTraceOf, isSameNote } from "./identity";
import type { Located } from "./locate";

export interface TakeBackContext {
	index: VaultIndex;
	settingsPath: string;
	/** A file in conflict gets its earlier text, whatever it holds. */
	force: boolean;
	/** The file at the entry's path is known to be another note. */
	isForeign: boolean;
	/** A file that the run created may be gone without holding up the files that belong with it. */
	mayBeGone: boolean;
}

/** A target whose operation gets the file's entry, which is read from the journal only then. */
export function replayTarget(
	{ key, place, shadowOf, load }: Located,
	replay: (entry: JournalEntry, source: Source) => readonly Edit[],
): Target {
	return {
		path: place,
		key,
		shadowOf,
		initialText: "",
		steps: [],
		async loadSteps() {
			const entry = await load();
			return [{ paths: [place], operation: (source) => replay(entry, source) }];
		},
	};
}

/** Whether the file is still at the path from which the entry moves it. */
function isUnmoved({ path, movedTo }: JournalEntry, place: string): boolean {
	return movedTo !== undefined && normalized(place) === normalized(path);
}

/** Whether a file with this text, at this place, is exactly as it was before the entry's change. */
export function isAsBefore(entry: JournalEntry, place: string, text: string | undefined): boolean {
	return text === entry.before && (entry.movedTo === undefined || isUnmoved(entry, place));
}

export function isAsAfter(entry: JournalEntry, place: string, text: string | undefined): boolean {
	return text === entry.after && !isUnmoved(entry, place);
}

function mergeEdits(entry: JournalEntry, source: Source, context: TakeBackContext): readonly Edit[] {
	const { before = "", after = "", edits, created } = entry;
	const { path, text } = source;
	if (text === before) return [];
	if (text !== after && path === context.settingsPath)
		return editsBetween(text, mergeSettings({ before, after, current: text }, context.force));
	const isEditedNote = text !== after && isNotePath(path);
	const isOtherFile = created !== undefined && context.index.stat(path)?.ctime !== created;
	if (isEditedNote && isOtherFile && !isSameNote(entry, text)) throw new Conflict(outcome("other-note"));
	const merged = mergeBack({ path, before, after, edits }, text);
	if (isEditedNote && edits.length > 0 && !hasTraceOf(entry, text)) throw new Conflict(outcome("other-note"));
	return merged;
}

function restore({ before, encoding }: JournalEntry, source: Source): readonly Edit[] {
	if (before === undefined) source.remove();
	else if (!source.exists) source.create(encoding);
	return editsBetween(source.text, before ?? source.text);
}

function revert(entry: JournalEntry, source: Source, context: TakeBackContext): readonly Edit[] {
	const { before, after } = entry;
	const { exists, text, path } = source;
	if (isAsBefore(entry, path, exists ? text : undefined)) {
		if (before === undefined && context.mayBeGone) return [];
		throw new Conflict(outcome(before === undefined ? "note-missing" : "change-missing"));
	}
	if (after === undefined) {
		if (exists) throw new Conflict(outcome("name-taken", { path }));
		return restore(entry, source);
	}
	if (!exists) throw new Conflict(outcome("note-missing"));
	if (context.isForeign) throw new Conflict(outcome("other-note"));
	if (before !== undefined) return mergeEdits(entry, source, context);
	if (asInEditor(text) !== asInEditor(after)) throw new Conflict(outcome("created-note-edited"));
	return restore(entry, source);
}

/** Takes an entry's whole change back from a file, or throws a `Conflict`. */
export function takeBack(entry: JournalEntry, source: Source, context: TakeBackContext): readonly Edit[] {
	if (entry.movedTo !== undefined && source.exists && !isUnmoved(entry, source.path)) {
		// Even by force, no third file is overwritten.
		if (context.index.stat(entry.path)) throw new Conflict(outcome("name-taken", { path: entry.path }));
		source.moveTo(entry.path);
	}
	try {
		return revert(entry, source, context);
	} catch (error) {
		if (context.force && error instanceof Conflict) return restore(entry, source);
		throw error;
	}
}

/** Makes what is missing of an entry's change, for a run that was interrupted. */
export function complete(entry: JournalEntry, source: Source): readonly Edit[] {
	const { before, after, movedTo } = entry;
	const current = source.exists ? source.text : undefined;
	if (current !== before && current !== after)
		throw new Conflict(outcome(source.exists ? "edited-before-finish" : "note-missing"));
	if (movedTo !== undefined && isUnmoved(entry, source.path)) source.moveTo(movedTo);
	if (current === after) return [];
	if (after === undefined) source.remove();
	else if (before === undefined) source.create(entry.encoding);
	return entry.edits;
}
