import { resolve } from "node:path";
import { InputError } from "../../../base/errors";
import { describeOutcome, outcome } from "../../../base/outcomes";
import { isWithinFolder } from "../../../base/paths";
import { counted } from "../../../base/words";
import { hasRules } from "../../../features/format/job";
import { findFile } from "../../../vault/index/scope";
import {
	type Command,
	DONE,
	flagValues,
	type Invocation,
	printDiff,
	printJson,
	printLines,
	printReport,
	sayProblems,
	SKIPPED_OR_FOUND,
} from "../command";
import { pathInVault, realPathOf } from "../paths";
import { runRequest } from "../run-request";

/**
 * The vault path of an argument, or none if it holds nothing of the vault's, as with a hidden file. A git hook passes
 * names from its own folder, so unlike other commands this one looks there first.
 */
function vaultPathsOf({ core: { index }, root, terminal }: Invocation, given: string): string[] {
	const fromHere = resolve(terminal.folder, given);
	const isShellPath = pathInVault(root, terminal.folder) !== undefined && /^\.\.?([\\/]|$)/.test(given);
	const places = isShellPath ? [fromHere] : [fromHere, resolve(root, given)];
	for (const place of places) {
		const path = pathInVault(root, place);
		if (path === undefined) continue;
		if (
			path === "" ||
			findFile(index, path) ||
			index.filePaths().some((file) => isWithinFolder(file, path))
		) {
			if (path !== pathInVault(root, places.at(-1) ?? place) && findFile(index, given))
				terminal.say(
					`Warning: ${given} is taken from the current folder, although the vault's root has one too.`,
				);
			return [path];
		}
		if (realPathOf(place)) return [];
	}
	if (!realPathOf(fromHere)) throw new InputError(`${given}: There is no such file or folder.`);
	if (!/\.md$/i.test(given)) return [];
	throw new InputError(`${given}: It is outside the vault ${root}.`);
}

export const format: Command = {
	name: "format",
	args: ["[paths...]"],
	summary: "Format notes and folders, by default all, with the rules chosen in the settings",
	flags: {
		check: { summary: "List the notes that would change, write nothing, and exit with 1 if there are any" },
		rule: { value: "alias", multiple: true, summary: "Run just this rule, on or not; may be repeated" },
	},
	async run(invocation) {
		const { core, args, flags, terminal } = invocation;
		const rules = flagValues(invocation, "rule");
		if (!rules && !hasRules(core))
			throw new InputError(`${describeOutcome(outcome("no-rules"))} Or name one with --rule.`);
		const paths = args.length > 0 ? args.flatMap((given) => vaultPathsOf(invocation, given)) : undefined;
		const request = invocation.actions.request("format", { paths, rules });
		const report = await runRequest(invocation, request, flags.check ? { dryRun: true } : {});
		if (!flags.check) return printReport(invocation, report);

		const { changed, skipped } = report;
		if (flags.json) printJson(invocation, { ...report, diff: report.diff() });
		else if (flags["dry-run"]) printDiff(invocation, report.diff());
		else printLines(invocation, changed);
		sayProblems(terminal, report);
		terminal.say(`Formatting would change ${counted(changed.length, "note")}.`);
		return changed.length + skipped.length > 0 || report.cancelled ? SKIPPED_OR_FOUND : DONE;
	},
};
