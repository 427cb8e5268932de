import { parseJson } from "../base/json";
import { isRecord } from "../base/values";
import type { Platform } from "./platform";

/** A JSON file in the config folder, by its path there. Empty if it is missing or cannot be read. */
export async function readConfigFile(
	{ files, configDir }: Pick<Platform, "files" | "configDir">,
	name: string,
): Promise<Record<string, unknown>> {
	try {
		const data = parseJson((await files.read(`${configDir}/${name}`)) ?? "");
		return isRecord(data) ? data : {};
	} catch {
		// Its owner goes by the defaults too when it cannot read it.
		return {};
	}
}
