import { outcome } from "../../../base/outcomes";
import { isNotePath } from "../../../base/paths";
import { defineAction } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { listParam, pathsParam } from "../../../domain/actions/param-types";
import { ALL_PROPERTIES, anyOf, factsOfKind } from "../../../syntax/facts/allowance";
import { formatJob, formatTitle, hasRules } from "../job";
import { readTemplateFolders } from "../special-notes";

export const format = defineAction({
	id: "format",
	title: "Format notes with the rules chosen in the settings",
	params: {
		paths: optional(pathsParam({ label: "Notes", description: "Notes and folders, by default all" })),
		rules: optional(
			listParam({
				label: "Rules",
				description: "The aliases of the rules to run, whether they are on or not",
			}),
		),
	},
	args: ["paths"],
	kinds: ["ordinary"],
	changes: () => anyOf(ALL_PROPERTIES, factsOfKind("heading")),
	job: async (core, { paths, rules }, { scope }) =>
		formatJob(core, { paths: paths ?? scope, rules, templateFolders: await readTemplateFolders(core) }),
	offers: [
		{
			in: "palette",
			id: "preview-format-note",
			name: "Preview formatting this note",
			forActiveFile: (_, path) => isNotePath(path),
		},
		{ in: "palette", id: "format-folder", name: "Format a folder", asks: [{ pick: "folder" }] },
		{ in: "palette", id: "format-vault", name: "Format the vault" },
		{
			in: "file-menu",
			title: "Format",
			icon: "wand-sparkles",
			section: "action",
			select: (_, files) => files.filter(({ path, isFolder }) => isFolder || isNotePath(path)),
		},
	],
	dialog: {
		obstacle: ({ core, known }) => (known.rules || hasRules(core) ? undefined : outcome("no-rules")),
		title: ({ known }) => formatTitle(known),
		button: "Format",
		inputs: () => ({ paths: false, rules: false }),
	},
});
