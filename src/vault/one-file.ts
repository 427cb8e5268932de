import { InputError } from "../base/errors";
import { extensionOf, vaultPath } from "../base/paths";
import { pathOf, type PathLike } from "./api-options";
import type { Core } from "./core";
import { findFile } from "./index/scope";

/** The file that a caller means, current in the index. It does not wait for the rest of the vault. */
export async function locateFile({ index, platform }: Core, given: PathLike): Promise<string> {
	const path = vaultPath(pathOf(given));
	if (!/(^|\/)\./.test(path)) {
		await platform.refresh(index.stat(path) || extensionOf(path) === "md" ? [path] : [path, `${path}.md`]);
	}
	const found = findFile(index, path);
	if (found === undefined)
		throw new InputError(`${path}: ${index.unreadable.get(path) ?? "There is no such file in the vault."}`);
	return found;
}
