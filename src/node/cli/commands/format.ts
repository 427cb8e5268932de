import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../../base/errors";
import { isWithinFolder } from "../../../base/paths";
import { counted } from "../../../base/words";
import { formatApi, hasRules, NO_RULES } from "../../../features/format/job";
import { findFile } from "../../../vault/index/scope";
import { unlessMissing } from "../../platform/disk-files";
import {
	type Command,
	DONE,
	flagValues,
	type Invocation,
	printJson,
	printLines,
	printReport,
	runOptions,
	sayProblems,
	SKIPPED_OR_FOUND,
} from "../command";

/** The vault path of an argument, or none if it holds nothing of the vault's, as with a hidden file. */
function vaultPathsOf({ core: { index }, root, terminal }: Invocation, given: string): string[] {
	const real = (path: string): string | undefined => unlessMissing(() => realpathSync.native(path));
	const realRoot = real(root) ?? root;
	// With --vault, the current folder may be anywhere, and a path may count from the vault's root.
	for (const place of [resolve(terminal.folder, given), resolve(realRoot, given)]) {
		const inVault = relative(realRoot, join(real(dirname(place)) ?? dirname(place), basename(place)));
		if (real(place) === realRoot) return [""];
		if (isAbsolute(inVault) || inVault.split(sep)[0] === "..") continue;
		const path = inVault.replaceAll(sep, "/");
		if (findFile(index, path) || index.filePaths().some((file) => isWithinFolder(file, path))) return [path];
		if (real(place)) return [];
	}
	if (!real(resolve(terminal.folder, given)))
		throw new InputError(`${given}: There is no such file or folder.`);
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
		if (!rules && !hasRules(core)) throw new InputError(`${NO_RULES} Or name one with --rule.`);
		const paths = args.length > 0 ? args.flatMap((given) => vaultPathsOf(invocation, given)) : undefined;
		const options = { ...runOptions(invocation), rules, ...(flags.check && { dryRun: true }) };
		const report = await formatApi(core)(paths, options);
		if (!flags.check) return printReport(invocation, report);

		const { changed, skipped } = report;
		if (flags.json) printJson(invocation, { ...report, diff: report.diff() });
		else if (flags["dry-run"]) terminal.print(report.diff());
		else printLines(invocation, changed);
		sayProblems(terminal, report);
		terminal.say(`Formatting would change ${counted(changed.length, "note")}.`);
		return changed.length + skipped.length > 0 || report.cancelled ? SKIPPED_OR_FOUND : DONE;
	},
};
