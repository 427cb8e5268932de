import { outcome, type Outcome } from "../../base/outcomes";
import { isWithinFolder } from "../../base/paths";
import { type Disposer } from "../../base/registry";
import { foldCase } from "../../base/words";
import { settingsSteps } from "../../vault/changes/settings-step";
import { type Core } from "../../vault/core";
import type { Settings, SettingsSection } from "../../vault/settings";

export const readOnlySettings: SettingsSection<{ folders: string[] }> = {
	key: "readOnly",
	defaults: { folders: [] },
	// Someone who edits the file by hand may write a folder such as 2024 as a number.
	mend: ({ folders }) => ({ folders: folders.map(String).filter((folder) => folder.trim() !== "") }),
};

/** Turns a folder that the user typed into a vault path. */
export function cleanFolder(typed: string): string {
	return typed
		.trim()
		.split(/[\\/]/)
		.filter((segment) => segment !== "" && segment !== ".")
		.join("/");
}

/** A key that is the same for all ways of typing one path. */
export function pathKey(typed: string): string {
	return foldCase(cleanFolder(typed));
}

/** Matches the list of read-only folders in the settings file, up to its closing bracket if it has one. */
const FOLDER_LIST = /readOnly[^[}]{0,200}\[((?:"(?:[^"\\\n]|\\.)*"|[^\]])*)(\]?)/g;
const FOLDER_ENTRY = /"((?:[^"\\\n]|\\.)+)"|[^\s",][^",\n]*/g;

/**
 * The read-only folders that can still be read from a damaged settings file, and whether the file ends inside their
 * list.
 */
function salvagedFolders(text: string): { folders: string[]; isTruncated: boolean } {
	const lists = [...text.matchAll(FOLDER_LIST)];
	const entries = lists.flatMap(([, list = ""]) => [...list.matchAll(FOLDER_ENTRY)]);
	const folders = entries.map(([bare, quoted]) => (quoted ?? bare).replace(/^'|'\s*$/g, ""));
	return { folders, isTruncated: lists.some(([, , end]) => !end) };
}

/** The entry of the settings that makes this path read-only, if one does. */
export function readOnlyFolderOf(settings: Settings, path: string): string | undefined {
	const { folders } = settings.get(readOnlySettings);
	const all = settings.damage ? [...folders, ...salvagedFolders(settings.damage.text).folders] : folders;
	return all.find((folder) => {
		// If the settings were saved in a legacy code page, only the part of a name before its first accent is known.
		const [known = "", garbled] = pathKey(folder).split("\uFFFD");
		return garbled === undefined ? isWithinFolder(pathKey(path), known) : pathKey(path).startsWith(known);
	});
}

export function markReadOnly(settings: Settings, folder: string, isReadOnly: boolean): Promise<void> {
	const others = settings.get(readOnlySettings).folders.filter((other) => pathKey(other) !== pathKey(folder));
	return settings.update(readOnlySettings, { folders: isReadOnly ? [...others, folder] : others });
}

function foldersAfterMove(folders: readonly string[], from: string, to: string): { folders?: string[] } {
	const moved = folders.map((folder) =>
		isWithinFolder(pathKey(folder), pathKey(from))
			? [to, ...cleanFolder(folder).split("/").slice(from.split("/").length)].join("/")
			: folder,
	);
	return moved.some((folder, at) => folder !== folders[at]) ? { folders: moved } : {};
}

/** Updates the settings after a folder has moved, so that it and the folders within it stay read-only. */
export async function followFolder(core: Core, from: string, to: string): Promise<void> {
	const { settings, hooks } = core;
	const follow = ({ folders }: { folders: string[] }): { folders?: string[] } =>
		foldersAfterMove(folders, from, to);
	const { folders: moved } = follow(settings.get(readOnlySettings));
	if (!moved) return;
	// This run may have to wait for others, so a temporary ban protects the folder from them.
	const liftBan = hooks.writeBans.add((path) =>
		banBy(moved.find((folder) => isWithinFolder(pathKey(path), pathKey(folder)))),
	);
	const job = {
		title: `Keep “${to}” read-only`,
		steps: settingsSteps(settings, readOnlySettings, follow),
		automatic: true,
	};
	const report = await core.run(job, { byUser: true }).catch(() => undefined);
	liftBan();
	// Protection matters more than the history, so the setting is saved directly if the run failed.
	if (!report || report.skipped.length > 0)
		await settings.update(readOnlySettings, follow(settings.get(readOnlySettings)));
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
		return banBy(readOnlyFolderOf(settings, path));
	});
}
