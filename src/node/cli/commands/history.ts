import { InputError } from "../../../base/errors";
import { counted } from "../../../base/words";
import type { UndoOptions } from "../../../features/history/api";
import { fileDiff } from "../../../vault/changes/diff";
import type { HistoryItem } from "../../../vault/changes/history/overview";
import type { Report } from "../../../vault/changes/job";
import { interruption } from "../../../vault/changes/journal/run";
import {
	type Command,
	DONE,
	type Flag,
	IN_FLAG,
	type Invocation,
	printDiff,
	printJson,
	printLines,
	printReport,
	runOptions,
	sayProblems,
	SKIPPED_OR_FOUND,
} from "../command";
import { scopeIn } from "../run-request";

function lineOf({ run, state, origin }: HistoryItem): string {
	return [run.id, new Date(run.time).toLocaleString("sv"), run.title, state, origin].join("\t");
}

async function printRun(invocation: Invocation, id: string): Promise<number> {
	const { core, flags, terminal } = invocation;
	const details = await core.history.details(id);
	const files = [];
	terminal.say(lineOf(details));
	for (const { place, state, load } of details.files) {
		const diff = fileDiff(await load());
		if (flags.json) files.push({ path: place, state, diff });
		else if (state !== "unwritten") printDiff(invocation, diff);
	}
	if (flags.json) printJson(invocation, { id, title: details.run.title, files });
	sayProblems(terminal, { warnings: details.problems, skipped: [] });
	return details.problems.length > 0 ? SKIPPED_OR_FOUND : DONE;
}

export const history: Command = {
	name: "history",
	isLookup: true,
	args: ["[id]"],
	summary: "List the runs that can be undone, newest first, or print the diff of one run",
	flags: { all: { summary: "Also list undos, redos and the runs that have been undone" } },
	async run(invocation) {
		const { core, args, flags } = invocation;
		if (args[0] !== undefined) return printRun(invocation, args[0]);
		const { items } = await (flags.all ? core.history.all() : core.history.undoable());
		if (flags.json)
			printJson(
				invocation,
				items.map(({ run: { id, title } }) => ({ id, title })),
			);
		else printLines(invocation, items.map(lineOf));
		return DONE;
	},
};

const TAKE_BACK_FLAGS: Record<string, Flag> = {
	...IN_FLAG,
	force: { summary: "Give notes in conflict their earlier text; what they held stays in the history" },
	keep: { summary: "Leave notes in conflict as they are for good" },
};

function takeBackOptions(invocation: Invocation): UndoOptions {
	const { force, keep } = invocation.flags;
	return {
		...runOptions(invocation),
		paths: scopeIn(invocation),
		force: force === true,
		keep: keep === true,
	};
}

function printTakeBack(invocation: Invocation, report: Report, reverse: string): number {
	const code = printReport(invocation, report, reverse);
	if (report.skipped.length > 0) {
		const canForce =
			!invocation.flags.force && report.skipped.some(({ code }) => !code.startsWith("journal-"));
		const forcing = canForce ? " add --force to give them their earlier text," : "";
		invocation.terminal.say(
			`The skipped files stay in the history. Run the command again later,${forcing} or add --keep to leave them as they are.`,
		);
	}
	return code;
}

export const undo: Command = {
	name: "undo",
	args: ["[id]"],
	summary: "Undo a run, by default this device's newest",
	flags: TAKE_BACK_FLAGS,
	async run(invocation) {
		const report = await invocation.api.history.undo(invocation.args[0], takeBackOptions(invocation));
		return printTakeBack(invocation, report, "redo");
	},
};

export const redo: Command = {
	name: "redo",
	args: ["[id]"],
	summary: "Take back an undo, by default this device's newest",
	flags: TAKE_BACK_FLAGS,
	async run(invocation) {
		const report = await invocation.api.history.redo({
			...takeBackOptions(invocation),
			id: invocation.args[0],
		});
		return printTakeBack(invocation, report, "undo");
	},
};

export const finish: Command = {
	name: "finish",
	args: ["[id]"],
	summary: "Complete a run, an undo or a redo that was interrupted",
	async run(invocation) {
		if (invocation.flags["dry-run"]) throw new InputError("This command has no dry run.");
		return printReport(
			invocation,
			await invocation.core.history.finish(invocation.args[0], runOptions(invocation)),
		);
	},
};

/** Before any command: tells of runs that were cut short, and on a terminal offers to finish or undo them. */
export async function offerRecovery({ core, flags, terminal }: Invocation, command: Command): Promise<void> {
	if (command === undo || command === redo || command === finish) return;
	const { items: runs, problems } = await core.history.interrupted();
	for (const { message } of problems) terminal.say(`Warning: ${message}`);
	for (const run of runs) {
		const { id } = run;
		terminal.say(interruption(run));
		const answer = flags["dry-run"]
			? ""
			: await terminal.ask?.("Finish it, undo it, or decide later? [f/u/L] ");
		if (answer?.startsWith("f") || answer?.startsWith("u")) {
			const report = await (answer.startsWith("f") ? core.history.finish(id) : core.history.undo(id));
			sayProblems(terminal, report);
			terminal.say(`Changed ${counted(report.changed.length, "file")}.`);
		} else
			terminal.say(`Run “tagsmith finish ${id}” to complete it, or “tagsmith undo ${id}” to take it back.`);
	}
}
