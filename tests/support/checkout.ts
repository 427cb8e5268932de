import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { temporaryFolder } from "./folders";

const SOURCES = ["src", "scripts", "esbuild.config.mjs", "tsconfig.json", "tsconfig.types.json", ".npmrc"];
const MANIFESTS = ["package.json", "package-lock.json", "manifest.json", "versions.json"];

export const run = (cwd: string, program: string, ...args: string[]) =>
	execFileSync(program, args, {
		cwd,
		encoding: "utf8",
		stdio: "pipe",
		shell: program === "npm" && process.platform === "win32",
	});

/** A copy of what the build needs, and of these paths, that shares the installed packages. */
export function checkout(...more: string[]) {
	const folder = temporaryFolder();
	for (const path of [...SOURCES, ...MANIFESTS, ...more])
		cpSync(path, join(folder, path), { recursive: true });
	symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
	return folder;
}
