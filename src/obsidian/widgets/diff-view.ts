import { causeOf } from "../../base/errors";
import type { Edit } from "../../base/text";
import { counted } from "../../base/words";
import { hunksOf, type Hunk } from "../../vault/changes/diff";
import type { PlannedFile } from "../../vault/changes/job";
import type { FileChange } from "../../vault/platform";
import { renderGradually } from "./gradual-list";

const HUNKS_AT_FIRST = 3;
const CONTEXT_CHARACTERS = 50;
const LONGEST_CHANGE = 2_000;
const MOST_EDITS_IN_HUNK = 200;

function visible(changed: string): string {
	const short = changed.length > LONGEST_CHANGE ? `${changed.slice(0, LONGEST_CHANGE)}…` : changed;
	return short.replace(/\r?\n/g, "↵\n");
}

function shortened(kept: string, keepsStart: boolean, keepsEnd: boolean): string {
	if (kept.length <= 2 * CONTEXT_CHARACTERS) return kept;
	return `${keepsStart ? kept.slice(0, CONTEXT_CHARACTERS) : ""}…${keepsEnd ? kept.slice(-CONTEXT_CHARACTERS) : ""}`;
}

function renderHunk(parent: HTMLElement, text: string, hunk: Hunk): void {
	const row = parent.createDiv("tagsmith-hunk");
	row.createSpan({ cls: "tagsmith-line-number", text: String(hunk.line + 1) });
	const content = row.createDiv();
	let at = hunk.from;
	for (const [position, { from, to, insert }] of hunk.edits.slice(0, MOST_EDITS_IN_HUNK).entries()) {
		content.appendText(shortened(text.slice(at, from), position > 0, true));
		if (to > from) content.createEl("del", { text: visible(text.slice(from, to)) });
		if (insert) content.createEl("ins", { text: visible(insert) });
		at = to;
	}
	content.appendText(shortened(text.slice(at, hunk.to).trimEnd(), true, false));
}

/** Shows the lines that edits touch, with removed text struck through and inserted text underlined. */
export function renderDiff(container: HTMLElement, text: string, edits: readonly Edit[]): void {
	const hunks = hunksOf(text, edits);
	for (const hunk of hunks.slice(0, HUNKS_AT_FIRST)) renderHunk(container, text, hunk);
	const rest = hunks.slice(HUNKS_AT_FIRST);
	if (rest.length === 0) return;
	const more = container.createEl("button", {
		cls: "tagsmith-more",
		text: `Show ${counted(rest.length, "more place")}`,
	});
	more.addEventListener("click", () => {
		renderGradually(container, rest, (parent, hunk) => renderHunk(parent, text, hunk));
		// Removing the button would lose the focus, so it moves to the first new row.
		const first = container.findAll(".tagsmith-hunk")[HUNKS_AT_FIRST];
		first?.setAttr("tabindex", -1);
		first?.focus();
		more.remove();
	});
}

/** As `renderDiff`, for a change whose text has to be read first. If that fails, the cause is shown instead. */
export function renderLoadedDiff(
	container: HTMLElement,
	load: () => Promise<Pick<FileChange, "before" | "edits">>,
): void {
	load().then(
		({ before, edits }) => renderDiff(container, before ?? "", edits),
		(error: unknown) => container.createDiv({ cls: "tagsmith-status", text: causeOf(error) }),
	);
}

/** The remark after a file's path when the file is created, removed or moved. */
export function remarkOn({ effect, movedTo }: Pick<PlannedFile, "effect" | "movedTo">): string {
	if (movedTo !== undefined) return ` → ${movedTo}`;
	return { create: " (new)", delete: " (removed)", edit: "" }[effect];
}
