import { InputError } from "../../base/errors";
import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import type { Note } from "../../syntax/markdown/note";
import { tagKey } from "../../syntax/tag-name";
import type { Job, Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { expandPaths } from "../../vault/index/scope";
import { addLabels } from "./config-additions";
import { convertMultiWordTags, type MultiWordTag } from "./multi-word";
import { CONFIG_GROUP } from "./renames";
import { configPath } from "./settings";

/** Stores labels in the config file, which is made if there is none. */
export function labelStep(core: Core, tags: readonly MultiWordTag[]): Step {
	return {
		group: CONFIG_GROUP,
		paths: tags.length > 0 ? [configPath(core)] : [],
		initialText: "",
		operation: addLabels(new Map(tags.map(({ name, label }) => [name, label]))),
	};
}

const convert: Operation = (source) => {
	const { edits, warnings } = convertMultiWordTags(source.note);
	for (const warning of distinctOutcomes(warnings)) source.warn(warning);
	return edits;
};

/** Converts the multi-word tags of the vault, or of `paths`. The index cannot know them, so every note is read. */
export async function convertMultiWordJob(
	core: Core,
	control: Control,
	paths?: readonly string[],
): Promise<Job> {
	const notes: string[] = [];
	const found = new Map<string, MultiWordTag[]>();
	const visit = (note: Note, path: string): void => {
		try {
			const { tags, warnings } = convertMultiWordTags(note);
			if (tags.length + warnings.length === 0) return;
			found.set(path, tags);
		} catch (error) {
			// The planner gets the same error, and lists the note as skipped.
			if (!(error instanceof InputError)) throw error;
		}
		notes.push(path);
	};
	await core.readNotes(paths ? expandPaths(core.index, paths) : core.index.notePaths(), visit, control);

	const byName = new Map<string, MultiWordTag>();
	const collisions: Outcome[] = [];
	for (const tag of notes.sort().flatMap((path) => found.get(path) ?? [])) {
		const first = byName.get(tagKey(tag.name));
		if (!first) byName.set(tagKey(tag.name), tag);
		else if (tagKey(first.label) !== tagKey(tag.label))
			collisions.push(
				outcome("multi-word-collision", { first: first.label, second: tag.label, tag: first.name }),
			);
	}
	return {
		title: "Convert multi-word tags",
		steps: [{ group: "Tags", paths: notes, operation: convert }, labelStep(core, [...byName.values()])],
		warnings: distinctOutcomes(collisions),
	};
}
