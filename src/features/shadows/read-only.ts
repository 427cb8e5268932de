import { outcome, type Outcome } from "../../base/outcomes";
import { isWithinFolder } from "../../base/paths";
import { foldCase } from "../../base/words";
import { settingsSteps } from "../../vault/changes/settings-step";
import type { Core, CoreFeature } from "../../vault/core";
import type { Settings, SettingsSection } from "../../vault/settings";

export const readOnlySettings: SettingsSection<{ folders: string[] }> = {
	key: "readOnly",
	defaults: { folders: [] },
	// A folder named for a year is a number to whoever edits the file by hand.
	mend: ({ folders }) => ({ folders: folders.map(String).filter((folder) => folder.trim() !== "") }),
};

/** A folder as typed, in the vault's form. */
export function cleanFolder(typed: string): string {
	return typed
		.trim()
		.split(/[\\/]/)
		.filter((segment) => segment !== "" && segment !== ".")
		.join("/");
}

/** Equal for all ways of typing one path. */
export function pathKey(typed: string): string {
	return foldCase(cleanFolder(typed));
}

/** A list of marks, up to the bracket that closes it if there is one. */
const MARK_LIST = /readOnly[^[}]{0,200}\[((?:"(?:[^"\\\n]|\\.)*"|[^\]])*)(\]?)/g;
const MARK = /"((?:[^"\\\n]|\\.)+)"|[^\s",][^",\n]*/g;

/** The marks that a damaged settings file still shows, and whether it breaks off among them. */
function salvagedMarks(text: string): { folders: string[]; isCut: boolean } {
	const lists = [...text.matchAll(MARK_LIST)];
	const marks = lists.flatMap(([, list = ""]) => [...list.matchAll(MARK)]);
	const folders = marks.map(([bare, quoted]) => (quoted ?? bare).replace(/^'|'\s*$/g, ""));
	return { folders, isCut: lists.some(([, , end]) => !end) };
}

/** The entry of the settings that makes this path read-only, if one does. */
export function readOnlyFolderOf(settings: Settings, path: string): string | undefined {
	const { folders } = settings.get(readOnlySettings);
	const all = settings.damage ? [...folders, ...salvagedMarks(settings.damage.text).folders] : folders;
	return all.find((folder) => {
		// Of a mark in a legacy code page, only what comes before the first accent is known.
		const [known = "", garbled] = pathKey(folder).split("\uFFFD");
		return garbled === undefined ? isWithinFolder(pathKey(path), known) : pathKey(path).startsWith(known);
	});
}

export function markReadOnly(settings: Settings, folder: string, isReadOnly: boolean): Promise<void> {
	const others = settings.get(readOnlySettings).folders.filter((other) => pathKey(other) !== pathKey(folder));
	return settings.update(readOnlySettings, { folders: isReadOnly ? [...others, folder] : others });
}

function marksAfterMove(folders: readonly string[], from: string, to: string): { folders?: string[] } {
	const moved = folders.map((folder) =>
		isWithinFolder(pathKey(folder), pathKey(from))
			? [to, ...cleanFolder(folder).split("/").slice(from.split("/").length)].join("/")
			: folder,
	);
	return moved.some((folder, at) => folder !== folders[at]) ? { folders: moved } : {};
}

/** Keeps the marks on a folder that has moved, and on those within it. */
export async function followFolder(core: Core, from: string, to: string): Promise<void> {
	const { settings, hooks } = core;
	const follow = ({ folders }: { folders: string[] }): { folders?: string[] } =>
		marksAfterMove(folders, from, to);
	const { folders: moved } = follow(settings.get(readOnlySettings));
	if (!moved) return;
	// The run may have to wait for others, and the folder must be safe from them.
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
	// Protection comes before the history, so it is saved directly if the run could not be made.
	if (!report || report.skipped.length > 0)
		await settings.update(readOnlySettings, follow(settings.get(readOnlySettings)));
}

function banBy(folder: string | undefined): Outcome | undefined {
	return folder ? outcome("read-only-folder", { folder }) : undefined;
}

/** Apart from shadow notes, so that switching those off does not lift the protection. */
export const readOnlyFolders: CoreFeature = {
	id: "read-only",
	install: ({ hooks, settings }) =>
		hooks.writeBans.add((path) => {
			const { damage } = settings;
			if (damage && !damage.hasFallback && salvagedMarks(damage.text).isCut)
				return outcome("maybe-read-only");
			return banBy(readOnlyFolderOf(settings, path));
		}),
};
