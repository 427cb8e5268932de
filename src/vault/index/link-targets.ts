import { isList, isRecord } from "../../base/values";
import { foldCase } from "../../base/words";
import { linkTarget } from "../../syntax/markdown/value-links";
import { linksOf } from "./note-record";
import type { VaultIndex } from "./vault-index";

/** Equal for links to one file: its path, or for a file that does not exist, its name behind a `?`. */
export function fileKey(index: VaultIndex, target: string, sourcePath: string): string {
	if (target === "") return sourcePath;
	return (
		index.resolveLink(target, sourcePath) ??
		`?${foldCase(target.replace(/(\.md)?(#[^]*|\\?\|[^]*|$)/, "").trim())}`
	);
}

/** The targets of a note's links, in its properties and in its body. */
export function linkTargetsOf(index: VaultIndex, path: string): string[] {
	const record = index.record(path);
	if (!record) return [];
	const targets: string[] = [];
	const collect = (value: unknown): void => {
		const target = linkTarget(value);
		if (target) targets.push(target);
		else if (isList(value) || isRecord(value)) Object.values(value).forEach(collect);
	};
	collect(record.properties);
	return targets.concat(linksOf(record));
}
