import type { App, EventRef, Events, TFile } from "obsidian";
import { hasMethods, otherPlugin, presentIf, type Internal } from "./internal";

interface ListItem {
	tags: Set<string>;
	fields: Map<string, unknown[]>;
}

interface PageData {
	tags: Set<string>;
	fields: Map<string, unknown>;
	lists: ListItem[];
}

interface Page extends PageData {
	/** The page's tags, including the parents of nested tags. */
	fullTags(): Set<string>;
}

interface TagMap {
	set(path: string, tags: Set<string>): unknown;
}

interface Dataview {
	index: { pages: Map<string, Page>; tags: TagMap; etags: TagMap; touch(): void };
	/** `literal` reads dates, durations and links out of a plain value, as for frontmatter. */
	api: { literal(value: unknown): unknown };
}

export interface PageExtension {
	tags: readonly string[];
	searchTags: readonly string[];
	fields: readonly (readonly [string, unknown])[];
	/** What the tags of a list item mean: other tags, and fields. */
	ofItem(tags: readonly string[]): { tags: string[]; fields: Record<string, unknown> };
}

function pluginOf(app: App): Partial<Dataview> | null {
	return otherPlugin<Dataview>(app, "dataview");
}

function isUsable(plugin: Partial<Dataview> | null): plugin is Dataview {
	const index = plugin?.index;
	return (
		hasMethods(index, "touch") &&
		index.pages instanceof Map &&
		hasMethods(index.tags, "set") &&
		hasMethods(index.etags, "set") &&
		hasMethods(plugin?.api, "literal")
	);
}

function isPage(page: Page | undefined): page is Page {
	return hasMethods(page, "fullTags") && hasFacts(page) && Array.isArray(page.lists);
}

function hasFacts({ tags, fields }: Omit<PageData, "lists">): boolean {
	return tags instanceof Set && fields instanceof Map;
}

function extendedItem(item: ListItem, extension: PageExtension): ListItem {
	if (!hasFacts(item) || item.tags.size === 0) return item;
	const { tags, fields } = extension.ofItem([...item.tags]);
	const typed = Object.entries(fields).map(([key, value]): [string, unknown[]] => [key, [value].flat()]);
	return Object.assign(Object.create(Object.getPrototypeOf(item) as object) as ListItem, item, {
		tags: new Set([...item.tags, ...tags]),
		fields: new Map([...typed, ...item.fields]),
	});
}

export const dataviewIndex: Internal = {
	name: "Dataview's index.pages, tags, etags and touch, and api.literal",
	check(app) {
		const plugin = pluginOf(app);
		if (!plugin) return "unchecked";
		if (!isUsable(plugin)) return "missing";
		const [page] = plugin.index.pages.values();
		return presentIf(!page || isPage(page));
	},
};

/**
 * Adds to the pages that Dataview holds in memory. A page shares its set of tags and its map of fields with the data
 * that Dataview stores afterwards, so they are replaced by copies and never changed.
 */
export class DataviewPages {
	private readonly originals = new WeakMap<Page, PageData>();

	constructor(private readonly app: App) {}

	isAvailable(): boolean {
		return isUsable(pluginOf(this.app));
	}

	paths(): string[] {
		const plugin = pluginOf(this.app);
		return isUsable(plugin) ? [...plugin.index.pages.keys()] : [];
	}

	/** Calls `listener` for each page that Dataview has loaded or moved. */
	onLoad(listener: (path: string) => void): EventRef {
		const events: Events = this.app.metadataCache;
		return events.on("dataview:metadata-change", (_kind, file) => {
			const path = (file as TFile | undefined)?.path;
			if (path) listener(path);
		});
	}

	/** Replaces any earlier extension of the page. Undefined gives it back its own data. */
	extend(path: string, extension: PageExtension | undefined): void {
		const plugin = pluginOf(this.app);
		if (!isUsable(plugin)) return;
		const { index, api } = plugin;
		const page = index.pages.get(path);
		if (!isPage(page) || !(extension ?? this.originals.has(page))) return;
		const original = this.originals.get(page) ?? { tags: page.tags, fields: page.fields, lists: page.lists };
		if (extension) {
			const fields = new Map(original.fields);
			for (const [key, value] of extension.fields) fields.set(key, api.literal(value));
			this.originals.set(page, original);
			Object.assign(page, {
				fields,
				tags: new Set([...original.tags, ...extension.tags]),
				lists: original.lists.map((item) => extendedItem(item, extension)),
			});
		} else {
			this.originals.delete(page);
			Object.assign(page, original);
		}
		index.tags.set(path, new Set([...page.fullTags(), ...(extension?.searchTags ?? [])]));
		index.etags.set(path, page.tags);
		index.touch();
	}

	restoreAll(): void {
		const plugin = pluginOf(this.app);
		if (!isUsable(plugin)) return;
		for (const [path, page] of plugin.index.pages) if (this.originals.has(page)) this.extend(path, undefined);
	}
}
