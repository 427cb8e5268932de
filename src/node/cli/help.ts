import type { Action } from "../../domain/actions/action";
import type { Command, Flag } from "./command";
import { COMMANDS } from "./commands";

function columns(rows: readonly (readonly [string, string])[]): string {
	const width = Math.max(...rows.map(([left]) => left.length));
	return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

export function usageOf({ name, args }: Command): string {
	return [name, ...args].join(" ");
}

function flagRow([name, { value, summary, isTrueOrFalse }]: [string, Flag]): [string, string] {
	if (isTrueOrFalse) return [`--${name}, --no-${name}`, summary];
	return [value ? `--${name} <${value}>` : `--${name}`, summary];
}

function headOf(command: Command | undefined, action: Action | undefined): string {
	if (action) return `Usage: tagsmith run ${action.id} [flags]\n\n${action.title}.\n`;
	if (command) return `Usage: tagsmith ${usageOf(command)} [flags]\n\n${command.summary}.\n`;
	return `Usage: tagsmith <command> [flags]\n\n${columns(COMMANDS.map((each) => [usageOf(each), each.summary]))}`;
}

/** The help for an action, for a command, or for all commands. */
export function helpText(flags: Record<string, Flag>, command?: Command, action?: Action): string {
	const rows = Object.entries(flags)
		.filter(([, { isHidden }]) => !isHidden)
		.map(flagRow);
	const exits = "Exit 0: done. 1: something was skipped or found. 2: wrong usage or input, nothing written.";
	return `${headOf(command, action)}\n${columns(rows)}\n${exits}\n`;
}
