import type { Api } from "../../api";
import { counted } from "../../base/words";
import { type Actions } from "../../domain/actions/actions";
import type { Report, WriteOptions } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { printable, type Terminal } from "./terminal";

export const DONE = 0;
export const SKIPPED_OR_FOUND = 1;
export const WRONG_INPUT = 2;

export interface Invocation {
	core: Core;
	api: Api;
	actions: Actions;
	/** The vault's folder on disk. */
	root: string;
	args: string[];
	flags: Record<string, string | boolean | (string | boolean)[] | undefined>;
	terminal: Terminal;
}

export interface Flag {
	/** Names the flag's value in the help. A flag without one is a switch. */
	value?: string;
	/** It is given as `--name`, `--no-name` or `--name false`. */
	isTrueOrFalse?: boolean;
	multiple?: boolean;
	/** Another spelling of a flag, which the help leaves out. */
	isHidden?: boolean;
	summary: string;
}

export interface Command {
	name: string;
	/** As the help shows them: `<needed>`, `[optional]`, `[any...]`. */
	args: readonly string[];
	summary: string;
	flags?: Record<string, Flag>;
	/** It only looks something up, so it does not repeat that a setting names a missing folder or note. */
	isLookup?: boolean;
	/** Resolves to the exit code. */
	run(invocation: Invocation): number | Promise<number>;
}

export const IN_FLAG: Record<string, Flag> = {
	in: { value: "path", multiple: true, summary: "Only in this note or folder of the vault; may be repeated" },
};

/** The values of a flag that may be repeated. */
export function flagValues({ flags }: Invocation, name: string): string[] | undefined {
	const given = flags[name];
	return Array.isArray(given) ? given.map(String) : undefined;
}

export function runOptions({ flags, terminal }: Invocation): WriteOptions {
	return {
		dryRun: flags["dry-run"] === true,
		signal: terminal.interruption(),
		onProgress: (done, total) => terminal.progress(done, total, flags["dry-run"] ? "Planning" : "Writing"),
		onPlanProgress: (done, total) => terminal.progress(done, total, "Planning"),
	};
}

export function printJson({ terminal }: Invocation, value: unknown): void {
	// JSON escapes only the first 32 control characters by itself.
	const escape = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
	terminal.print(`${JSON.stringify(value ?? null, null, 2).replace(/[\u007F-\u009F]/g, escape)}\n`);
}

/** Also in a pipe, which often ends on a terminal. For the exact text there is `--json`. */
export function printLines({ terminal }: Invocation, lines: readonly string[]): void {
	terminal.print(printable(lines.map((line) => `${line}\n`).join("")));
}

export function printDiff({ terminal }: Invocation, diff: string): void {
	const shown = printable(diff);
	terminal.print(shown);
	if (shown !== diff)
		terminal.say("Warning: The diff shows control characters as \uFFFD. --json gives the exact text.");
}

export function sayProblems(
	terminal: Terminal,
	{ warnings, skipped }: Pick<Report, "warnings" | "skipped">,
): void {
	for (const warning of warnings) terminal.say(`Warning: ${warning}`);
	for (const { path, reason } of skipped) terminal.say(`Skipped ${path}: ${reason}`);
}

/** Prints the changed paths, or the diff of a dry run, and gives the exit code. `reverse` is the command that takes the run back. */
export function printReport(invocation: Invocation, report: Report, reverse = "undo"): number {
	const { flags, terminal } = invocation;
	const dryRun = flags["dry-run"] === true;
	if (flags.json) printJson(invocation, { ...report, diff: dryRun ? report.diff() : undefined });
	else if (dryRun) printDiff(invocation, report.diff());
	else printLines(invocation, report.changed);

	sayProblems(terminal, report);
	const undo = report.id ? ` To take it back: tagsmith ${reverse} ${report.id}` : "";
	terminal.say(`${dryRun ? "Would change" : "Changed"} ${counted(report.changed.length, "file")}.${undo}`);
	return report.skipped.length > 0 || report.cancelled ? SKIPPED_OR_FOUND : DONE;
}
