import { compareText } from "../../base/words";
import { tagKey } from "../../syntax/tag-name";

export interface TagCount {
	name: string;
	/** Notes that have this very tag; those with only a child tag are not counted. */
	notes: number;
}

/** Which paths have which tag. A tag is listed under the spelling that most of its paths use. */
export class TagTable {
	/** By the key of a tag and then by its spelling, the paths that have it. */
	private readonly tags = new Map<string, Map<string, Set<string>>>();

	add(path: string, names: readonly string[]): void {
		for (const name of names) {
			const key = tagKey(name);
			let spellings = this.tags.get(key);
			if (!spellings) this.tags.set(key, (spellings = new Map<string, Set<string>>()));
			const paths = spellings.get(name);
			if (paths) paths.add(path);
			else spellings.set(name, new Set([path]));
		}
	}

	remove(path: string, names: readonly string[]): void {
		for (const name of names) {
			const key = tagKey(name);
			const spellings = this.tags.get(key);
			const paths = spellings?.get(name);
			paths?.delete(path);
			if (paths?.size === 0) spellings?.delete(name);
			if (spellings?.size === 0) this.tags.delete(key);
		}
	}

	/** Sorted by name. */
	list(): TagCount[] {
		return [...this.tags.keys()].sort().map((key) => {
			const [usual, ...others] = this.spellings(key);
			return {
				name: usual?.name ?? key,
				notes: others.length ? this.pathsOfKeys([key]).size : (usual?.notes ?? 0),
			};
		});
	}

	/** Each way in which the tag is written, the most used first. */
	spellings(tag: string): TagCount[] {
		return [...(this.tags.get(tagKey(tag)) ?? [])]
			.map(([name, paths]) => ({ name, notes: paths.size }))
			.sort((a, b) => b.notes - a.notes || compareText(b.name, a.name));
	}

	has(tag: string): boolean {
		return this.tags.has(tagKey(tag));
	}

	/** Whether any path has the tag or one of its descendants. */
	hasWithin(tag: string): boolean {
		return this.keysWithin(tag).length > 0;
	}

	/** The sorted paths that have this very tag. */
	paths(tag: string): string[] {
		return [...this.pathsOfKeys([tagKey(tag)])].sort();
	}

	/** The sorted paths that have the tag or one of its descendants. */
	pathsWithin(tag: string): string[] {
		return [...this.pathsOfKeys(this.keysWithin(tag))].sort();
	}

	private keysWithin(tag: string): string[] {
		const parent = tagKey(tag);
		return [...this.tags.keys()].filter((key) => key === parent || key.startsWith(`${parent}/`));
	}

	private pathsOfKeys(keys: readonly string[]): Set<string> {
		const found = new Set<string>();
		for (const key of keys) {
			for (const paths of this.tags.get(key)?.values() ?? []) for (const path of paths) found.add(path);
		}
		return found;
	}
}
