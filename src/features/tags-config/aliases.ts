import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { aliasSuffixOf } from "../../syntax/tags/alias-suffix";
import { renameFrontmatterTags } from "../../syntax/tags/frontmatter-rename";
import type { Job, Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { findNotes, scopeOf } from "../../vault/index/scope";
import { configOf, type TagsConfig } from "./config";
import { storedForm } from "./replace-tag";

function convertAliases(config: TagsConfig): Operation {
	return (source) => {
		const { note } = source;
		const edits = note.bodyTags
			.filter(({ name }) => config.isAlias(name))
			.map((use) => {
				const hasSuffix = aliasSuffixOf(note, use, config) !== undefined;
				const insert = hasSuffix ? config.meaningOf(use.name) : storedForm(config, note, use, use.name);
				return { from: use.from + 1, to: use.to, insert };
			});
		try {
			// A pipe would make a tag in the frontmatter invalid, so there the alias is not kept.
			const tagFor = (name: string): string | undefined =>
				config.isAlias(name) ? config.meaningOf(name) : undefined;
			return [...renameFrontmatterTags(note, tagFor), ...edits];
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			source.leave(outcome("frontmatter-tags-left", { cause: error.message }));
			return edits;
		}
	};
}

/** Turns each bare alias into the form that Obsidian reads as its tag. */
export async function convertAliasesJob(core: Core, paths?: readonly string[]): Promise<Job> {
	const config = configOf(core);
	const isInScope = scopeOf(core.index, paths);
	const notes = await findNotes(
		core,
		({ tags }, path) => isInScope(path) && tags.some((name) => config.isAlias(name)),
	);
	return {
		title: "Convert tag aliases",
		steps: [{ paths: notes, operation: convertAliases(config) }],
		warnings: config.aliases.size > 0 ? [] : [outcome("no-aliases")],
	};
}
