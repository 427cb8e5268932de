import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { bundleStyles, PLUGIN_OPTIONS } from "./scripts/plugin-build.mjs";

async function buildPlugin() {
	await build({ ...PLUGIN_OPTIONS, outfile: "main.js", minify: true });
	writeFileSync("styles.css", bundleStyles());
}

async function buildLibrary() {
	rmSync("dist", { recursive: true, force: true });
	await build({
		entryPoints: { index: "src/index.ts", cli: "src/node/cli/main.ts" },
		outdir: "dist",
		bundle: true,
		splitting: true,
		format: "esm",
		platform: "node",
		target: "node20",
		packages: "external",
	});
	chmodSync("dist/cli.js", 0o755);
}

function buildTypes() {
	const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
	execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
	// Node's module resolution needs the file name and extension that the source leaves out.
	for (const name of readdirSync("dist/types", { recursive: true })) {
		if (!name.endsWith(".d.ts")) continue;
		const path = join("dist/types", name);
		const complete = (_, start, target) =>
			`${start}"${target}${existsSync(join(dirname(path), `${target}.d.ts`)) ? "" : "/index"}.js"`;
		writeFileSync(path, readFileSync(path, "utf8").replace(/(from |import\()"(\.[^"]*)"/g, complete));
	}
}

const parts = { plugin: buildPlugin, library: buildLibrary, types: buildTypes };
const wanted = process.argv.slice(2);
for (const [name, buildPart] of Object.entries(parts)) {
	if (wanted.length === 0 || wanted.includes(name)) await buildPart();
}
