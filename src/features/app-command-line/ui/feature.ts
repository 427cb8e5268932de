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

export function appCommandLineUi(api: () => OtherCalls): FeatureUi {
	return {
		feature: appCommandLine,
		load(context) {
			if (!context.isFirstTime("handlers")) return;
			for (const [name, handler] of Object.entries(handlers(context.actions, api))) {
				const answer = async (given: CliData): Promise<string> => {
					if (!context.isOn) throw new InputError("The command line is switched off in Tagsmith's settings.");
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
