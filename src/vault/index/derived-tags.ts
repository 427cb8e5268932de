import { TagTable } from "./tag-table";

/** The table of tags with all derivations applied. Only the files in `stale` are worked out again. */
export class DerivedTags {
	readonly table = new TagTable();
	/** Files whose tags have to be worked out again. */
	readonly stale: Set<string>;
	private readonly tagsByPath = new Map<string, readonly string[]>();

	constructor(
		paths: Iterable<string>,
		private readonly tagsOf: (path: string) => readonly string[],
	) {
		this.stale = new Set(paths);
	}

	update(path: string): void {
		if (!this.stale.delete(path)) return;
		const tags = this.tagsOf(path);
		this.table.remove(path, this.tagsByPath.get(path) ?? []);
		this.table.add(path, tags);
		if (tags.length > 0) this.tagsByPath.set(path, tags);
		else this.tagsByPath.delete(path);
	}
}
