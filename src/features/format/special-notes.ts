import type { SpecialKind } from "../../base/outcomes/format";
import { cleanPath, isWithinTypedFolder } from "../../base/paths";
import { readConfigFile } from "../../vault/config-files";
import type { Core } from "../../vault/core";

/** The template folders in the settings of Templater and of the core Templates plugin. The vault's root is none. */
export async function readTemplateFolders({ platform }: Core): Promise<string[]> {
	const templater = await readConfigFile(platform, "plugins/templater-obsidian/data.json");
	const templates = await readConfigFile(platform, "templates.json");
	return [templater.templates_folder, templates.folder]
		.map((folder) => (typeof folder === "string" ? cleanPath(folder) : ""))
		.filter(Boolean);
}

/** What a note is, if that keeps it from being formatted. */
export function specialKindOf(
	{ index, hooks }: Core,
	path: string,
	templateFolders: readonly string[],
): SpecialKind | undefined {
	const kind = index.record(path)?.kind ?? "ordinary";
	if (kind !== "ordinary") return kind;
	if (templateFolders.some((folder) => isWithinTypedFolder(path, folder))) return "template";
	return hooks.managedNotes.first((kindOf) => kindOf(path));
}
