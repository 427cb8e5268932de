import { interruption, isUnfinished } from "../../core/changes/journal";
import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import {
	type Command,
	DONE,
	type Invocation,
	printJson,
	printLines,
	printReport,
	runOptions,
	sayProblems,
} from "../command";

export const history: Command = {
	name: "history",
	args: [],
	summary: "List the runs that can be undone, newest first",
	async run(invocation) {
		const { runs } = await invocation.core.history.list();
		if (invocation.flags.json) printJson(invocation, await invocation.api.history.list());
		else {
			const lines = runs.map((run) => {
				const extent = isUnfinished(run) ? "interrupted" : counted(run.files - run.settled.length, "file");
				return [run.id, new Date(run.time).toLocaleString("sv"), run.title, extent].join("\t");
			});
			printLines(invocation, lines);
		}
		return DONE;
	},
};

export const undo: Command = {
	name: "undo",
	args: ["[id]"],
	summary: "Undo a run, the newest by default",
	run: async (invocation) =>
		printReport(invocation, await invocation.api.history.undo(invocation.args[0], runOptions(invocation))),
};

export const finish: Command = {
	name: "finish",
	args: ["[id]"],
	summary: "Complete a run or an undo that was interrupted",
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
	if (command === undo || command === finish) return;
	const { runs, problems } = await core.history.interrupted();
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
