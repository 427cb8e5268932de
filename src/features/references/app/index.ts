import { foldCase } from "../../../base/words";
import type { ReferenceSource } from "../../../domain/references/source";
import type { Core } from "../../../vault/core";
import { findAdmonition } from "./admonitions";
import { findBase } from "./base";
import { findBoard } from "./kanban";
import { PLUGIN_SETTINGS } from "./plugin-settings";
import { propertyTypesFinder } from "./property-types";
import { findSavedSearches, findSearch } from "./search";

/** The sources for Obsidian's own languages and files, for boards and admonitions, and for other plugins' settings. */
export function appSources(core: Core): ReferenceSource[] {
	const { index, platform } = core;
	const config = (name: string): { in: "config"; path: string } => ({
		in: "config",
		path: `${platform.configDir}/${name}`,
	});
	const isInUse = (name: string): boolean => {
		const wanted = foldCase(name);
		return (
			index.notesWhere(({ properties = {} }) =>
				Object.keys(properties).some((key) => foldCase(key) === wanted),
			).length > 0
		);
	};
	return [
		{ id: "base", label: "Base", in: "file", extension: "base", find: findBase },
		{ id: "base", label: "Base", in: "block", reads: (language) => language === "base", find: findBase },
		{
			id: "search",
			label: "Search",
			in: "block",
			reads: (language) => language === "query",
			find: findSearch,
		},
		{ id: "bookmarks", label: "Bookmarks", ...config("bookmarks.json"), find: findSavedSearches },
		{ id: "graph", label: "Graph", ...config("graph.json"), find: findSavedSearches },
		{
			id: "property-types",
			label: "Property types",
			...config("types.json"),
			find: propertyTypesFinder(isInUse),
		},
		{ id: "kanban", label: "Kanban", in: "note", reads: ({ kind }) => kind === "board", find: findBoard },
		{
			id: "admonition",
			label: "Admonition",
			in: "block",
			reads: (language) => language.startsWith("ad-"),
			find: findAdmonition,
		},
		...PLUGIN_SETTINGS.map(({ plugin, ...source }) => ({
			...source,
			...config(`plugins/${plugin}/data.json`),
			listOnly: true,
		})),
	];
}
