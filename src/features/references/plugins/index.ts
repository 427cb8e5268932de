import type { Find, ReferenceSource } from "../../../domain/references/source";
import { readConfigFile } from "../../../vault/config-files";
import type { Core } from "../../../vault/core";
import { TEMPLATER_CODE } from "../../../vault/index/code-kinds";
import type { VaultIndex } from "../../../vault/index/vault-index";
import { findDql, findDqlExpression } from "./dql";
import { findMetaBindButton, findMetaBindScriptView } from "./meta-bind/blocks";
import { findMetaBind } from "./meta-bind/fields";
import { findScript } from "./script";
import { findTasks } from "./tasks";
import { findTemplater } from "./templater";
import { UNREAD_SOURCES } from "./unread";

export { findDql, findScript, findTasks };

const DATAVIEW = { id: "dataview", label: "Dataview" };
const META_BIND = { id: "meta-bind", label: "Meta Bind" };
/** A larger script is a bundled library. */
const MAX_SCRIPT_BYTES = 200_000;
/** A script that has none of these words does not work with notes, whatever its members are called. */
const WORKS_WITH_NOTES = /#|tag|frontmatter|\b(?:dv|dataview|tp|input)\b/i;

/** Looks through the index only for a key that is asked about, and only once. */
function emojiDateTest(index: VaultIndex): (key: string) => boolean {
	const answers = new Map<string, boolean>();
	return (key) => {
		const answer =
			answers.get(key) ??
			index.notesWhere(({ fields }) => fields.some((field) => field.isEmoji && field.key === key)).length > 0;
		answers.set(key, answer);
		return answer;
	};
}

function block(plugin: { id: string; label: string }, languages: string[], find: Find): ReferenceSource {
	return { ...plugin, in: "block", reads: (language) => languages.includes(language), find };
}

function inlineQuery(prefix: string, find: Find): ReferenceSource {
	return {
		...DATAVIEW,
		in: "inline",
		prefix,
		find: (code, found) => {
			const query = code.slice(prefix.length);
			// Code such as `==#a==` or `=> #a` only starts like a query.
			if (!/^[=>]/.test(query.text)) find(query, found);
		},
	};
}

/** The sources for Dataview, Templater, Tasks and Meta Bind. Dataview's settings can change its keyword and prefixes. */
export async function pluginSources({
	platform,
	index,
}: Pick<Core, "platform" | "index">): Promise<ReferenceSource[]> {
	const settings = await readConfigFile(platform, "plugins/dataview/data.json");
	const setting = (key: string, usual: string): string => {
		const value = settings[key];
		return typeof value === "string" && value !== "" ? value : usual;
	};
	const hasEmojiDate = emojiDateTest(index);
	const inVault =
		(find: typeof findDql): Find =>
		(passage, found) =>
			find(passage, {
				path: found.path,
				add: (each) => found.add(each),
				markdown: (text) => found.markdown(text),
				hasEmojiDate,
			});
	const script = inVault(findScript);
	return [
		block(DATAVIEW, ["dataview"], inVault(findDql)),
		block(DATAVIEW, ["dataviewjs", setting("dataviewJsKeyword", "dataviewjs").toLowerCase()], script),
		inlineQuery(setting("inlineJsQueryPrefix", "$="), script),
		inlineQuery(setting("inlineQueryPrefix", "="), inVault(findDqlExpression)),
		{
			id: "script",
			label: "Script",
			in: "file",
			extension: "js",
			listOnly: true,
			reads: (_path, size) => size <= MAX_SCRIPT_BYTES,
			find: (code, found) => {
				if (WORKS_WITH_NOTES.test(code.text)) script(code, found);
			},
		},
		{
			id: "templater",
			label: "Templater",
			in: "note",
			reads: ({ code }) => code.includes(TEMPLATER_CODE),
			find: findTemplater,
		},
		block({ id: "tasks", label: "Tasks" }, ["tasks"], findTasks),
		block(META_BIND, ["meta-bind"], findMetaBind),
		block(META_BIND, ["meta-bind-button"], findMetaBindButton),
		block(META_BIND, ["meta-bind-js-view"], findMetaBindScriptView),
		{ ...META_BIND, in: "inline", prefix: "INPUT[", find: findMetaBind },
		{ ...META_BIND, in: "inline", prefix: "VIEW[", find: findMetaBind },
		...UNREAD_SOURCES,
	];
}
