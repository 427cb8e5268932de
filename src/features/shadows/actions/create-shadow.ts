import { defineAction } from "../../../domain/actions/action";
import { pathParam } from "../../../domain/actions/param-types";
import { adding, ALL_PROPERTIES } from "../../../syntax/facts/allowance";
import { locateFile } from "../../../vault/one-file";
import { Shadows } from "../shadows";

export const createShadow = defineAction({
	id: "shadows.create",
	title: "Create a file's shadow note",
	params: { path: pathParam({ label: "File", description: "The file that the shadow note is for" }) },
	args: ["path"],
	kinds: ["ordinary"],
	changes: () => adding(ALL_PROPERTIES),
	job: async (core, { path }) => ({
		...new Shadows(core).creation(await locateFile(core, path)).job,
		strict: true,
	}),
	// In the app, opening a file's shadow note creates it.
	offers: [],
});
