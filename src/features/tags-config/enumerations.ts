import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Edit } from "../../base/text";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import type { TagUse } from "../../syntax/tag-name";
import type { Job } from "../../vault/changes/job";
import type { ListKind, TagsConfig } from "./config";
import { replaceTag } from "./replace-tag";

export interface Move {
	kind: ListKind;
	backwards: boolean;
}

/**
 * Replaces one occurrence with the next tag of its list. In the frontmatter it skips tags that are there already, so
 * that none is lost.
 */
export function stepEdits(config: TagsConfig, note: Note, use: TagUse, { kind, backwards }: Move): Edit[] {
	const others = use.place === "frontmatter" ? note.tags.filter(({ place }) => place === use.place) : [];
	const taken = new Set(others.map(({ name }) => config.keyOf(name)));
	const next = config.following(use.name, kind, backwards).find((name) => !taken.has(config.keyOf(name)));
	if (next === undefined) throw new InputError(outcome("no-next-tag", { tag: use.name, list: kind }));
	return replaceTag(config, note, use, next);
}

export type Stepper = (move: Move) => Job;

/** Makes the jobs that step one occurrence. A later job goes on from where the last has left the tag. */
export function stepperFor(
	config: TagsConfig,
	name: string,
	occurrence: { path: string; find(note: Note): TagUse },
): Stepper {
	const { path } = occurrence;
	let last: { text: string; from: number } | undefined;
	const step = (note: Note, move: Move): Edit[] => {
		const use = (last?.text === note.text && spanAt(note.tags, last.from)) || occurrence.find(note);
		const edits = stepEdits(config, note, use, move);
		last = { text: applyEdits(note.text, edits), from: use.from };
		return edits;
	};
	return (move) => ({
		title: `Step #${name} in ${path}`,
		steps: [{ paths: [path], operation: ({ note }) => step(note, move) }],
		strict: true,
	});
}
