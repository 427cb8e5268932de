import { runWithVault, say } from "./command.mjs";
import { installPlugin } from "./start-install.mjs";

const USAGE = `npm start             try Tagsmith on a copy of the example vault, in the browser or in Obsidian
npm start -- <vault>  install Tagsmith into that vault`;

await runWithVault(USAGE, async (vault) => {
	const { buildPlugin } = await import("./start-build.mjs");
	buildPlugin();
	if (vault) {
		say(`Installed in ${installPlugin(vault)}`);
		say("Restart Obsidian, then switch on Tagsmith in Settings, under Community plugins.");
		return;
	}
	const { copyExampleVault, serveExampleVault } = await import("./example-vault.mjs");
	const example = copyExampleVault();
	installPlugin(example);
	await serveExampleVault(example);
});
