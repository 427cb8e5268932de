import { FileSystemAdapter, type DataAdapter } from "obsidian";
import { codeOf, FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { folderOf } from "../../base/paths";
import { hasMethods, presentIf, type Internal } from "./internal";

/**
 * How long the check of a folder is reused. This saves a large run most checks, and is shorter than a person takes to
 * apply a preview.
 */
const FOLDER_CACHE_MILLISECONDS = 500;

export const symbolicLinks: Internal = {
	name: "FileSystemAdapter.fsPromises.lstat",
	check: ({ vault: { adapter } }) =>
		adapter instanceof FileSystemAdapter ? presentIf(canSeeLinks(adapter)) : "unchecked",
};

function canSeeLinks(adapter: DataAdapter): adapter is FileSystemAdapter {
	return adapter instanceof FileSystemAdapter && hasMethods(adapter.fsPromises, "lstat");
}

/** The desktop app shows what a symbolic link or junction leads to as part of the vault, and writes through it. */
export class LinkGuard {
	private readonly folders = new Map<string, Promise<unknown>>();
	private clearedAt = 0;

	/** `base` and the folders above it may be links. It is empty for the vault's root. */
	constructor(
		private readonly adapter: DataAdapter,
		private readonly base = "",
	) {}

	/** Rejects if the path, or a folder on the way to it, is a link. It need not exist. Gives its mode, if known. */
	async check(path: string): Promise<number | undefined> {
		const { adapter } = this;
		if (!canSeeLinks(adapter)) return undefined;
		await this.checkFolderOf(path);
		const stats = await adapter.fsPromises.lstat(adapter.getFullPath(path)).catch((error: unknown) => {
			if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
		});
		if (stats?.isSymbolicLink()) throw new FileError(outcome("through-symbolic-link", { link: path }));
		return stats?.mode;
	}

	async checkFolderOf(path: string): Promise<void> {
		const folder = folderOf(path);
		if (folder.length <= this.base.length) return;
		if (performance.now() - this.clearedAt > FOLDER_CACHE_MILLISECONDS) {
			this.folders.clear();
			this.clearedAt = performance.now();
		}
		const checked = this.folders.get(folder) ?? this.check(folder);
		this.folders.set(folder, checked);
		await checked;
	}
}
