import { runWithVault, say } from "./command.mjs";

const USAGE = `npm run dev             rebuild on every change, and serve a copy of the example vault in the test host
npm run dev -- <vault>  rebuild on every change, and install each build into that vault`;

await runWithVault(USAGE, async (vault) => {
	const { watchPlugin } = await import("./watch-plugin.mjs");
	if (vault) {
		await watchPlugin(vault);
		say("Watching src/. After a build, switch Tagsmith off and on in Obsidian. Ctrl+C stops.");
		return;
	}
	const { copyExampleVault, serveExampleVault } = await import("./example-vault.mjs");
	const example = copyExampleVault();
	await serveExampleVault(example);
	await watchPlugin(example);
	say("Watching src/. After a build, reload the page.");
});
