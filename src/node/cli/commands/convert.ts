import { InputError } from "../../../base/errors";
import { convertAliasesJob } from "../../../features/tags-config/aliases";
import { convertMultiWordJob } from "../../../features/tags-config/multi-word-job";
import { IN_FLAG, pathsIn, printReport, runOptions, type Command } from "../command";

export const convert: Command = {
	name: "convert",
	args: ["<aliases|multi-word>"],
	summary: "Turn bare tag aliases, or multi-word tags, into tags that Obsidian reads",
	flags: IN_FLAG,
	async run(invocation) {
		const { core, args } = invocation;
		const [what] = args;
		if (what !== "aliases" && what !== "multi-word")
			throw new InputError(`“${what}” cannot be converted. Give aliases or multi-word.`);
		const paths = pathsIn(invocation);
		const report = await core.run(
			(control) =>
				what === "aliases" ? convertAliasesJob(core, paths) : convertMultiWordJob(core, control, paths),
			runOptions(invocation),
		);
		return printReport(invocation, report);
	},
};
