import { causeOf, InputError } from "../../../base/errors";
import { parseExactJson } from "../../../base/json";
import { isList, isRecord } from "../../../base/values";
import type { Action } from "../../../domain/actions/action";
import {
	type Command,
	DONE,
	type Flag,
	flagValues,
	IN_FLAG,
	type Invocation,
	printJson,
	printLines,
	printReport,
} from "../command";
import { readInputFile } from "../input-file";
import { runAction, runRequest, scopeIn, withVaultPaths } from "../run-request";

/** A parameter such as `newKey` is the flag `--new-key`, and also `--newKey`. */
function flagNameOf(param: string): string {
	return param.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The flags of an action's parameters. */
export function flagsOf({ params }: Action): Record<string, Flag> {
	const flags: Record<string, Flag> = {};
	for (const [name, { kind, description, isOptional, choices }] of Object.entries(params)) {
		const isList = kind === "paths" || kind === "list" || kind === "mapping";
		const summary = description + (isList ? "; may be repeated" : "") + (isOptional ? " (optional)" : "");
		const value = choices ? Object.keys(choices).join("|") : name;
		const flag =
			kind === "boolean"
				? { summary, isTrueOrFalse: true, multiple: true }
				: { summary, value, multiple: true };
		flags[name] = { ...flag, isHidden: true };
		flags[flagNameOf(name)] = flag;
	}
	return flags;
}

export const actions: Command = {
	name: "actions",
	isLookup: true,
	args: [],
	summary: "List the actions that run and apply take",
	run(invocation) {
		const list = invocation.api.actions.list();
		if (invocation.flags.json) printJson(invocation, list);
		else
			printLines(
				invocation,
				list.map(({ id, title }) => `${id}\t${title}`),
			);
		return DONE;
	},
};

export const run: Command = {
	name: "run",
	args: ["<id>"],
	summary: "Run any action. Its parameters are flags, which tagsmith help run <id> lists",
	flags: IN_FLAG,
	run(invocation) {
		const { id, params } = invocation.actions.get(invocation.args[0]);
		const given = Object.entries(params).flatMap(([name, param]): [string, unknown][] => {
			const texts = flagValues(invocation, flagNameOf(name)) ?? flagValues(invocation, name);
			// An unset variable of the shell must not stand for the whole vault.
			if (param.kind === "paths" && texts?.includes(""))
				throw new InputError(`--${flagNameOf(name)} is empty. For the whole vault, write /.`);
			return texts ? [[name, param.fromText(texts)]] : [];
		});
		return runAction(invocation, id, Object.fromEntries(given));
	},
};

function readSteps(invocation: Invocation, file: string): unknown {
	try {
		const plan = parseExactJson(readInputFile(invocation, file).text);
		return isRecord(plan) && "steps" in plan ? plan.steps : plan;
	} catch (error) {
		throw new InputError(`${file}: ${causeOf(error)}`);
	}
}

/** Anything that is not a proper step is left for the batch to refuse. */
function withShellPaths(invocation: Invocation, step: unknown): unknown {
	if (!isRecord(step) || !isRecord(step.params)) return step;
	const action = invocation.actions.all.find(({ id }) => id === step.action);
	return action ? { ...step, params: withVaultPaths(invocation, action.params, step.params) } : step;
}

export const apply: Command = {
	name: "apply",
	args: ["<plan.json>"],
	summary: "Run a JSON list of actions as one change; - reads it from standard input",
	flags: IN_FLAG,
	async run(invocation) {
		const read = readSteps(invocation, invocation.args[0] ?? "");
		const steps = isList(read) ? read.map((step) => withShellPaths(invocation, step)) : read;
		const request = invocation.actions.batchRequest(steps, scopeIn(invocation));
		return printReport(invocation, await runRequest(invocation, request));
	},
};
