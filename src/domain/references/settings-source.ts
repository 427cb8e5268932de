import { cleanPath, isNotePath } from "../../base/paths";
import { getOwn } from "../../base/values";
import { type DataNode, jsonTree } from "../../syntax/data-tree";
import type { Passage } from "../../syntax/passage";
import { settingEdits } from "../../vault/changes/settings-step";
import type { Core } from "../../vault/core";
import { afterMoves } from "../../vault/moves";
import { isKeyFor, type SettingsSection, specOf } from "../../vault/settings-section";
import { findFolder } from "../../vault/typed-paths";
import { addField, addPath, entriesOf, fieldNamed, LINES, partsOf } from "./data-names";
import type { Place, Replacement } from "./reference";
import { type Found, readOrList, type ReferenceSource } from "./source";

/** The settings file, as a source of references reads it. */
export class SettingsFile {
	private readonly root: DataNode | undefined;

	constructor(private readonly json: Passage) {
		this.root = jsonTree(json);
	}

	/** The value that is in force for a setting, under whichever spelling of its name. */
	node(section: SettingsSection, name: string): DataNode | undefined {
		const under = (parent: DataNode | undefined, wanted: string): DataNode[] => {
			const all = parent?.children.filter(({ key }) => key && isKeyFor(key.text, wanted)) ?? [];
			return all.sort((a, b) => Number(a.key?.text === wanted) - Number(b.key?.text === wanted));
		};
		const sections = under(this.root, section.key);
		const last = sections.at(-1);
		if (last && last.kind !== "map") return Object.keys(section.defaults).length === 1 ? last : undefined;
		return sections.flatMap((each) => under(each, name)).at(-1);
	}

	/** The place of a setting that has its default and is not in the file. To rewrite it is to store it at `path`. */
	unstored(path: readonly string[], wrap = (name: string): unknown => name): UnstoredPlace {
		const { json } = this;
		const rewrite = (name: string): Replacement => settingEdits(json.text, path, wrap(name));
		return { passage: json, span: { from: 0, to: 0 }, role: "setting", rewrite };
	}
}

interface UnstoredPlace extends Place {
	role: "setting";
	rewrite: (name: string) => Replacement;
}

/** A source for the references in Tagsmith's settings. */
export function settingsSource(
	{ settings }: Core,
	find: (file: SettingsFile, found: Found) => void,
): ReferenceSource {
	return {
		in: "config",
		id: "settings",
		label: "Tagsmith's settings",
		path: settings.path,
		followsMoves: true,
		find: (json, found) => readOrList(json, found, "invalid-json", () => find(new SettingsFile(json), found)),
	};
}

/** An entry that protects several folders, because it names none as a whole, must go on protecting each of them. */
function protectedParts({ platform, settings }: Core, entry: Passage): Passage[] {
	const place = afterMoves(entry.text, settings.pendingMoves) ?? entry.text;
	return /[,;]/.test(entry.text) && findFolder(platform, place) === undefined
		? partsOf(entry, /[^,;]+/g)
		: [entry];
}

function findInSetting(
	core: Core,
	file: SettingsFile,
	found: Found,
	section: SettingsSection,
	name: string,
): void {
	const { names, protects } = specOf(section, name);
	if (!names) return;
	const node = file.node(section, name);
	const keys = node?.children.flatMap(({ key }) => key ?? []) ?? [];
	for (const key of keys) {
		// A map cannot have two entries for one folder.
		const rewrite = (path: string): Replacement =>
			keys.some((other) => other !== key && cleanPath(other.text) === path) ? undefined : path;
		addPath(found, key, { form: "folder", role: "setting", rewrite });
	}
	const entries = keys.length > 0 ? [] : entriesOf(node, LINES).map(({ passage }) => passage);
	for (const entry of protects ? entries.flatMap((each) => protectedParts(core, each)) : entries) {
		// A list of folders to leave alone may name a single note.
		const form = isNotePath(entry.text) || names === "note" ? "note" : "folder";
		if (names === "field") addField(found, entry);
		else addPath(found, entry, { form, role: "setting" });
	}
	const fallback = getOwn({ ...section.defaults }, name);
	if (entries.length > 0 || typeof fallback !== "string" || fallback === "") return;
	const place = file.unstored([section.key, name]);
	if (names === "field") found.add({ ...place, kind: "field", name: fieldNamed(fallback) });
	else found.add({ ...place, kind: "path", name: fallback, form: names });
}

/** The source for every setting whose section declares what it `names`. */
export function declaredSettingsSource(core: Core): ReferenceSource {
	return settingsSource(core, (file, found) => {
		for (const { section } of core.settings.declared)
			for (const name of Object.keys(section.defaults)) findInSetting(core, file, found, section, name);
	});
}
