import { readdirSync, readFileSync } from "node:fs";

/** The options of esbuild that the release build and the watch build share. */
export const PLUGIN_OPTIONS = {
	entryPoints: ["src/main.ts"],
	bundle: true,
	format: "cjs",
	target: "es2022",
	mainFields: ["module", "main"],
	// The app provides these, and a second copy of CodeMirror would not work with its editor.
	external: ["obsidian", "@codemirror/*", "@lezer/*"],
};

/** Each stylesheet lives beside the code that uses it. The order is the same on every system. */
export function stylesheetPaths() {
	return readdirSync("src", { recursive: true })
		.map((path) => `src/${path.replaceAll("\\", "/")}`)
		.filter((path) => path.endsWith(".css"))
		.sort();
}

/** The text that `styles.css` should have. */
export function bundleStyles() {
	return stylesheetPaths()
		.map((path) => readFileSync(path, "utf8"))
		.join("\n");
}
