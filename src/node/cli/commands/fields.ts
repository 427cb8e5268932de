import { InputError } from "../../../base/errors";
import { itemsOf } from "../../../base/values";
import { fieldsApi } from "../../../domain/fields/api";
import { parseTypedValue } from "../../../domain/fields/values";
import { findNearBlock } from "../../../syntax/frontmatter/near-block";
import { locateFile } from "../../../vault/one-file";
import {
	DONE,
	printJson,
	printLines,
	printReport,
	runOptions,
	SKIPPED_OR_FOUND,
	type Command,
} from "../command";

export const get: Command = {
	name: "get",
	args: ["<note>", "<field>"],
	summary: "Print a field of a note; a list gives one item a line",
	async run(invocation) {
		const { core, args, flags, terminal } = invocation;
		const [note = "", field = ""] = args;
		const path = await locateFile(core, note);
		const value = await fieldsApi(core).get(path, field);
		const invalid = core.index.record(path)?.invalidFrontmatter;
		if (value === undefined && invalid)
			throw new InputError(
				`${path}: Its frontmatter is invalid YAML: ${invalid.reason} (line ${invalid.line})`,
			);
		if (flags.json) printJson(invocation, value);
		else {
			const lines = itemsOf(value).map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
			printLines(invocation, lines);
		}
		if (value !== undefined) return DONE;
		const near =
			core.index.record(path)?.hasNearBlock && findNearBlock((await core.platform.files.read(path)) ?? "");
		terminal.say(`${path} has no field “${field}”.${near ? ` ${near.error.message}.` : ""}`);
		return SKIPPED_OR_FOUND;
	},
};

export const set: Command = {
	name: "set",
	args: ["<note>", "<field>", "<value>"],
	summary: "Set a field of a note to text, a number, true or false, or a [list]",
	flags: { text: { summary: "Take the value as text, whatever it looks like" } },
	async run(invocation) {
		const [note = "", field = "", typed = ""] = invocation.args;
		const value = invocation.flags.text ? typed : parseTypedValue(typed);
		const report = await fieldsApi(invocation.core).set(note, field, value, runOptions(invocation));
		return printReport(invocation, report);
	},
};
