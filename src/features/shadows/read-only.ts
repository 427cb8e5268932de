import { InputError } from "../../base/errors";
import { outcome, type Outcome } from "../../base/outcomes";
import { pathKey } from "../../base/paths";
import { type Disposer } from "../../base/registry";
import { type Core } from "../../vault/core";
import { coveringFolder } from "../../vault/protected-folders";
import type { Settings, SettingsSection } from "../../vault/settings";
import { PROTECTED_FOLDERS } from "../../vault/settings-specs";

export const readOnlySettings: SettingsSection<{ folders: string[] }> = {
	key: "readOnly",
	defaults: { folders: [] },
	specs: { folders: PROTECTED_FOLDERS },
	mend: ({ folders }) => ({ folders: folders.filter((folder) => folder.trim() !== "") }),
};

/** Matches the list of read-only folders in the settings file, up to its closing bracket if it has one. */
const FOLDER_LIST = /read-?only[^[}]{0,200}\[((?:"(?:[^"\\\n]|\\.)*"|[^\]])*)(\]?)/gi;
/** Matches the same setting where it is one text and not a list. */
const FOLDER_TEXT = /read-?only\W{0,200}?(?:folders?\W{0,3})?:\s*("(?:[^"\\\n]|\\.)*)("?)/gi;
const FOLDER_ENTRY = /"((?:[^"\\\n]|\\.)+)"|[^\s",][^",\n]*/g;

/**
 * The read-only folders that can still be read from a damaged settings file, and whether the file ends inside their
 * list.
 */
function salvagedFolders(text: string): { folders: string[]; isTruncated: boolean } {
	const texts = [...text.matchAll(FOLDER_TEXT)].map(([all, start, end]) => [all, `${start}"`, end]);
	const lists = [...text.matchAll(FOLDER_LIST), ...texts];
	const entries = lists.flatMap(([, list = ""]) => [...list.matchAll(FOLDER_ENTRY)]);
	const folders = entries.map(([bare, quoted]) => (quoted ?? bare).replace(/^'|'\s*$/g, ""));
	return { folders, isTruncated: lists.some(([, , end]) => !end) };
}

/** The entry of the settings that makes this path read-only, if one does. */
export function readOnlyFolderOf(settings: Settings, path: string): string | undefined {
	const { folders } = settings.get(readOnlySettings);
	const all = settings.damage ? [...folders, ...salvagedFolders(settings.damage.text).folders] : folders;
	return coveringFolder(settings, all, path);
}

export function markReadOnly(settings: Settings, folder: string, isReadOnly: boolean): Promise<void> {
	// Saving the list without the part that cannot be understood would lift what that part protects.
	if (!settings.isUnderstood(readOnlySettings, "folders"))
		throw new InputError(
			"The list of read-only folders cannot be understood. Correct it in the settings first.",
		);
	const others = settings.get(readOnlySettings).folders.filter((other) => pathKey(other) !== pathKey(folder));
	return settings.update(readOnlySettings, { folders: isReadOnly ? [...others, folder] : others });
}

function banBy(folder: string | undefined): Outcome | undefined {
	return folder ? outcome("read-only-folder", { folder }) : undefined;
}

/** This is a feature of its own, so that switching off shadow notes does not lift the protection. */
export function protectReadOnlyFolders({ hooks, settings }: Core): Disposer {
	return hooks.writeBans.add((path) => {
		const { damage } = settings;
		if (damage && !damage.hasFallback && salvagedFolders(damage.text).isTruncated)
			return outcome("maybe-read-only");
		if (!settings.isUnderstood(readOnlySettings, "folders")) return outcome("read-only-unreadable");
		return banBy(readOnlyFolderOf(settings, path));
	});
}
