import { InputError } from "../../../base/errors";
import { tagOperationsApi } from "../../../features/tag-operations/api";
import { IN_FLAG, pathsIn, printReport, runOptions, type Command } from "../command";

export const add: Command = {
	name: "add",
	args: ["<tag>", "<paths...>"],
	summary: "Add a tag to notes, and to the notes in folders",
	async run(invocation) {
		const [tag = "", ...paths] = invocation.args;
		return printReport(
			invocation,
			await tagOperationsApi(invocation.core).add(tag, paths, runOptions(invocation)),
		);
	},
};

export const remove: Command = {
	name: "remove",
	args: ["<tag>"],
	summary: "Delete a tag with its children",
	flags: { ...IN_FLAG, "keep-children": { summary: "Leave its child tags alone" } },
	async run(invocation) {
		const { core, args, flags } = invocation;
		const report = await tagOperationsApi(core).remove(args[0] ?? "", {
			...runOptions(invocation),
			paths: pathsIn(invocation),
			children: !flags["keep-children"],
		});
		const [warning] = report.warnings;
		if (warning && report.changed.length + report.skipped.length === 0) throw new InputError(warning);
		return printReport(invocation, report);
	},
};
