import { canonicalKey } from "../../syntax/fields";
import { renamedTag, tagKey } from "../../syntax/tag-name";
import { isAliasOf } from "../../syntax/tags/alias-suffix";
import type { Hooks, TagNames } from "../../vault/hooks";

export const LIST_KINDS = ["primary", "secondary"] as const;
export type ListKind = (typeof LIST_KINDS)[number];

/** How many aliases may stand for each other in a row. */
export const LONGEST_CHAIN = 50;

/** What the file says, with names that have no `#`. */
export interface Definitions {
	primary: string[][];
	secondary: string[][];
	aliases: [alias: string, tag: string][];
	types: [field: string, tag: string][];
	labels: [tag: string, label: string][];
}

export interface TagType {
	field: string;
	/** Each tag that is a value of the field, by its key. */
	values: Map<string, string>;
}

/** A key that is the same for all spellings of a field. */
export function fieldKey(field: string): string {
	return canonicalKey(field) || field;
}

/** The entry of a tag, or else that of its nearest ancestor. */
function nearest<T>(byKey: ReadonlyMap<string, T>, name: string): T | undefined {
	if (byKey.size === 0) return undefined;
	const key = tagKey(name);
	for (let end = key.length; end > 0; end = key.lastIndexOf("/", end - 1)) {
		const entry = byKey.get(key.slice(0, end));
		if (entry) return entry;
	}
	return undefined;
}

/** Of several entries with one key, the first counts. */
function firstByKey<T>(entries: readonly T[], nameOf: (entry: T) => string): Map<string, T> {
	return new Map(entries.map((entry) => [tagKey(nameOf(entry)), entry] as const).reverse());
}

/** Gives the meaning, the label and the next tags of a tag. It is immutable: a changed file gives a new instance. */
export class TagsConfig implements TagNames {
	readonly aliases: ReadonlyMap<string, string>;
	readonly labels: ReadonlyMap<string, string>;
	/** By `fieldKey`. */
	readonly types = new Map<string, TagType>();
	private readonly byAlias: ReadonlyMap<string, readonly [string, string]>;
	private readonly byTarget: ReadonlyMap<string, readonly [string, string]>;
	private readonly byLabelled: ReadonlyMap<string, readonly [string, string]>;
	private readonly places: Record<ListKind, ReadonlyMap<string, { list: readonly string[]; at: number }>>;

	constructor({
		primary = [],
		secondary = [],
		aliases = [],
		types = [],
		labels = [],
	}: Partial<Definitions> = {}) {
		this.byAlias = firstByKey(aliases, ([alias]) => alias);
		this.aliases = new Map(aliases.map(([alias]) => [alias, this.meaningOf(alias)]));
		this.byTarget = firstByKey([...this.aliases], ([, tag]) => tag);
		this.byLabelled = firstByKey(labels, ([tag]) => tag);
		this.labels = new Map(this.byLabelled.values());
		const placesIn = (lists: string[][]): TagsConfig["places"][ListKind] =>
			firstByKey(
				lists.flatMap((list) => list.map((name, at) => ({ list, at, name }))),
				({ name }) => this.meaningOf(name),
			);
		this.places = { primary: placesIn(primary), secondary: placesIn(secondary) };
		for (const [field, tag] of types) {
			const type = this.types.get(fieldKey(field)) ?? { field, values: new Map<string, string>() };
			this.types.set(fieldKey(field), type);
			type.values.set(this.keyOf(tag), this.meaningOf(tag));
		}
	}

	/** The name, followed by each name that it stands for in turn. A cycle is cut off past `LONGEST_CHAIN`. */
	aliasChainOf(name: string): string[] {
		const chain = [name];
		let current = name;
		while (chain.length <= LONGEST_CHAIN) {
			const entry = nearest(this.byAlias, current);
			if (!entry) break;
			current = renamedTag(current, ...entry) ?? current;
			chain.push(current);
		}
		return chain;
	}

	meaningOf(name: string): string {
		return this.aliasChainOf(name).pop() ?? name;
	}

	/** A key that is the same for all names that mean one tag. */
	keyOf(name: string): string {
		return tagKey(this.meaningOf(name));
	}

	isAlias(name: string): boolean {
		return nearest(this.byAlias, name) !== undefined;
	}

	/** The usual short name of a tag: its first alias, or its name below an ancestor's. */
	aliasFor(tag: string): string | undefined {
		const entry = nearest(this.byTarget, tag);
		const alias = entry && renamedTag(tag, entry[1], entry[0]);
		return alias && isAliasOf(this, alias, tag) ? alias : undefined;
	}

	/** The text to show for a tag that has a label, or whose ancestor has. */
	labelOf(name: string): string | undefined {
		const entry = nearest(this.byLabelled, name);
		return entry && renamedTag(name, ...entry);
	}

	/** The text to show for a tag and the alias after its pipe. Undefined if the tag is shown as it is written. */
	shownAs(name: string, alias: string | undefined): string | undefined {
		return this.labelOf(alias ?? name) ?? alias;
	}

	/** The other entries of the tag's list, from the next one on and round to the one before. */
	following(name: string, kind: ListKind, backwards: boolean): string[] {
		const key = this.keyOf(name);
		const place = this.places[kind].get(key);
		if (!place) return [];
		const others = [...place.list.slice(place.at), ...place.list.slice(0, place.at)].filter(
			(each) => this.keyOf(each) !== key,
		);
		return backwards ? others.reverse() : others;
	}
}

const EMPTY = new TagsConfig();

/** The config in force; an empty one before the file is read and while its feature is off. */
export function configOf({ hooks }: { hooks: Hooks }): TagsConfig {
	const names = hooks.currentTagNames();
	return names instanceof TagsConfig ? names : EMPTY;
}
