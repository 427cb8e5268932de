import { spawnSync } from "node:child_process";
import { installDependencies } from "./start-dependencies.mjs";
import { findBrowser, HOW_TO_INSTALL, installBrowser } from "./test-browser.mjs";

// With names, such as `npm run bench -- open host`, only those parts run.
const wanted = process.argv.slice(2);

function node(...args) {
	const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
	if (status !== 0) process.exit(status ?? 1);
}

installDependencies();
const { build } = await import("esbuild");
node("esbuild.config.mjs", "library");
// Bundled like the product, since a test runner's module loader slows every call between files.
await build({
	entryPoints: ["tests/bench/main.ts"],
	outfile: ".scratch/bench.mjs",
	bundle: true,
	format: "esm",
	platform: "node",
	packages: "external",
});
node(".scratch/bench.mjs", ...wanted);
if (wanted.length === 0 || wanted.includes("host")) {
	// A full browser is closer to the app than a headless shell is.
	const browser = (await findBrowser(process.env, { preferFull: true })) ?? (await installBrowser());
	if (!browser) throw new Error(HOW_TO_INSTALL);
	process.env.CHROME_PATH = browser;
	node("node_modules/vitest/vitest.mjs", "run", "--config", "tests/bench/vitest.config.mjs");
}
