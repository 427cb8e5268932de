import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

export const HOST_ASSETS = ".scratch/host";

/** remark's browser build decodes entities with the DOM, which a worker lacks. */
const entitiesWithoutDom = {
	name: "entities-without-dom",
	setup: ({ onLoad }) =>
		onLoad({ filter: /decode-entity\.browser\.js$/ }, ({ path }) => ({
			contents: readFileSync(path.replace(/browser\.js$/, "js"), "utf8"),
		})),
};

/**
 * Lucide is two thousand modules, which every page would compile and run at its start. The same icons as one JSON text
 * load much faster.
 */
const iconsAsJson = {
	name: "icons-as-json",
	setup({ onResolve, onLoad }) {
		onResolve({ filter: /^lucide$/ }, ({ path }) => ({ path, namespace: "icons" }));
		onLoad({ filter: /^lucide$/, namespace: "icons" }, async () => {
			const { icons } = await import("lucide");
			return { contents: `export const icons = JSON.parse(${JSON.stringify(JSON.stringify(icons))});` };
		});
	},
};

export function buildPlugin() {
	execFileSync(process.execPath, ["esbuild.config.mjs", "plugin"], { stdio: "inherit" });
}

export async function buildHost() {
	const typings = readFileSync("node_modules/obsidian/obsidian.d.ts", "utf8");
	const values = typings.matchAll(/^export (?:abstract )?(?:class|function|const|let|enum) (\w+)/gm);
	mkdirSync(HOST_ASSETS, { recursive: true });
	copyFileSync("tests/host/index.html", join(HOST_ASSETS, "index.html"));
	await build({
		entryPoints: {
			host: "tests/host/boot.ts",
			worker: "tests/host/data/index-worker.ts",
			disk: "tests/host/data/disk-worker.ts",
		},
		outdir: HOST_ASSETS,
		bundle: true,
		target: "es2022",
		plugins: [entitiesWithoutDom, iconsAsJson],
		define: { PUBLIC_NAMES: JSON.stringify(Array.from(values, (match) => match[1])) },
	});
}
