import { causeOf } from "../../base/errors";
import { folderOf, isNotePath, isWithinTypedFolder, noteNameOf } from "../../base/paths";
import { disposeAll, type Disposer } from "../../base/registry";
import { isRecord, itemsOf } from "../../base/values";
import { foldCase } from "../../base/words";
import { parseSource, sourceTest } from "../../domain/dataview-source";
import { type FieldDefinition, firstOfEachName } from "../../domain/fields/definition";
import { readPagesQuery } from "../../domain/fields/pages-query";
import { valueText } from "../../domain/fields/values";
import { keysNamed } from "../../syntax/fields/keys";
import { scanNote } from "../../syntax/markdown/scan";
import { tagKey } from "../../syntax/tag-name";
import { readConfigFile } from "../../vault/config-files";
import type { Core } from "../../vault/core";
import { classNamesOf, type FileClass, readClass } from "./class-file";
import { FIELD_SETTINGS, type FieldSettings } from "./settings";
import { definitionTree } from "./stored-fields";

/** The vault's class files, kept current, and which of them apply to a note. */
export class Classes {
	private readonly byPath = new Map<string, FileClass>();
	/** Class files to read again. Undefined when the folder has to be listed first. */
	private stale: Set<string> | undefined;
	private loading: Promise<void> = Promise.resolve();
	private bookmarkGroups = new Map<string, Set<string>>();
	private queries:
		{ revision: number; tests: { name: string; test: (path: string) => boolean }[] } | undefined;
	/** The last result of `fieldsFor`, which a table asks for once for each cell of a row. */
	private lastFields: { path: string; revision: number; fields: FieldDefinition[] } | undefined;
	private presetTree: FieldDefinition[] | undefined;

	constructor(readonly core: Core) {}

	get settings(): Readonly<FieldSettings> {
		return this.core.settings.get(FIELD_SETTINGS);
	}

	get presets(): FieldDefinition[] {
		return (this.presetTree ??= definitionTree(this.settings.presets));
	}

	/** Follows the settings and the index, and offers the definitions to every feature. */
	install(): Disposer {
		const { hooks, index, settings } = this.core;
		void this.load();
		return disposeAll(
			hooks.fieldDefinitions.add((path) => [...this.fieldsFor(path), ...this.presets]),
			hooks.preparations.add(() => this.load()),
			settings.onChange((key) => {
				if (key !== undefined && key !== FIELD_SETTINGS.key) return;
				this.stale = this.presetTree = this.queries = this.lastFields = undefined;
				void this.load();
			}),
			index.onChange((path) => {
				if (path !== undefined && this.isClassFile(path)) this.stale?.add(path);
				if (this.stale?.size !== 0) void this.load();
			}),
		);
	}

	/** Resolves when the classes are as the index has them. Reads nothing before the index is complete. */
	load(): Promise<void> {
		return (this.loading = this.loading.then(() => this.readStale()));
	}

	isClassFile(path: string): boolean {
		const { classFolder } = this.settings;
		return classFolder !== "" && isNotePath(path) && isWithinTypedFolder(path, classFolder);
	}

	all(): FileClass[] {
		return [...this.byPath.values()];
	}

	at(path: string): FileClass | undefined {
		return this.byPath.get(path);
	}

	/** Finds a class by its name or its note's path. Failing that, it tries any letter case, and then the note's name. */
	named(name: string): FileClass | undefined {
		const exact = this.at(`${this.settings.classFolder}/${name}.md`) ?? this.at(`${name}.md`);
		if (exact || name === "") return exact;
		const [all, key] = [this.all(), tagKey(name)];
		return (
			all.find((each) => tagKey(each.name) === key) ??
			all.find((each) => tagKey(noteNameOf(each.path)) === key)
		);
	}

	/** The class, then its parent and so on, until one would repeat. */
	ancestry(start: FileClass): FileClass[] {
		const chain = new Set<FileClass>();
		for (let each: FileClass | undefined = start; each && !chain.has(each); each = this.named(each.parent))
			chain.add(each);
		return [...chain];
	}

	/** The names in a note's class key. */
	namedBy(path: string): string[] {
		return classNamesOf(this.classKeyOf(path));
	}

	/** The value of a note's class key, in any letter case. */
	classKeyOf(path: string): unknown {
		const fields = this.core.index.fieldsOf(path);
		const [key] = keysNamed(fields, this.settings.classKey);
		return key === undefined ? undefined : fields[key];
	}

	/** The classes bound by key, tag, folder, bookmark group and query, in that order; else the global class. */
	boundTo(path: string): FileClass[] {
		const { foldersWithoutClasses, globalClass } = this.settings;
		const isIn = (folder: string): boolean =>
			folder === "" ? folderOf(path) === "" : isWithinTypedFolder(path, folder);
		if (this.byPath.size === 0 || this.isClassFile(path) || foldersWithoutClasses.some(isIn)) return [];
		const all = this.all();
		const tags = new Set(this.core.index.tagsOf(path).map(tagKey));
		const bound = new Set([
			...this.namedBy(path).flatMap((name) => this.named(name) ?? []),
			...all.filter((each) => each.tags.some((tag) => tags.has(tag))),
			...all.filter((each) => each.folders.some(isIn)),
			...all.filter((each) => each.bookmarkGroups.some((group) => this.bookmarkGroups.get(group)?.has(path))),
			...this.queryTests().flatMap(({ name, test }) => (test(path) ? (this.named(name) ?? []) : [])),
		]);
		return bound.size > 0 ? [...bound] : [this.named(globalClass) ?? []].flat();
	}

	/** A class's own and inherited fields. The nearest definition of a name wins, and `excludes` also applies to all ancestors. */
	fieldsOf(fileClass: FileClass): FieldDefinition[] {
		const excluded = new Set<string>();
		const all = this.ancestry(fileClass).flatMap(({ excludes, fields }) => {
			for (const name of excludes) excluded.add(foldCase(name));
			return fields.filter(({ name }) => !excluded.has(foldCase(name)));
		});
		return firstOfEachName(all);
	}

	/** What a note's classes define. */
	fieldsFor(path: string): FieldDefinition[] {
		const { revision } = this.core.index;
		if (this.lastFields?.path !== path || this.lastFields.revision !== revision) {
			const fields = firstOfEachName(this.boundTo(path).flatMap((each) => this.fieldsOf(each)));
			this.lastFields = { path, revision, fields };
		}
		return this.lastFields.fields;
	}

	private queryTests(): { name: string; test: (path: string) => boolean }[] {
		const { index } = this.core;
		if (this.queries?.revision === index.revision) return this.queries.tests;
		const tests = this.settings.classQueries.flatMap(({ query, fileClassName }) => {
			try {
				const { source } = readPagesQuery(valueText(query).trim());
				return { name: valueText(fileClassName), test: sourceTest(index, parseSource(source)) };
			} catch {
				// The vault check reports a query that cannot be read.
				return [];
			}
		});
		this.queries = { revision: index.revision, tests };
		return tests;
	}

	private async readStale(): Promise<void> {
		const { index, platform } = this.core;
		if (!index.isComplete) return;
		const { classFolder } = this.settings;
		const listed = (): string[] =>
			classFolder ? index.filePaths().filter((path) => this.isClassFile(path)) : [];
		const paths = [...(this.stale ?? new Set([...this.byPath.keys(), ...listed()]))].sort();
		this.stale = new Set();
		for (const path of paths) {
			const name = path.split("/").slice(classFolder.split("/").length).join("/").slice(0, -3);
			try {
				const text = this.isClassFile(path) && index.stat(path) ? await platform.files.read(path) : undefined;
				if (text === undefined) this.byPath.delete(path);
				else this.byPath.set(path, readClass(name, path, scanNote(text)));
			} catch (error) {
				this.byPath.set(path, {
					...readClass(name, path, scanNote("")),
					faults: [{ message: causeOf(error) }],
				});
			}
		}
		if (this.all().some((each) => each.bookmarkGroups.length > 0))
			this.bookmarkGroups = bookmarkGroupsOf(await readConfigFile(platform, "bookmarks.json"));
		this.lastFields = undefined;
	}
}

/** The files directly in each group. Nested groups are named `a/b`, and the top level `/`. */
function bookmarkGroupsOf(
	group: Record<string, unknown>,
	name = "",
	groups = new Map<string, Set<string>>(),
): Map<string, Set<string>> {
	const items = itemsOf(group.items).filter(isRecord);
	groups.set(name || "/", new Set(items.map(({ path }) => valueText(path))));
	for (const item of items)
		if (item.type === "group") bookmarkGroupsOf(item, (name && `${name}/`) + valueText(item.title), groups);
	return groups;
}
