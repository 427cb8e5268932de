import { InputError } from "../../base/errors";
import { type Control, filterPaced, type Pace } from "../../base/pacing";
import { isNotePath, isWithinFolder, vaultPath } from "../../base/paths";
import { isList } from "../../base/values";
import { isPrintableAscii, normalized } from "../../base/words";
import type { NoteRecord } from "./note-record";
import type { VaultIndex } from "./vault-index";

/** The file at a path that a user gave, with or without `.md`, its accents composed or not. */
export function findFile(index: VaultIndex, given: string): string | undefined {
	const path = vaultPath(given);
	const found = [path, normalized(path), normalized(path, "NFD")]
		.flatMap((spelling) => [spelling, `${spelling}.md`])
		.find((candidate) => index.stat(candidate));
	if (found !== undefined || isPrintableAscii(path)) return found;
	// A folder and the file in it may come from systems that encode accents differently, so one path can mix both forms.
	const wanted = [normalized(path), normalized(`${path}.md`)];
	return index.filePaths().find((file) => wanted.includes(normalized(file)));
}

function requireFile(index: VaultIndex, given: string): string {
	const path = findFile(index, given);
	if (path === undefined) throw new InputError(`${given}: There is no such file in the vault.`);
	return path;
}

function filesWithin(index: VaultIndex, folder: string): string[] {
	const wanted = normalized(folder);
	return index.filePaths().filter((file) => isWithinFolder(normalized(file), wanted));
}

/** The sorted files that these paths name. A folder stands for all the files in it that pass the test. */
export function expandPaths(
	index: VaultIndex,
	paths: readonly string[],
	test: (path: string) => boolean = isNotePath,
): string[] {
	if (!isList(paths)) throw new InputError("Paths must be given as a list.");
	const found = paths.map((given) => {
		const path = vaultPath(given);
		const inFolder = index.stat(path) ? [] : filesWithin(index, path);
		return inFolder.length === 0 && path !== "" ? [requireFile(index, given)] : inFolder.filter(test);
	});
	return [...new Set(found.flat())].sort();
}

/** A test for "within `options.paths`". Without paths, everything is. */
export function scopeOf(index: VaultIndex, paths: readonly string[] | undefined): (path: string) => boolean {
	if (!paths) return () => true;
	const files = new Set(expandPaths(index, paths, () => true));
	return (path) => files.has(path);
}

interface Vault {
	index: VaultIndex;
	platform: Pace;
}

/** The sorted paths of the files that pass the test, found in slices. */
export async function findFiles(
	{ index, platform }: Vault,
	test: (path: string) => unknown,
	control?: Control,
): Promise<string[]> {
	return (await filterPaced(platform, index.filePaths(), test, control)).sort();
}

/** The sorted paths of the notes whose record passes the test, found in slices. */
export function findNotes(
	vault: Vault,
	test: (record: NoteRecord, path: string) => unknown,
	control?: Control,
): Promise<string[]> {
	const passes = (path: string): unknown => {
		const record = vault.index.record(path);
		return record && test(record, path);
	};
	return findFiles(vault, passes, control);
}
