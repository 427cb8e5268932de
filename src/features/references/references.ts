import { filterPaced } from "../../base/pacing";
import { extensionOf } from "../../base/paths";
import { type Disposer } from "../../base/registry";
import { REFERENCES } from "../../syntax/facts/allowance";
import { scanNote } from "../../syntax/markdown/scan";
import { canvasCards, Passage, visitJson } from "../../syntax/passage";
import { tagKey } from "../../syntax/tag-name";
import type { Source, Step } from "../../vault/changes/job";
import { type Core } from "../../vault/core";
import type { TagRename } from "../../vault/hooks";
import { followBase, parseOrWarn } from "./data-files";
import { Follower, type FieldNames } from "./follower";
import { followQueries, mayContainQuery, readLanguages, type Follow } from "./notes";
import { followSearch } from "./searches";
import { findTagFields } from "../../domain/references/tag-fields";

/** Core plugins that keep searches in a file of their name, under the keys `query` and `search`. */
export const SEARCH_KEEPERS = ["bookmarks", "graph"] as const;

const followSavedSearches: Follow = (follower, json) => {
	parseOrWarn(follower, json, "json", () =>
		visitJson(json, (value, keys) => {
			if (/^(?:query|search)$/.test(keys.at(-1) ?? "")) followSearch(follower, value);
		}),
	);
};

/** A quick test that spares parsing most files. An escape could hide any name. */
function mayMention(text: string, from: string, fields: FieldNames): boolean {
	const folded = tagKey(text);
	const words = [...from.split("/"), ...fields.keys()];
	return words.some((word) => folded.includes(tagKey(word))) || /\\[ux]/.test(folded);
}

async function savedSearchFiles({ platform }: Core): Promise<string[]> {
	const found: string[] = [];
	for (const id of SEARCH_KEEPERS) {
		const path = `${platform.configDir}/${id}.json`;
		// A file that cannot be read stays in the list, so that the plan reports it.
		if ((await platform.files.read(path).catch(() => "")) !== undefined) found.push(path);
	}
	return found;
}

async function referenceSteps(core: Core, rename: TagRename): Promise<Step[]> {
	const { index, platform } = core;
	const { from, to, paths: scope } = rename;
	const languages = await readLanguages(platform);
	const fields = await findTagFields(core, rename);
	const files = await filterPaced(platform, index.filePaths(), (path) => {
		const record = index.record(path);
		return record ? mayContainQuery(record, languages) : /\.(?:base|canvas|js)$/i.test(path);
	});
	const ofType = (extension: string): string[] =>
		files.filter((path) => extensionOf(path) === extension).sort();

	const step = (
		paths: readonly string[],
		follow: (follower: Follower, passage: Passage, source: Source) => void,
	): Step => ({
		group: "References",
		changes: REFERENCES,
		paths: paths.filter((path) => scope?.has(path) ?? true),
		operation(source) {
			const { text } = source;
			if (!mayMention(text, from, fields.names)) return [];
			const follower = new Follower(from, to, fields.names);
			follow(follower, new Passage(text), source);
			for (const warning of follower.warnings(text)) source.warn(warning);
			return follower.edits;
		},
	});

	return [
		step(ofType("md"), (follower, passage, source) => {
			const { note } = source;
			followQueries(follower, passage, note, languages);
		}),
		step(ofType("base"), followBase),
		step(ofType("canvas"), (follower, json) =>
			parseOrWarn(follower, json, "json", () => {
				for (const card of canvasCards(json)) {
					const note = scanNote(card.text);
					for (const tag of note.bodyTags) follower.followName(card, tag.from + 1, tag.name);
					followQueries(follower, card, note, languages);
				}
			}),
		),
		step(await savedSearchFiles(core), followSavedSearches),
	];
}

export function followTagRenames(core: Core): Disposer {
	return core.hooks.tagRenames.add((rename) => referenceSteps(core, rename));
}
