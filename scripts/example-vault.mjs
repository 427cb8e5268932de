import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { say } from "./command.mjs";
import { buildHost, HOST_ASSETS } from "./start-build.mjs";

/** Each run gets a copy of its own, so edits made in an earlier one are never overwritten. */
export function copyExampleVault() {
	mkdirSync(".scratch", { recursive: true });
	const vault = resolve(mkdtempSync(".scratch/example-"), "Tagsmith example");
	cpSync("tests/vault", vault, { recursive: true });
	mkdirSync(join(vault, ".obsidian"), { recursive: true });
	writeFileSync(join(vault, ".obsidian", "community-plugins.json"), '["tagsmith"]\n');
	return vault;
}

/** Serves a copy of the example vault in the test host until the process ends, and says where. */
export async function serveExampleVault(folder) {
	await buildHost();
	await build({
		entryPoints: ["tests/host/server/index.ts"],
		outfile: ".scratch/host-server.mjs",
		bundle: true,
		platform: "node",
		format: "esm",
	});
	const { serveVault } = await import("../.scratch/host-server.mjs");
	const { url } = await serveVault({ folder, assets: HOST_ASSETS });
	say(`In a browser:  ${url}/?open=Start+here  (a test host that imitates Obsidian)`);
	say(`In Obsidian:   choose "Open folder as vault", then ${folder}`);
	say("Both work on the same scratch copy of the example vault. Ctrl+C stops the server.");
}
