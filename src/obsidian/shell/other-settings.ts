import { causeOf, InputError } from "../../base/errors";
import { parseJson } from "../../base/json";
import { isRecord } from "../../base/values";
import type { Core } from "../../vault/core";

/** Another plugin's `data.json`, whether or not that plugin is on. */
export async function settingsOfPlugin(
	{ platform }: Core,
	id: string,
	name: string,
): Promise<Record<string, unknown>> {
	const path = `${platform.configDir}/plugins/${id}/data.json`;
	try {
		const data = parseJson((await platform.files.read(path)) ?? "");
		if (isRecord(data)) return data;
	} catch (error) {
		throw new InputError(`${path}: ${causeOf(error)}`);
	}
	throw new InputError(`${name} has no settings in this vault: ${path} is missing or holds none.`);
}
