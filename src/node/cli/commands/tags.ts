import { InputError } from "../../../base/errors";
import { describeOutcome, outcome, type Outcome, outcomesBeyond } from "../../../base/outcomes";
import { existingTagName, isTagUsed, mergesOf, newTagName, renameTagJob } from "../../../domain/tags/rename";
import {
	DONE,
	IN_FLAG,
	pathsIn,
	printJson,
	printLines,
	printReport,
	runOptions,
	WRONG_INPUT,
	type Command,
} from "../command";

export const tags: Command = {
	name: "tags",
	args: [],
	summary: "List the tags, each with its number of notes",
	run(invocation) {
		const list = invocation.api.tags.list();
		if (invocation.flags.json) printJson(invocation, list);
		else
			printLines(
				invocation,
				list.map(({ name, notes }) => `${name}\t${notes}`),
			);
		return DONE;
	},
};

function refuse(merges: readonly Outcome[]): never {
	throw new InputError(`${merges.map(describeOutcome).join(" ")} Add --yes to merge.`);
}

export const rename: Command = {
	name: "rename",
	args: ["<from>", "<to>"],
	summary: "Rename a tag with its children, or merge it into another",
	flags: IN_FLAG,
	async run(invocation) {
		const { core, args, flags, terminal } = invocation;
		const request = {
			from: existingTagName(args[0] ?? "", core.index),
			to: newTagName(args[1] ?? ""),
			paths: pathsIn(invocation),
		};
		const isUsed = isTagUsed(core.index, request.from);
		const merges = mergesOf(core.index, request).map((merge) => outcome("merge", merge));
		const needsConsent = !flags.yes && !flags["dry-run"];
		if (merges.length > 0 && needsConsent) {
			if (!terminal.ask) refuse(merges);
			if (!/^y(es)?$/.test(await terminal.ask(`${merges.map(describeOutcome).join("\n")}\nMerge? [y/N] `))) {
				terminal.say("Nothing was changed.");
				return WRONG_INPUT;
			}
		}
		const approveMerges = (found: readonly Outcome[]): void => {
			const unasked = outcomesBeyond(merges, found);
			if (unasked.length > 0 && needsConsent) refuse(unasked);
		};
		const report = await core.run(() => renameTagJob(core, request), {
			...runOptions(invocation),
			approve: approveMerges,
		});
		if (!isUsed && report.changed.length + report.skipped.length === 0) {
			throw new InputError(`${report.warnings.join("\n")} See tagsmith tags.`);
		}
		return printReport(invocation, report);
	},
};
