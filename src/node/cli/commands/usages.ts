import { counted } from "../../../base/words";
import { describeTarget, type Usage } from "../../../domain/references/usages";
import { findUsages, placeOf } from "../../../features/references/api";
import { usageTarget } from "../../../features/references/usage-target";
import { type Command, DONE, printJson, printLines } from "../command";

function lineOf({ path, line, source, rewritable, text }: Usage): string {
	return `${path}:${line}\t${source}${rewritable ? "" : " (not rewritable)"}\t${text}`;
}

export const usages: Command = {
	name: "usages",
	isLookup: true,
	args: ["<#tag | field>", "[value]"],
	summary: "List the queries, bases and settings that refer to a tag, a field or a value",
	async run(invocation) {
		const { core, args, flags, terminal } = invocation;
		const [name = "", value] = args;
		const target = usageTarget(
			core,
			name.startsWith("#") && value === undefined ? { tag: name } : { field: name, value },
		);
		const found = await findUsages(core, target);
		if (flags.json) printJson(invocation, found.map(placeOf));
		else printLines(invocation, found.map(lineOf));
		// A shell drops everything from an unquoted #, so people learn to leave it out.
		const mayBeTag =
			found.length === 0 && "field" in target && value === undefined && core.index.tags.hasWithin(name);
		const hint = mayBeTag ? ` For the tag, give '#${name}'.` : "";
		terminal.say(`${counted(found.length, "usage")} of ${describeTarget(target)}.${hint}`);
		return DONE;
	},
};
