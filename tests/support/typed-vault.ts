import { createApi } from "../../src/api";
import { openCore } from "../../src/node/platform/open-core";
import { makeVault, readFiles } from "./folders";

export const fenced = (yaml: string, body = "") => `---\n${yaml}\n---\n${body}`;

/** A class file with these definitions, each a YAML map on one line. */
export const classOf = (...fields: string[]) =>
	fenced(`fields:\n${fields.map((each) => `  - ${each}`).join("\n")}`);

export const typesJson = (types: object) => ({ ".obsidian/types.json": JSON.stringify({ types }) });

/** Opens a vault whose classes are in `Classes`. */
export async function openTypedVault(
	files: Record<string, string>,
	fields: object = {},
	settings: object = {},
) {
	const data = JSON.stringify({ fields: { classFolder: "Classes", ...fields }, ...settings });
	const folder = makeVault({ ...files, ".obsidian/plugins/tagsmith/data.json": data });
	const core = await openCore(folder);
	return { folder, core, api: createApi(core), read: (path: string) => readFiles(folder)[path] };
}
