import { cleanPath, pathKey } from "../base/paths";
import { foldCase } from "../base/words";
import type { VaultIndex } from "./index/vault-index";
import type { Platform } from "./platform";

/** The vault's own spelling of a folder that was typed in any letter case and with any slashes, if it exists. */
export function findFolder(platform: Pick<Platform, "subfolders">, typed: string): string | undefined {
	const search = (parent: string, [wanted, ...rest]: readonly string[]): string | undefined => {
		if (wanted === undefined) return parent;
		const names = (platform.subfolders?.(parent) ?? []).filter((name) => foldCase(name) === foldCase(wanted));
		// Some disks hold several folders whose names differ only in letter case. The exact one is tried first.
		for (const name of names.sort((a, b) => Number(b === wanted) - Number(a === wanted))) {
			const found = search(parent === "" ? name : `${parent}/${name}`, rest);
			if (found !== undefined) return found;
		}
		return undefined;
	};
	return search("", cleanPath(typed).split("/").filter(Boolean));
}

/** The same for a file, which may be typed without `.md`. */
export function findTypedFile(index: VaultIndex, typed: string): string | undefined {
	const path = cleanPath(typed);
	const found = [path, `${path}.md`].find((each) => index.stat(each)) ?? index.resolveLink(`/${path}`, "");
	return found !== undefined && [pathKey(path), pathKey(`${path}.md`)].includes(pathKey(found))
		? found
		: undefined;
}
