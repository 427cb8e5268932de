import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../base/errors";
import { unlessMissing } from "../platform/disk-files";
import type { Invocation } from "./command";

export function realPathOf(path: string): string | undefined {
	return unlessMissing(() => realpathSync.native(path));
}

/** The vault path of a place on disk. Undefined if it is outside the vault. Links above it are followed, but not it. */
export function pathInVault(root: string, place: string): string | undefined {
	const realRoot = realPathOf(root) ?? root;
	if (realPathOf(place) === realRoot) return "";
	const path = relative(realRoot, join(realPathOf(dirname(place)) ?? dirname(place), basename(place)));
	return isAbsolute(path) || path.split(sep)[0] === ".." ? undefined : path.replaceAll(sep, "/");
}

/**
 * The vault path that an argument means. An absolute path, and inside the vault one that starts with `.` or `..`, means
 * what it means to the shell. Any other counts from the vault's root.
 */
export function vaultPathOf({ root, terminal }: Invocation, given: string): string {
	const here = pathInVault(root, terminal.folder);
	// A lone slash is how the app names the vault's root.
	if (given === "/") return "";
	if (isAbsolute(given) || (here !== undefined && /^\.\.?([\\/]|$)/.test(given))) {
		const path = pathInVault(root, resolve(terminal.folder, given));
		if (path === undefined) throw new InputError(`${given}: It is outside the vault ${root}.`);
		return path;
	}
	if (
		here &&
		given !== "" &&
		[given, `${given}.md`].some((name) => existsSync(join(terminal.folder, name)))
	) {
		terminal.say(
			`Warning: ${given} counts from the vault's root. For the one in the current folder, write ./${given}.`,
		);
	}
	return given;
}
