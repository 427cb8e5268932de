import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createApi } from "../../api";
import { causeOf, codeOf, InputError, isExpected } from "../../base/errors";
import { Actions, actionsOf, unknownAction } from "../../domain/actions/actions";
import { FEATURES } from "../../features";
import { describeSettingProblems } from "../../vault/settings-problems";
import { DEFAULT_CONFIG_DIR, openCore } from "../platform/open-core";
import { type Arguments, parseArguments } from "./arguments";
import { DONE, WRONG_INPUT, type Command, type Flag } from "./command";
import { COMMANDS } from "./commands";
import { flagsOf } from "./commands/actions";
import { offerRecovery } from "./commands/history";
import { helpText, usageOf } from "./help";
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

/** A flag of another command is known too, so that the message for it can say so. */
const EVERY_FLAG = Object.fromEntries(
	[COMMON_FLAGS, ...COMMANDS.map(({ flags = {} }) => flags)].flatMap(Object.entries<Flag>),
);
const ACTIONS = actionsOf(FEATURES);

function checkUsage(command: Command, own: Record<string, Flag>, { args, flags }: Arguments): void {
	const usage = `Usage: tagsmith ${usageOf(command)}`;
	const stray = Object.keys(flags).find((name) => !(name in own));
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
		// The flags of `run` depend on its action, which therefore has to be found before they can be parsed.
		const action = argv.includes("run")
			? ACTIONS.find(({ id }) => id === argv[argv.indexOf("run") + 1])
			: undefined;
		const actionFlags = action ? flagsOf(action) : {};
		if (!action && argv[0] === "run" && /^\w/.test(argv[1] ?? "")) throw unknownAction(ACTIONS, argv[1]);
		const { flags, args: words } = parseArguments(argv, { ...EVERY_FLAG, ...actionFlags });
		const wantsHelp = words[0] === "help" || flags.help === true;
		const [name, ...args] = words[0] === "help" ? words.slice(1) : words;
		const command = COMMANDS.find((each) => each.name === name);
		if (name !== undefined && !command)
			throw new InputError(`There is no command “${name}”. See tagsmith --help.`);
		const ownFlags = { ...actionFlags, ...command?.flags, ...COMMON_FLAGS };
		if (wantsHelp) {
			terminal.print(helpText(ownFlags, command, action));
			return DONE;
		}
		if (!command) throw new InputError(`Which command?\n\n${helpText(ownFlags)}`);
		checkUsage(command, ownFlags, { args, flags });

		const configDir = typeof flags["config-dir"] === "string" ? flags["config-dir"] : DEFAULT_CONFIG_DIR;
		const root =
			typeof flags.vault === "string"
				? resolve(terminal.folder, flags.vault)
				: nearestVault(terminal.folder, configDir);
		const core = await openCore(root, { configDir }, true);
		const unmet = command.isLookup ? [] : describeSettingProblems(core, "unmet");
		for (const problem of [...core.problems(), ...unmet]) terminal.say(`Warning: ${problem}`);
		const actions = new Actions(core, FEATURES);
		const invocation = { core, actions, api: createApi(core, actions), root, args, flags, terminal };
		await offerRecovery(invocation, command);
		return await command.run(invocation);
	} catch (error) {
		terminal.say(`tagsmith: ${causeOf(error)}`);
		// Node's parser marks a wrong flag with a code of its own.
		if (error instanceof Error && !isExpected(error) && !codeOf(error)?.startsWith("ERR_PARSE_ARGS"))
			terminal.say(`This is a defect in Tagsmith. Please report it, with these details:\n${error.stack}`);
		return WRONG_INPUT;
	}
}
