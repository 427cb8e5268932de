import { InputError } from "./errors";
import { outcome, type Outcome } from "./outcomes";
import { foldCase } from "./words";

const LOWER_CASE_BIT = 0x20;

export function isNotePath(path: string): boolean {
	return path.endsWith(".md") || extensionOf(path) === "md";
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
	const dot = path.lastIndexOf(".");
	return dot > path.lastIndexOf("/") ? path.slice(dot + 1).toLowerCase() : "";
}

export function fileNameOf(path: string): string {
	return path.slice(path.lastIndexOf("/") + 1);
}

/** The file name without `.md`, as a link gives it. */
export function noteNameOf(path: string): string {
	return isNotePath(path) ? fileNameOf(path).slice(0, -3) : fileNameOf(path);
}

/** Empty for the vault's root. */
export function folderOf(path: string): string {
	return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Whether `path` is `folder` or lies below it. The empty folder is the whole vault. */
export function isWithinFolder(path: string, folder: string): boolean {
	return folder === "" || path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}

/** The same for a folder that the user has typed, in any letter case and with its accents encoded in any way. */
export function isWithinTypedFolder(path: string, folder: string): boolean {
	return !startsDiffer(path, folder) && isWithinFolder(foldCase(path), foldCase(folder));
}

/** Whether the ASCII that two texts start with differs in more than case. Folding every path of a vault is slow. */
function startsDiffer(a: string, b: string): boolean {
	for (let at = 0; a.charCodeAt(at) < 128 && b.charCodeAt(at) < 128; at++)
		if ((a.charCodeAt(at) | LOWER_CASE_BIT) !== (b.charCodeAt(at) | LOWER_CASE_BIT)) return true;
	return false;
}

/** A path from a setting in the vault's own form, whatever slashes and outer spaces it was typed with. It never throws. */
export function cleanPath(typed: string): string {
	return typed
		.trim()
		.split(/[\\/]/)
		.filter((segment) => segment !== "" && segment !== ".")
		.join("/");
}

/** A key that is the same for all ways of typing one path. */
export function pathKey(typed: string): string {
	return foldCase(cleanPath(typed));
}

/** A typed path with its part `from` replaced by `to`, and the rest as typed. Undefined if it is not within `from`. */
export function movedPath(typed: string, from: string, to: string): string | undefined {
	if (from === "" || !isWithinFolder(pathKey(typed), pathKey(from))) return undefined;
	return [to, ...cleanPath(typed).split("/").slice(from.split("/").length)].join("/");
}

/** A path as the user gave it, in the vault's own form. Throws if it leads out of the vault. */
export function vaultPath(path: string): string {
	if (typeof path !== "string") throw new InputError("A path must be text.");
	const outside = (): Error =>
		new InputError(`${path}: It is outside the vault. Give a path from the vault's root.`);
	if (/^[\\/].|^[a-z]:[\\/]|\0/i.test(path)) throw outside();
	const segments: string[] = [];
	for (const segment of path.split(/[\\/]/)) {
		if (segment === "..") {
			if (segments.pop() === undefined) throw outside();
		} else if (segment !== "" && segment !== ".") segments.push(segment);
	}
	return segments.join("/");
}

/** Why no run may write this path, whatever a caller or a journal says. */
export function unwritableReason(path: string, configDir: string): Outcome | undefined {
	if (/(^|[\\/])\.{0,2}([\\/]|$)|^[a-z]:[\\/]|\0/i.test(path)) return outcome("outside-vault");
	const extension = extensionOf(path);
	if (folderOf(path) === configDir && extension === "json") return undefined;
	if (/(^|[\\/])\./.test(path) || isWithinFolder(path, configDir)) return outcome("hidden-place");
	if (!["md", "base", "canvas", "json", "csv"].includes(extension)) return outcome("not-a-note");
	return undefined;
}
