import { folderOf, noteNameOf } from "../../base/paths";
import { addToList } from "../../base/values";
import { fileKey, linkTargetsOf } from "../../vault/index/link-targets";
import type { VaultIndex } from "../../vault/index/vault-index";
import { linkTo } from "../fields/links";
import type { FileField } from "./spec";

/** ISO 8601 in the local zone, so that its first ten characters are the user's day. */
function localTime(milliseconds: number): string {
	const offset = new Date(milliseconds).getTimezoneOffset();
	const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
	return (
		new Date(milliseconds - offset * 60_000).toISOString().slice(0, -1) + (offset > 0 ? "-" : "+") + zone
	);
}

/** What `file.` offers, and where links lead, for one run of a query. */
export class FileFacts {
	/** The names, in lower case, of the files that links were resolved to or were meant for. */
	readonly linkedNames = new Set<string>();
	private readonly inlinks = new Map<string, string[]>();
	private readonly files = new Map<string, string>();

	constructor(private readonly index: VaultIndex) {}

	fact(path: string, name: FileField): unknown {
		const { index } = this;
		switch (name) {
			case "name":
				return noteNameOf(path);
			case "path":
				return path;
			case "folder":
				return folderOf(path);
			case "link":
				return linkTo(index, path, path);
			case "tags":
				return index.tagsOf(path);
			case "aliases":
				return index.record(path)?.aliases ?? [];
			case "size":
				return index.stat(path)?.size;
			case "outlinks":
				return Array.from(this.outlinksOf(path).values(), (target) => `[[${target}]]`);
			case "inlinks":
				return [...(this.inlinks.get(path) ?? [])].sort().map((other) => linkTo(index, other, path));
			default:
				return localTime(index.stat(path)?.[name] ?? 0);
		}
	}

	/** The `fileKey` of a link. Its name is added to `linkedNames`. */
	fileOf(target: string, sourcePath: string): string {
		if (target === "" || target[0] === "#") return sourcePath;
		const key = `${folderOf(sourcePath)}\n${target}`;
		let file = this.files.get(key);
		if (file === undefined) {
			this.files.set(key, (file = fileKey(this.index, target, sourcePath)));
			this.linkedNames.add(noteNameOf(file.replace(/^\?/, "")).toLowerCase());
		}
		return file;
	}

	/** Records a note's links. `file.inlinks` lists only the notes that were added here. */
	addLinksFrom(path: string): void {
		for (const file of this.outlinksOf(path).keys()) {
			addToList(this.inlinks, file, path);
		}
	}

	/** The files that a note links to, each with the first of its targets. */
	private outlinksOf(path: string): Map<string, string> {
		const targets = new Map<string, string>();
		for (const target of linkTargetsOf(this.index, path)) {
			const file = this.fileOf(target, path);
			if (file !== path && !targets.has(file)) targets.set(file, target);
		}
		return targets;
	}
}
