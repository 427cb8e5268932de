import { getOwn, isRecord, setOwn } from "../../base/values";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import { tagKey } from "../../syntax/tag-name";
import type { Job, Operation } from "../../vault/changes/job";
import type { TagNames } from "../../vault/hooks";
import type { VaultIndex } from "../../vault/index/vault-index";

const KINDS = ["redirect", "alt"] as const;

/** What TagFolder's info note should hold: redirects by tag, and labels by a tag's last segment. */
export type TagInfo = Record<(typeof KINDS)[number], Map<string, string>>;

/** TagFolder matches a tag in its exact case and without its children, so each spelling in use needs an entry. */
export function tagInfoOf(
	index: VaultIndex,
	{ aliases, labels }: TagNames,
	spellings: readonly string[],
): TagInfo {
	const info: TagInfo = { redirect: new Map(aliases), alt: new Map() };
	const byKey = new Map([...labels].map(([tag, label]) => [tagKey(tag), label]));
	for (const spelling of [...labels.keys(), ...spellings]) {
		const meaning = index.meaningOf(spelling);
		if (tagKey(meaning) !== tagKey(spelling)) info.redirect.set(spelling, meaning);
		const segments = meaning.split("/");
		let ancestor = "";
		for (const [depth, segment] of segments.entries()) {
			ancestor += depth > 0 ? `/${segment}` : segment;
			const label = byKey.get(tagKey(ancestor));
			const parts = label?.split("/");
			const shown = parts?.length === depth + 1 ? parts[depth] : label;
			if (shown && shown !== segment && !info.alt.has(segment)) info.alt.set(segment, shown);
		}
	}
	return info;
}

export function covers(known: TagInfo, needed: TagInfo): boolean {
	return KINDS.every((kind) => [...needed[kind].keys()].every((tag) => known[kind].has(tag)));
}

/**
 * Updates the entries that Tagsmith owns. It owns a value while a marker key, such as `tagsmith-alt` beside `alt`, has
 * the same value. The marker is in the note so that it syncs with it, and its name contains TagFolder's key because
 * TagFolder keeps such keys when it saves an entry.
 */
function update(properties: Record<string, unknown>, info: TagInfo | undefined): void {
	const tags = new Set([
		...Object.keys(properties),
		...KINDS.flatMap((kind) => [...(info?.[kind].keys() ?? [])]),
	]);
	for (const tag of tags) {
		const entry = Object.hasOwn(properties, tag) ? getOwn(properties, tag) : {};
		if (!isRecord(entry)) continue;
		// The entry is copied, because a YAML alias can make two tags share one object.
		const next = { ...entry };
		for (const kind of KINDS) {
			const markerKey = `tagsmith-${kind}`;
			const wanted = info?.[kind].get(tag);
			const isOurs = next[kind] === next[markerKey];
			if (wanted === undefined) {
				if (isOurs) delete next[kind];
				delete next[markerKey];
			} else if (isOurs) Object.assign(next, { [kind]: wanted, [markerKey]: wanted });
		}
		if (JSON.stringify(next) === JSON.stringify(entry)) continue;
		if (Object.keys(next).length > 0) setOwn(properties, tag, next);
		else delete properties[tag];
	}
}

/** Brings our entries in the info note up to date. Without `info`, takes them out. */
export function tagInfoJob(path: string, info: TagInfo | undefined): Job {
	const operation: Operation = ({ text }) => frontmatterEdits(text, (properties) => update(properties, info));
	return {
		title: "Update TagFolder's info note",
		steps: [{ paths: [path], initialText: "", operation }],
		unlisted: true,
	};
}
