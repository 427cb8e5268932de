import { fieldValue } from "../../domain/fields/values";
import { addField, entriesOf, fieldNamed } from "../../domain/references/data-names";
import type { Literal, Replacement } from "../../domain/references/reference";
import { type SettingsFile, settingsSource } from "../../domain/references/settings-source";
import type { Found, ReferenceSource } from "../../domain/references/source";
import { childOf, type DataNode, mapsOf, textOf } from "../../syntax/data-tree";
import type { Passage, PassageEdit } from "../../syntax/passage";
import type { Core } from "../../vault/core";
import { statusSetOf } from "./changes";
import { type Status, STATUS_SETTINGS } from "./statuses";

function whole(passage: Passage, insert: string): PassageEdit {
	return { passage, from: 0, to: passage.text.length, insert };
}

/** The names that the settings spell out, by the id of their status. Those of built-in templates are not among them. */
function storedNames(file: SettingsFile): Map<string, Passage> {
	const named = (list: DataNode | undefined, prefix: string): [string, Passage][] =>
		mapsOf(list)
			.flatMap((status) => entriesOf(childOf(status, "name")))
			.map(({ passage }) => [prefix + passage.text, passage]);
	const inTemplates = mapsOf(file.node(STATUS_SETTINGS, "templates")).flatMap((template) =>
		named(childOf(template, "statuses"), `${textOf(childOf(template, "id"))}:`),
	);
	return new Map([...inTemplates, ...named(file.node(STATUS_SETTINGS, "custom"), "")]);
}

function findStatuses(core: Core, file: SettingsFile, found: Found): void {
	const set = statusSetOf(core);
	const names = storedNames(file);
	const mappings = mapsOf(file.node(STATUS_SETTINGS, "otherKeys"));
	for (const mapping of mappings)
		for (const { passage } of entriesOf(childOf(mapping, "keys"))) addField(found, passage);

	const isInNotes = (value: string): boolean =>
		core.index.notesWhere((_, path) =>
			set.keys.some((key) => set.itemsOf(fieldValue(core.index, path, key)).includes(value)),
		).length > 0;

	/** `spelling` is how notes write the status: as its id, or as its bare name. */
	function renaming(
		{ id, name }: Status,
		spelling: string,
		value: Literal,
		newNameOf: (old: string) => unknown,
	): Replacement {
		// A status that is merged into another stays defined, and the user may still choose it.
		if (set.isDefined(value) && newNameOf(String(value)) === undefined) return [];
		const [place, prefix] = [names.get(id), id.slice(0, -name.length)];
		const newId = spelling === id ? String(value) : prefix + String(value);
		const other = spelling === id ? name : id;
		const strandsNotes =
			other !== spelling && set.of(other).id === id && newNameOf(other) === undefined && isInNotes(other);
		if (!place || !newId.startsWith(prefix) || strandsNotes) return undefined;
		// Both spellings lead to one place, which is rewritten once.
		if (spelling !== id && newNameOf(id) !== undefined) return [];
		const inMappings = mappings.flatMap((mapping) => entriesOf(childOf(mapping, "id")));
		return [
			whole(place, newId.slice(prefix.length)),
			...inMappings.flatMap(({ passage }) => (passage.text === id ? whole(passage, newId) : [])),
		];
	}

	const templates = entriesOf(file.node(STATUS_SETTINGS, "enabledTemplates"));
	for (const status of set.all) {
		const inUse = templates.find(({ passage }) => status.id.startsWith(`${passage.text}:`));
		const stored = names.get(status.id) ?? inUse?.passage;
		const place = stored ? { passage: stored } : file.unstored([]);
		const spellings = new Set([status.id, status.name].filter((each) => set.of(each).id === status.id));
		for (const key of set.keysOf(status)) {
			for (const name of spellings) {
				found.add({
					...place,
					kind: "value",
					field: fieldNamed(key),
					name,
					role: "setting",
					rewrite: (value, { newNameOf }) => renaming(status, name, value, newNameOf),
				});
			}
		}
	}
}

/** The statuses are values of their keys. The status key itself is declared by its section. */
export function statusSource(core: Core): ReferenceSource {
	return settingsSource(core, (file, found) => findStatuses(core, file, found));
}
