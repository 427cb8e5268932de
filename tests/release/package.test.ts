import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { checkout, run } from "../support/checkout";
import { makeVault, readFiles, temporaryFolder, writeFiles } from "../support/folders";

const readJson = (folder: string, file: string) => JSON.parse(readFileSync(join(folder, file), "utf8"));

let built: string;
beforeAll(() => {
	built = checkout();
	run(built, process.execPath, "esbuild.config.mjs", "plugin");
});

it("builds the same plugin in any folder", () => {
	const other = checkout();
	run(other, process.execPath, "esbuild.config.mjs", "plugin");
	for (const file of ["main.js", "styles.css"]) {
		expect(readFileSync(join(other, file)).equals(readFileSync(join(built, file))), file).toBe(true);
	}
});

it("keeps Node and regex lookbehind, which phones lack, out of the plugin", () => {
	const code = readFileSync(join(built, "main.js"), "utf8");
	const required = new Set(Array.from(code.matchAll(/require\("([^"]+)"\)/g), (match) => match[1]));
	expect([...required].filter((name) => !name.startsWith("@codemirror/"))).toEqual(["obsidian"]);
	// The `yaml` package tries one, and has a fallback.
	const unguarded = code.replace(/try\{\w+=new RegExp\([^}]*\}catch/g, "");
	expect(unguarded.match(/.{40}\(\?<[=!].{40}/g)).toBeNull();
});

it("keeps the manifest and versions.json in step with npm version", () => {
	const folder = checkout();
	run(folder, "git", "init");
	run(folder, "npm", "version", "9.8.7", "--no-git-tag-version");
	const { version, minAppVersion } = readJson(folder, "manifest.json");
	expect(version).toBe("9.8.7");
	expect(readJson(folder, "versions.json")).toEqual({
		...readJson(".", "versions.json"),
		"9.8.7": minAppVersion,
	});
	expect(readJson(".", "manifest.json").version).toBe(readJson(".", "package.json").version);
});

it("packs a command and a library with types that need only the declared dependencies", () => {
	run(built, "npm", "pack");
	const user = writeFiles(temporaryFolder(), {
		"use.mts": `import { formatText, openVault, scanNote, type Report } from "tagsmith";
			const report: Report = await (await openVault(".")).tags.rename("a", "b", { dryRun: true });
			const api = await openVault(".");
			await api.tags.remove("a", { children: false, paths: ["x"] });
			await api.tags.add("a", ["x.md"]);
			await api.fields.set("x.md", "a", [1], { dryRun: true });
			await api.fields.remove("x.md", "a");
			await api.fields.rename("a", "b");
			await api.format();
			await api.tags.split("a", ["b", "c"]);
			// @ts-expect-error An action's parameters are typed.
			await api.tags.split("a", 1);
			const from: number = scanNote(formatText(report.diff(), {})).tags[0].from;
			// @ts-expect-error The types are real, not any.
			scanNote("").tags[0].name.toFixed(from);`,
	});
	const installed = join(user, "node_modules/tagsmith");
	const { name, version, dependencies, bin } = readJson(built, "package.json");
	mkdirSync(installed, { recursive: true });
	run(built, "tar", "-xzf", `${name}-${version}.tgz`, "--strip-components=1", "-C", installed);
	for (const dependency of Object.keys(dependencies)) {
		symlinkSync(resolve("node_modules", dependency), join(user, "node_modules", dependency), "junction");
	}

	const vault = makeVault({ "n.md": "#fern" });
	run(vault, process.execPath, join(installed, bin.tagsmith), "rename", "fern", "moss");
	expect(readFiles(vault)).toEqual({ "n.md": "#moss" });
	const tsc = resolve("node_modules/typescript/bin/tsc");
	expect(run(user, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", "use.mts")).toBe(
		"",
	);
});
