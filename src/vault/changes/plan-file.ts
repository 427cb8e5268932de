import type { Encoding } from "../../base/encoding";
import { FileError } from "../../base/errors";
import { fingerprintOf } from "../../base/fingerprint";
import { outcome, type Outcome, type Warning } from "../../base/outcomes";
import { isNotePath } from "../../base/paths";
import { atOnce, type Sliced } from "../../base/sliced";
import { applyEdits, detached, sortEdits, type Edit } from "../../base/text";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import type { FileChange } from "../platform";
import { checkChange, type LimitedEdits } from "./check";
import type { Effect, LoadedFile, PlannedFile, Source, Target } from "./job";

/** A plan, or a report for its diff, keeps this many characters of its files' text, and does without the rest. */
export const MOST_CHARACTERS_KEPT = 16_000_000;

/** Outcomes are copied, because their parameters may be slices that would keep the file's whole text alive. */
class FileSource implements Source {
	readonly warnings: Warning[] = [];
	readonly left: Outcome[] = [];
	created = false;
	removed = false;
	encoding: Encoding | undefined;
	movedTo: string | undefined;
	modified: number | undefined;
	private scanned: Note | undefined;

	constructor(
		readonly path: string,
		readonly text: string,
		readonly exists: boolean,
		readonly shadowOf: string | undefined,
	) {}

	get note(): Note {
		return (this.scanned ??= scanNote(this.text));
	}

	warn(warning: Outcome): void {
		this.warnings.push({ ...structuredClone(warning), path: this.path });
	}

	leave(reason: Outcome): void {
		this.left.push(structuredClone(reason));
	}

	setModified(time: number): void {
		this.modified = time;
	}

	create(encoding?: Encoding): void {
		this.created = true;
		this.encoding = encoding;
	}

	remove(): void {
		this.removed = true;
	}

	moveTo(path: string): void {
		this.movedTo = path;
	}
}

/** The inserted text is copied, because a plan outlives the text of its files. */
function checkedEdits(text: string, edits: readonly Edit[]): Edit[] {
	if (edits.some(({ from, to }) => !(from >= 0 && to <= text.length))) {
		throw new Error("A change lies outside the text.");
	}
	const real = edits.filter(({ from, to, insert }) => text.slice(from, to) !== insert);
	return sortEdits(real.map(({ from, to, insert }) => ({ from, to, insert: detached(insert) })));
}

/** Two steps may find the same characters to change. */
function withoutRepeats(edits: readonly Edit[]): Edit[] {
	const byContent = new Map(edits.map((edit) => [`${edit.from} ${edit.to} ${edit.insert}`, edit]));
	return sortEdits([...byContent.values()]);
}

/** In V8, a spread that is followed by new keys is several times as slow, which shows over thousands of files. */
function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
	return Object.assign({}, base, more);
}

export function effectOf({ before, after }: Pick<FileChange, "before" | "after">): Effect {
	return before === undefined ? "create" : after === undefined ? "delete" : "edit";
}

export function isChange({ before, after, movedTo }: FileChange): boolean {
	return after !== before || movedTo !== undefined;
}

/** Runs a target's operations on one text. */
export function planFile(target: Target, before: string | undefined): LoadedFile {
	return atOnce(planningFile(target, before));
}

export function* planningFile(
	target: Target,
	before: string | undefined,
	steps = target.steps,
): Sliced<LoadedFile> {
	const { path, initialText, shadowOf } = target;
	const text = before ?? initialText;
	if (text === undefined) throw new FileError(outcome("file-missing"));
	const source = new FileSource(path, text, before !== undefined, shadowOf);
	let groups: { group: string | undefined; edits: Edit[] }[] = [];
	const limited: LimitedEdits[] = [];
	for (const { group, operation, inSlices, changes, kinds } of steps) {
		const edits = checkedEdits(text, inSlices ? yield* inSlices(source) : operation(source));
		if (edits.length === 0) continue;
		groups.push({ group, edits });
		limited.push({ changes, kinds, edits });
	}
	let edits =
		groups.length > 1 ? withoutRepeats(groups.flatMap((each) => each.edits)) : (groups[0]?.edits ?? []);
	const isUntouched = edits.length === 0 && !source.created;
	const after = source.removed ? undefined : isUntouched ? before : applyEdits(text, edits);
	if (after !== undefined && edits.length > 0 && isNotePath(path))
		yield* checkChange(source.note, after, edits, limited);
	if ((before === undefined) !== (after === undefined)) {
		edits = [{ from: 0, to: before?.length ?? 0, insert: after ?? "" }];
		groups = [{ group: groups[0]?.group, edits }];
	}
	const { warnings, left, modified, movedTo, encoding } = source;
	const effect = effectOf({ before, after });
	const basis = { text: before };
	const findings = {
		before,
		after,
		effect,
		basis,
		edits,
		groups,
		warnings,
		left,
		modified,
		movedTo,
		encoding,
	};
	return extended(target, findings);
}

/** The file as a plan holds it: without its new text, and unless `keepsText`, without its old text too. */
export function unloaded({ before, after: _after, ...file }: LoadedFile, keepsText: boolean): PlannedFile {
	return keepsText || before === undefined
		? file
		: { ...file, basis: { fingerprint: fingerprintOf(before) } };
}

/** The reverse of `unloaded`, given the text that the edits are for. */
export function loaded(file: PlannedFile, before: string | undefined): LoadedFile {
	const after = file.effect === "delete" ? undefined : applyEdits(before ?? "", file.edits);
	return extended(file, { before, after });
}
