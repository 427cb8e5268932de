import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createApi } from "../../api";
import { causeOf, InputError } from "../../base/errors";
import { DEFAULT_CONFIG_DIR, openCore } from "../platform/open-core";
import { DONE, WRONG_INPUT, type Command, type Flag, type Invocation } from "./command";
import { COMMANDS } from "./commands";
import { offerRecovery } from "./commands/history";
import type { Terminal } from "./terminal";

const COMMON_FLAGS: Record<string, Flag> = {
	vault: {
		value: "folder",
		summary: "Default: the nearest folder upward with .obsidian, else the current one",
	},
	"config-dir": { value: "name", summary: "The vault's config folder, where it is not .obsidian" },
	"dry-run": { summary: "Print a unified diff and write nothing" },
	json: { summary: "Print the result as JSON" },
	yes: { summary: "Merge tags without asking" },
	help: { summary: "Show this help" },
};

function columns(rows: readonly (readonly [string, string])[]): string {
	const width = Math.max(...rows.map(([left]) => left.length));
	return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

function usageOf({ name, args }: Command): string {
	return [name, ...args].join(" ");
}

function helpText(command: Command | undefined): string {
	const flags = Object.entries({ ...command?.flags, ...COMMON_FLAGS }).map(
		([name, { value, summary }]) => [value ? `--${name} <${value}>` : `--${name}`, summary] as const,
	);
	const head = command
		? `Usage: tagsmith ${usageOf(command)} [flags]\n\n${command.summary}.\n`
		: `Usage: tagsmith <command> [flags]\n\n${columns(COMMANDS.map((each) => [usageOf(each), each.summary]))}`;
	const exits = "Exit 0: done. 1: something was skipped or found. 2: wrong usage or input, nothing written.";
	return `${head}\n${columns(flags)}\n${exits}\n`;
}

function parse(argv: readonly string[]): Pick<Invocation, "args" | "flags"> {
	const known = { ...COMMON_FLAGS };
	for (const command of COMMANDS)
		for (const [name, flag] of Object.entries(command.flags ?? {})) known[name] = flag;
	const options = Object.fromEntries(
		Object.entries(known).map(([name, { value, multiple = false }]) => [
			name,
			{
				type: value ? ("string" as const) : ("boolean" as const),
				multiple,
				...(name === "help" && { short: "h" }),
			},
		]),
	);
	// No argument can hold a NUL, so one safely hides the minus of a negative number from the parser.
	const guarded = argv.map((argument) => argument.replace(/^-(?=[\d.])/, "\0"));
	const { values, positionals } = parseArgs({ args: guarded, options, allowPositionals: true });
	return { flags: values, args: positionals.map((argument) => argument.replace("\0", "-")) };
}

function checkUsage(command: Command, { args, flags }: Pick<Invocation, "args" | "flags">): void {
	const usage = `Usage: tagsmith ${usageOf(command)}`;
	const stray = Object.keys(flags).find((name) => !(name in COMMON_FLAGS) && !command.flags?.[name]);
	if (stray) throw new InputError(`--${stray} is not a flag of this command. ${usage}`);
	if (args.length < command.args.filter((name) => name.startsWith("<")).length) {
		throw new InputError(`An argument is missing (a shell drops an unquoted # and all after it). ${usage}`);
	}
	if (args.length > command.args.length && !command.args.at(-1)?.includes("...")) {
		throw new InputError(`There are too many arguments. ${usage}`);
	}
}

function nearestVault(start: string, configDir: string): string {
	for (let folder = start; ; folder = dirname(folder)) {
		if (existsSync(join(folder, configDir))) return folder;
		if (folder === dirname(folder)) return start;
	}
}

/** Runs one command and resolves to its exit code. */
export async function runCommandLine(argv: readonly string[], terminal: Terminal): Promise<number> {
	try {
		const parsed = parse(argv);
		const { flags } = parsed;
		const [name, ...args] = parsed.args;
		const command = COMMANDS.find((each) => each.name === name);
		if (flags.help || name === "help") {
			terminal.print(helpText(command));
			return DONE;
		}
		if (name === undefined) throw new InputError(`Which command?\n\n${helpText(undefined)}`);
		if (!command) throw new InputError(`There is no command “${name}”. See tagsmith --help.`);
		checkUsage(command, { args, flags });

		const configDir = typeof flags["config-dir"] === "string" ? flags["config-dir"] : DEFAULT_CONFIG_DIR;
		const root =
			typeof flags.vault === "string"
				? resolve(terminal.folder, flags.vault)
				: nearestVault(terminal.folder, configDir);
		const core = await openCore(root, { configDir }, true);
		for (const problem of core.problems()) terminal.say(`Warning: ${problem}`);
		const invocation = { core, api: createApi(core), root, args, flags, terminal };
		await offerRecovery(invocation, command);
		return await command.run(invocation);
	} catch (error) {
		terminal.say(`tagsmith: ${causeOf(error)}`);
		return WRONG_INPUT;
	}
}
