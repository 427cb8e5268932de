import { createApi, type Api } from "./api";
import type { RuleSet } from "./features/format/choose-rules";
import { type FormatFile, formatTextWith } from "./features/format/format-note";
import { lazyMoment } from "./node/platform/lazy-moment";
import { openCore, type VaultOptions } from "./node/platform/open-core";

export type { Api, FormatFile, RuleSet, VaultOptions };
export type { Options, PathLike } from "./vault/api-options";
export type { Report } from "./vault/changes/job";
export { FileError, InputError, SourceError } from "./base/errors";
export { editFrontmatter } from "./syntax/frontmatter-edits";
export type { Note } from "./syntax/markdown/note";
export type { TagUse } from "./syntax/tag-name";
export type { QuerySpec } from "./domain/query/spec";
export type { BatchStep } from "./domain/actions/actions";
export type { JsonSchema } from "./domain/actions/param";
export type { UsageTarget } from "./domain/references/usages";
export type { ReferencePlace } from "./features/references/api";
export type { RedoOptions, UndoOptions } from "./features/history/api";
export type { QueryOptions, QueryTable } from "./features/query/api";
export { scanNote } from "./syntax/markdown/scan";

/** Applies formatting rules, named by their aliases. Throws an InputError for an unknown rule or a wrong option. */
export function formatText(text: string, rules: RuleSet, file?: FormatFile): string {
	return formatTextWith(lazyMoment(), text, rules, file);
}

/** Resolves when the index is complete. Reading a vault writes nothing to it. */
export async function openVault(folder: string, options?: VaultOptions): Promise<Api> {
	return createApi(await openCore(folder, options));
}
