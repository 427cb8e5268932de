import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { context } from "esbuild";
import { say } from "./command.mjs";
import { bundleStyles, PLUGIN_OPTIONS, stylesheetPaths } from "./plugin-build.mjs";
import { pluginFolder } from "./start-install.mjs";

/** No module imports the stylesheets or the manifest, so esbuild has to be told to watch them. */
function otherInputs() {
	const folders = readdirSync("src", { recursive: true, withFileTypes: true })
		.filter((entry) => entry.isDirectory())
		.map((entry) => resolve(entry.parentPath, entry.name));
	return {
		watchFiles: ["manifest.json", ...stylesheetPaths()].map((path) => resolve(path)),
		watchDirs: [resolve("src"), ...folders],
	};
}

function install(folder, code) {
	const styles = bundleStyles();
	// The copy at the top level is in git, and CI checks that it is current.
	writeFileSync("styles.css", styles);
	mkdirSync(folder, { recursive: true });
	copyFileSync("manifest.json", join(folder, "manifest.json"));
	writeFileSync(join(folder, "styles.css"), styles);
	writeFileSync(join(folder, "main.js"), code);
}

/**
 * Builds the plugin with a source map and installs it in the vault, now and after every change to its source. A build
 * with errors leaves the installed files as they are. Resolves when the first build has ended.
 */
export async function watchPlugin(vault) {
	const folder = pluginFolder(vault);
	let onBuilt;
	const firstBuild = new Promise((done) => (onBuilt = done));
	const installer = {
		name: "install",
		setup({ onResolve, onEnd }) {
			onResolve({ filter: /^\.\/src\/main\.ts$/ }, ({ path }) => ({ path: resolve(path), ...otherInputs() }));
			onEnd(({ errors, outputFiles }) => {
				try {
					if (errors.length > 0) return void say("The build failed, so nothing was installed.");
					install(folder, outputFiles[0].contents);
					say(`${new Date().toLocaleTimeString()}  Installed in ${folder}`);
				} finally {
					onBuilt();
				}
			});
		},
	};
	const builder = await context({
		...PLUGIN_OPTIONS,
		outfile: "main.js",
		write: false,
		// The app evaluates main.js as text, so it would not find a map in a file of its own.
		sourcemap: "inline",
		plugins: [installer],
	});
	// Ctrl+C reaches esbuild's own process too, but this signal does not, and that process could go on watching.
	process.once("SIGTERM", () => void builder.dispose().finally(() => process.exit()));
	await builder.watch();
	await firstBuild;
}
