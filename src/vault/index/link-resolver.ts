import { fileNameOf, folderOf, isWithinFolder, vaultPath } from "../../base/paths";
import { addToList } from "../../base/values";
import { compareText, foldCase } from "../../base/words";

function relativePath(folder: string, target: string): string | undefined {
	try {
		return vaultPath(folder === "" ? target : `${folder}/${target}`);
	} catch {
		return undefined;
	}
}

/** Finds the file that a link means, as Obsidian does: by name, in any letter case, the nearest first. */
export class LinkResolver {
	private readonly byName = new Map<string, string[]>();

	add(path: string): void {
		addToList(this.byName, foldCase(fileNameOf(path)), path);
	}

	remove(path: string): void {
		const name = foldCase(fileNameOf(path));
		const others = this.byName.get(name)?.filter((other) => other !== path) ?? [];
		if (others.length > 0) this.byName.set(name, others);
		else this.byName.delete(name);
	}

	/** `target` may carry a `#heading` or an `|alias`. */
	resolve(target: string, sourcePath: string): string | undefined {
		const wanted = foldCase(target.replace(/(#|\\?\|)[^]*/, "").trim());
		if (wanted === "") return target.startsWith("#") ? sourcePath : undefined;
		const folder = folderOf(sourcePath);
		return this.find(wanted, folder) ?? this.find(`${wanted}.md`, folder);
	}

	private find(wanted: string, folder: string): string | undefined {
		const named = this.byName.get(fileNameOf(wanted));
		if (!named) return undefined;
		if (named.length === 1 && !wanted.includes("/")) return named[0];
		const exactly = /^\.\.?\//.test(wanted)
			? relativePath(foldCase(folder), wanted)
			: wanted.replace(/^\//, "");
		const distance = (path: string): number => (isWithinFolder(path, folder) ? 0 : 1);
		return (
			named.find((path) => foldCase(path) === exactly) ??
			named
				.filter((path) => foldCase(path).endsWith(`/${wanted}`))
				.sort((a, b) => distance(a) - distance(b) || a.length - b.length || compareText(a, b))[0]
		);
	}
}
