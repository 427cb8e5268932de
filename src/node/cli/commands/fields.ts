import { InputError } from "../../../base/errors";
import { meaningOf, spellingOf } from "../../../base/spelling";
import { itemsOf } from "../../../base/values";
import { fieldAsWritten } from "../../../domain/fields/current-field";
import { findNearBlock } from "../../../syntax/frontmatter/near-block";
import { locateFile } from "../../../vault/one-file";
import { DONE, printJson, printLines, SKIPPED_OR_FOUND, type Command } from "../command";
import { vaultPathOf } from "../paths";

/** A number keeps its spelling. A checkbox is always `true` or `false`, which scripts compare with. */
function printedItem(item: unknown): string {
	const spelling = typeof meaningOf(item) === "boolean" ? undefined : spellingOf(item);
	return spelling ?? JSON.stringify(item);
}

export const get: Command = {
	name: "get",
	isLookup: true,
	args: ["<note>", "<field>"],
	summary: "Print a field of a note; a list gives one item a line",
	async run(invocation) {
		const { core, args, flags, terminal } = invocation;
		const [note = "", field = ""] = args;
		const path = await locateFile(core, vaultPathOf(invocation, note));
		const value = await invocation.api.fields.get(path, field);
		const invalid = core.index.record(path)?.invalidFrontmatter;
		if (value === undefined && invalid)
			throw new InputError(
				`${path}: Its frontmatter is invalid YAML: ${invalid.reason} (line ${invalid.line})`,
			);
		if (flags.json) printJson(invocation, value);
		else {
			const items = itemsOf(fieldAsWritten(core, path, field));
			printLines(invocation, items.map(printedItem));
		}
		if (value !== undefined) return DONE;
		const near =
			core.index.record(path)?.hasNearBlock && findNearBlock((await core.platform.files.read(path)) ?? "");
		terminal.say(`${path} has no field “${field}”.${near ? ` ${near.error.message}.` : ""}`);
		return SKIPPED_OR_FOUND;
	},
};
