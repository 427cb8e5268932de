import { requireApiVersion, type CliData, type CliFlags } from "obsidian";
import { InputError } from "../../../base/errors";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { appCommandLine } from "..";
import { type Handler, handlers, type OtherCalls } from "./handlers";

function cliFlags(flags: Handler["flags"]): CliFlags {
	return Object.fromEntries(
		Object.entries(flags).map(([name, { description, required = false, isSwitch }]) => [
			name,
			{ description, required, ...(!isSwitch && { value: `<${name}>` }) },
		]),
	);
}

/** The app's own flags, in case it passes them on. */
const APP_FLAGS = ["vault", "copy", "--copy"];

/** A mistyped `in` or `dry-run` would change more than the user meant. */
function refuseUnknownFlags({ flags }: Handler, given: CliData): void {
	const known = Object.keys(flags);
	const unknown = Object.keys(given).find((name) => !known.includes(name) && !APP_FLAGS.includes(name));
	if (unknown !== undefined && known.includes("dry-run"))
		throw new InputError(`There is no parameter “${unknown}”. The parameters are: ${known.join(", ")}.`);
}

export function appCommandLineUi(api: () => OtherCalls): FeatureUi {
	return {
		feature: appCommandLine,
		load(context) {
			if (!context.isFirstTime("handlers")) return;
			for (const [name, handler] of Object.entries(handlers(context.actions, api))) {
				const answer = async (given: CliData): Promise<string> => {
					if (!context.isOn) throw new InputError("The command line is switched off in Tagsmith's settings.");
					refuseUnknownFlags(handler, given);
					return JSON.stringify((await handler.run(given)) ?? null, null, 2);
				};
				if (requireApiVersion("1.12.2")) {
					context.plugin.registerCliHandler(
						`tagsmith:${name}`,
						handler.description,
						cliFlags(handler.flags),
						answer,
					);
				}
			}
		},
	};
}
