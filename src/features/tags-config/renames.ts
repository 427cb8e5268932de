import { InputError, SourceError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { isWithinTag, renamedTag, tagKey } from "../../syntax/tag-name";
import { aliasSuffixOf, isAliasOf } from "../../syntax/tags/alias-suffix";
import { renameFrontmatterTags } from "../../syntax/tags/frontmatter-rename";
import type { Operation, Step } from "../../vault/changes/job";
import { planFile } from "../../vault/changes/plan-file";
import type { Core } from "../../vault/core";
import type { FieldRename, TagRename } from "../../vault/hooks";
import { configOf, TagsConfig } from "./config";
import { renameFieldInConfig, renameTagInConfig } from "./config-renames";
import { parseConfig } from "./parse";

export const CONFIG_GROUP = "Tags config";

/** The config file, as last read. */
export interface FileState {
	path: string;
	text: string | undefined;
	isBroken: boolean;
}

/** A rename in part of the vault leaves the old name in use, and so in the file. */
function stepsFor(file: FileState, scope: ReadonlySet<string> | undefined, operation: Operation): Step[] {
	const applies = (file.text !== undefined || file.isBroken) && (scope?.has(file.path) ?? true);
	return applies ? [{ group: CONFIG_GROUP, paths: [file.path], operation }] : [];
}

export function fieldRenameSteps(file: FileState, { field, newKey, paths }: FieldRename): Step[] {
	return stepsFor(file, paths, renameFieldInConfig(field, newKey));
}

/** The config as the steps would leave it. Throws if the file would then be invalid, which refuses the rename. */
function configAfter({ path, text }: FileState, steps: readonly Step[]): TagsConfig {
	try {
		return new TagsConfig(
			parseConfig(planFile({ path, steps, initialText: "" }, text).after ?? "").definitions,
		);
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		throw new InputError(`${path} cannot follow this rename. ${error.reason}`);
	}
}

/** Keeps bare aliases meaning the renamed tag, and the aliases after pipes true to their tags. */
function followAliases(before: TagsConfig, after: TagsConfig, { from, to }: TagRename): Operation {
	const renamed = (name: string): string => renamedTag(name, from, to) ?? name;
	const respell = (name: string): string | undefined => {
		const wanted = isWithinTag(name, from) ? undefined : renamedTag(before.meaningOf(name), from, to);
		if (wanted === undefined || after.keyOf(name) === after.keyOf(wanted)) return undefined;
		return after.aliasFor(wanted) ?? wanted;
	};
	return ({ note }) => [
		...renameFrontmatterTags(note, respell),
		...note.bodyTags.flatMap((use) => {
			const respelled = respell(use.name);
			const edits: Edit[] = respelled ? [{ from: use.from + 1, to: use.to, insert: respelled }] : [];
			const suffix = aliasSuffixOf(note, use, before);
			if (!suffix) return edits;
			const tag = respelled ?? renamed(use.name);
			// If the rename removes the alias itself, no other alias takes its place.
			const other = isWithinTag(suffix.alias, from) ? undefined : after.aliasFor(tag);
			const alias = [renamed(suffix.alias), suffix.alias, other].find(
				(each) => each && tagKey(each) !== tagKey(tag) && isAliasOf(after, each, tag),
			);
			const start = alias ? suffix.to - suffix.alias.length : suffix.from;
			return [...edits, { from: start, to: suffix.to, insert: alias ?? "" }];
		}),
	];
}

export function tagRenameSteps(core: Core, file: FileState, rename: TagRename): Step[] {
	const { from, to, paths: scope } = rename;
	const { writtenTags } = core.index;
	// The operation runs again if the file changes, and by then the notes may have the new name.
	const inUse = new Set(writtenTags.list().map(({ name }) => tagKey(name)));
	const steps = stepsFor(
		file,
		scope,
		renameTagInConfig(from, to, (name) => inUse.has(tagKey(name))),
	);
	const before = configOf(core);
	const after = steps.length > 0 && !file.isBroken ? configAfter(file, steps) : before;
	if (before.aliases.size === 0) return steps;
	if (after.isAlias(to) && !before.isAlias(from)) {
		const operation: Operation = (source) => {
			source.warn(outcome("renamed-to-alias", { alias: to, tag: after.meaningOf(to) }));
			return [];
		};
		steps.push({ paths: [file.path], operation });
	}

	const targets = [...before.aliases].flatMap(([alias, tag]) => (isWithinTag(alias, from) ? tag : []));
	const concerned = [from, before.meaningOf(from), ...targets];
	const paths = [...inUse]
		.filter((name) => before.isAlias(name) || before.aliasFor(name) !== undefined)
		.filter((name) => concerned.some((tag) => isWithinTag(before.meaningOf(name), tag)))
		.flatMap((name) => writtenTags.paths(name))
		.filter((path) => scope?.has(path) ?? true);
	const aliasStep: Step = {
		// The preview lists these edits with those of the tags themselves, so that unticking a note leaves all of it alone.
		group: "Tags",
		paths: [...new Set(paths)],
		operation: followAliases(before, after, rename),
	};
	return [...steps, aliasStep];
}
