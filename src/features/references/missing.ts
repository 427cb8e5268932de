import { type Control, forEachPaced } from "../../base/pacing";
import { cleanPath, pathKey } from "../../base/paths";
import { addToList } from "../../base/values";
import { compareText, foldCase } from "../../base/words";
import { ReferenceFinder, type Sourced } from "../../domain/references/finder";
import { type NamedReference, spanOf, UNKNOWN } from "../../domain/references/reference";
import { canonicalKey } from "../../syntax/fields";
import { Lines } from "../../syntax/markdown/lines";
import { tagKey } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import type { Check, Finding } from "../../vault/hooks";
import { findFolder, findTypedFile } from "../../vault/typed-paths";

/** A name that a template or a script completes. */
const PLACEHOLDER = new RegExp(`${UNKNOWN}|\\{\\{|<%`);
/** Obsidian knows these properties even if no note has them. */
const BUILT_IN_FIELDS = ["tags", "aliases", "cssclasses"];

/** Tags, fields and paths are kept in one set, each under a prefix. */
const FIELD = "field ";

/** The same for all names by which some language finds one field. */
function fieldKey(key: string): string {
	return FIELD + (canonicalKey(key) || foldCase(key));
}

/** The keys of a tag and its parents. */
function tagKeys(name: string): string[] {
	const segments = tagKey(name).split("/");
	return segments.map((_, at) => `tag ${segments.slice(0, at + 1).join("/")}`);
}

/** The keys of the tags and fields that the notes have. */
async function namesInNotes({ index, platform }: Core, control: Control): Promise<Set<string>> {
	const fields = new Set(BUILT_IN_FIELDS);
	const visit = (path: string): void => {
		const record = index.record(path);
		if (!record) return;
		for (const key of Object.keys(index.fieldsOf(path))) fields.add(key);
		for (const { key } of record.fields) fields.add(key);
		for (const block of record.blockFields ?? [])
			for (const key of Object.keys(block.values)) fields.add(key);
	};
	await forEachPaced(platform, index.filePaths(), visit, { signal: control.signal });
	await index.catchUp(platform);
	const tags = [index.writtenTags, index.tags].flatMap((table) => table.list());
	// A key with a dot in it is read as a path by some languages.
	const starts = [...fields].flatMap((key) => [key, key.split(".")[0] ?? key]);
	return new Set([...starts.map(fieldKey), ...tags.flatMap(({ name }) => tagKeys(name))]);
}

/** What a reference needs to exist, and the sentence for when it does not. Undefined if that cannot be judged. */
function needOf(core: Core, reference: NamedReference): { key: string; message: string } | undefined {
	switch (reference.kind) {
		case "tag": {
			const name = reference.name.replace(/\/$/, "");
			if (reference.partial || PLACEHOLDER.test(name)) return undefined;
			return { key: `tag ${tagKey(core.index.meaningOf(name))}`, message: `No note has the tag #${name}.` };
		}
		case "field": {
			// A later key may be a member of a date or a link, which no note spells out.
			const [key, second] = reference.name.keys;
			if (key === undefined || second !== undefined || PLACEHOLDER.test(key)) return undefined;
			return { key: fieldKey(key), message: `No note has the field “${key}”.` };
		}
		case "path": {
			const { name, form } = reference;
			if (form === "link" || cleanPath(name) === "" || PLACEHOLDER.test(name)) return undefined;
			if (form !== "note" && findFolder(core.platform, name) !== undefined) return undefined;
			if (form !== "folder" && findTypedFile(core.index, name) !== undefined) return undefined;
			return { key: `path ${pathKey(name)}`, message: `There is no ${form ?? "folder or note"} “${name}”.` };
		}
		default:
			return undefined;
	}
}

/** The names that exist without being in a note: tags in cards, and the fields that classes and presets define. */
function namesGivenBy({ reference, source }: Sourced): string[] {
	if (reference.kind === "tag" && reference.role === "text") return tagKeys(reference.name);
	const defines = reference.kind === "field" && reference.role === "setting" && source.followsMoves;
	return defines ? reference.name.keys.slice(0, 1).map(fieldKey) : [];
}

/** A search finds a field by any part of its name. */
function isPartOfField(key: string, existing: ReadonlySet<string>): boolean {
	const part = key.slice(FIELD.length);
	return [...existing].some((other) => other.startsWith(FIELD) && other.includes(part, FIELD.length));
}

async function findMissing(core: Core, control: Control): Promise<Finding[]> {
	const finder = await ReferenceFinder.of(core);
	const existing = await namesInNotes(core, control);
	const needs = new Map<string, { path: string; line: number; message: string }[]>();
	const visit = (path: string, text = ""): void => {
		let lines: Lines | undefined;
		for (const found of finder.find({ path, text }).references) {
			const { reference } = found;
			for (const key of namesGivenBy(found)) existing.add(key);
			if (reference.kind === "possible" || reference.role) continue;
			// Invalid frontmatter hides the note's own fields, and has a finding already.
			if (reference.kind === "field" && core.index.record(path)?.invalidFrontmatter) continue;
			const need = needOf(core, reference);
			if (!need || existing.has(need.key)) continue;
			if (reference.kind === "field" && reference.partial && isPartOfField(need.key, existing)) continue;
			const line = (lines ??= new Lines(text)).lineAt(reference.passage.locate(spanOf(reference)).from) + 1;
			addToList(needs, need.key, { path, line, message: need.message });
		}
	};
	await finder.read(await finder.paths(control), visit, control);
	return [...needs]
		.filter(([key]) => !existing.has(key))
		.sort(([a], [b]) => compareText(a, b))
		.map(([, uses]) => {
			uses.sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
			const places = new Map(uses.map(({ path, line }) => [`${line} ${path}`, { path, line }]));
			return { message: uses[0]?.message ?? "", places: [...places.values()] };
		});
}

/** Lists each tag, field and folder that is referred to and does not exist, once, with all the places that name it. */
export function missingReferencesCheck(core: Core): Check {
	return {
		id: "missing-references",
		title: "References to tags, fields and folders that do not exist",
		run: (control) => findMissing(core, control),
	};
}
