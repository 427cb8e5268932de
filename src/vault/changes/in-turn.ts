import { applyEdits, type Edit, sortEdits } from "../../base/text";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import type { Source } from "./job";

/** Runs operations one after another, each on what the last has left, and gives the edits of them all. */
export function inTurn(source: Source, operations: readonly ((source: Source) => readonly Edit[])[]): Edit[] {
	let current = source;
	let edits: Edit[] = [];
	for (const operation of operations) {
		const next = sortEdits(operation(current));
		if (next.length === 0) continue;
		edits = composed(current.text, edits, next);
		current = withText(source, applyEdits(current.text, next));
	}
	return edits;
}

function withText(source: Source, text: string): Source {
	let note: Note | undefined;
	return {
		path: source.path,
		exists: source.exists,
		shadowOf: source.shadowOf,
		text,
		get note() {
			return (note ??= scanNote(text));
		},
		warn: (message) => source.warn(message),
		leave: (reason) => source.leave(reason),
		setModified: (time) => source.setModified(time),
		create: (encoding) => source.create(encoding),
		remove: () => source.remove(),
		moveTo: (path) => source.moveTo(path),
	};
}

/** `first` led to `middle`, and `second` changes that. Edits that touch become one. */
export function composed(middle: string, first: readonly Edit[], second: readonly Edit[]): Edit[] {
	let shift = 0;
	const written = first.map(({ from, to, insert }) => {
		const growth = insert.length - (to - from);
		const span = { from: from + shift, to: from + shift + insert.length, growth, edit: undefined };
		shift += growth;
		return span;
	});
	const spans = [...written, ...second.map((edit) => ({ ...edit, growth: 0, edit }))];
	const groups: { from: number; to: number; growth: number; edits: Edit[] }[] = [];
	for (const { from, to, growth, edit } of spans.sort((a, b) => a.from - b.from)) {
		let group = groups.at(-1);
		if (!group || from > group.to) groups.push((group = { from, to, growth: 0, edits: [] }));
		group.to = Math.max(group.to, to);
		group.growth += growth;
		if (edit) group.edits.push({ from: from - group.from, to: to - group.from, insert: edit.insert });
	}
	shift = 0;
	return groups.map(({ from, to, growth, edits }) => {
		const start = from - shift;
		shift += growth;
		return { from: start, to: to - shift, insert: applyEdits(middle.slice(from, to), edits) };
	});
}
