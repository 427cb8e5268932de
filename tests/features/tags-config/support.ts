import { TagsConfig } from "../../../src/features/tags-config/config";
import { parseConfig } from "../../../src/features/tags-config/parse";
import { openVault } from "../../../src/index";
import { planFile } from "../../../src/vault/changes/plan-file";
import { makeVault, readFiles } from "../../support/folders";

export const FILE = "tagsConfig.json";

export const SAMPLE = {
	enumerations: {
		primary: [
			["m1", "m2", "m3"],
			["s1", "s2", "s3"],
			["c1", "c2", "c3"],
			["book", "movie", "essay"],
		],
		secondary: [
			["m1", "s1", "c1"],
			["m2", "s2", "c2"],
			["m3", "s3", "c3"],
		],
	},
	aliases: {
		book: ["📕"],
		movie: ["🎬"],
		science: ["💭", "Sciences", "Science", "sciences"],
		"science/formal/computing": ["AI"],
	},
	types: { type: ["book", "movie", "essay"] },
	labels: { "building-ideas": "building ideas" },
};

export function configFrom(value: object = SAMPLE) {
	return new TagsConfig(parseConfig(JSON.stringify(value)).definitions);
}

export function run(operation, text: string) {
	return planFile({ path: "file", steps: [{ paths: [], operation }], initialText: "" }, text).after;
}

export async function vaultWith(files: Record<string, string | Uint8Array>) {
	const folder = makeVault({ [FILE]: JSON.stringify(SAMPLE), ...files });
	return { folder, api: await openVault(folder), read: (path: string) => readFiles(folder)[path] };
}
