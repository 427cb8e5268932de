import { isRecord, itemsOf } from "../../base/values";
import { valueText } from "../../domain/fields/values";
import type { FieldSettings } from "./settings";
import { definitionFrom, idOf, namesOf, parentIdOf } from "./stored-fields";

/** Metadata Menu's settings as Tagsmith's. Presets and lists that are already here stay. */
export function fromMetadataMenu(data: Record<string, unknown>, now: FieldSettings): Partial<FieldSettings> {
	const keyOf = (stored: Record<string, unknown>): string =>
		`${parentIdOf(stored)} ${valueText(stored.name)}`;
	const known = new Set(now.presets.filter(isRecord).map(keyOf));
	const presets = itemsOf(data.presetFields)
		.filter(isRecord)
		.filter((stored) => !known.has(keyOf(stored)))
		.map((stored) => {
			const { type, options } = definitionFrom(stored);
			return { ...stored, id: idOf(stored), type, options };
		});
	const queries = itemsOf(data.fileClassQueries)
		.filter(isRecord)
		.filter(({ query }) => !now.classQueries.some((other) => other.query === query));
	const joined = (own: string[], more: unknown): string[] => [...new Set([...own, ...namesOf(more)])];
	return {
		presets: [...now.presets, ...presets],
		classQueries: [...now.classQueries, ...queries],
		classFolder: valueText(data.classFilesPath) || now.classFolder,
		classKey: valueText(data.fileClassAlias) || now.classKey,
		globalClass: valueText(data.globalFileClass) || now.globalClass,
		hiddenFields: joined(now.hiddenFields, data.globallyIgnoredFields),
		foldersWithoutClasses: joined(now.foldersWithoutClasses, data.fileClassExcludedFolders),
		showInMenus:
			typeof data.displayFieldsInContextMenu === "boolean"
				? data.displayFieldsInContextMenu
				: now.showInMenus,
	};
}
