import { apiVersion, getAllTags, Platform, type App } from "obsidian";
import type { Control } from "../../../base/pacing";
import { addToList } from "../../../base/values";
import { counted } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { stateOf, type Internal, type InternalState } from "../../../obsidian/internals/internal";
import type { Note } from "../../../syntax/markdown/note";
import { withoutHash } from "../../../syntax/tag-name";

const DIFFERENCES_LISTED = 50;

export interface CompatibilityReport {
	verdict: string;
	/** The full details, to paste into a bug report. */
	text: string;
}

interface CheckedInternal {
	name: string;
	state: InternalState;
	/** The names of the features that rely on it. */
	users: string[];
}

function checkInternals(app: App, features: readonly FeatureUi[]): CheckedInternal[] {
	const users = new Map<Internal, string[]>();
	for (const { feature, needs = [], uses = [] } of features) {
		for (const internal of [...needs, ...uses]) addToList(users, internal, feature.name);
	}
	return [...users].map(([internal, names]) => ({
		name: internal.name,
		state: stateOf(internal, app),
		users: names,
	}));
}

/** The items of `list` that `other` has fewer of. */
function surplus(list: readonly string[], other: readonly string[]): string[] {
	const counts = new Map<string, number>();
	for (const item of other) counts.set(item, (counts.get(item) ?? 0) + 1);
	const extra: string[] = [];
	for (const item of list) {
		const count = counts.get(item) ?? 0;
		if (count > 0) counts.set(item, count - 1);
		else extra.push(item);
	}
	return extra;
}

/** How the scanner's tags differ from the cache's; undefined if the app has not indexed the note. */
function differences(app: App, note: Note, path: string): string[] | undefined {
	const cache = app.metadataCache.getCache(path);
	if (!cache) return undefined;
	const scanned = note.bodyTags.map(({ name }) => name);
	const cached = (cache.tags ?? []).map(({ tag }) => withoutHash(tag));
	// Tagsmith reads older frontmatter forms on purpose, so only what it misses there counts.
	const known = new Set(note.tags.map(({ name }) => name));
	const missed = (getAllTags({ frontmatter: cache.frontmatter }) ?? [])
		.map(withoutHash)
		.filter((name) => !known.has(name));
	return [
		...surplus(scanned, cached).map((name) => `only Tagsmith sees #${name}`),
		...[...surplus(cached, scanned), ...missed].map((name) => `only Obsidian sees #${name}`),
	];
}

/** The state of each internal, and where the scanner and the app disagree on tags. */
export async function compatibilityReport(
	{ app, core, plugin }: FeatureContext,
	features: readonly FeatureUi[],
	control: Control,
): Promise<CompatibilityReport> {
	await core.ready(control);
	const paths = core.index.notePaths();
	const differing: string[] = [];
	let compared = 0;
	const compare = (note: Note, path: string): void => {
		const found = differences(app, note, path);
		if (found) compared++;
		if (found?.length) differing.push(`- ${path}: ${found.join(", ")}`);
	};
	await core.readNotes(paths, compare, control);
	const internals = checkInternals(app, features);
	const missing = internals.filter(({ state }) => state === "missing").length;
	const verdict =
		missing + differing.length === 0
			? "No problem found."
			: `Found ${counted(missing, "missing part")} of the app, and ${counted(differing.length, "note")} whose tags it reads differently.`;
	const text = [
		`Tagsmith ${plugin.manifest.version}, Obsidian API ${apiVersion}, ${Platform.isMobile ? "mobile" : "desktop"}`,
		"",
		"Undocumented parts of the app:",
		...internals.map(({ state, name, users }) => `- ${state}: ${name} [${users.join(", ")}]`),
		"",
		`Tags: compared ${compared} of ${counted(paths.length, "note")} with the app's cache; ${differing.length} differ.`,
		...differing.sort().slice(0, DIFFERENCES_LISTED),
		...(differing.length > DIFFERENCES_LISTED ? [`- and ${differing.length - DIFFERENCES_LISTED} more`] : []),
	].join("\n");
	return { verdict, text };
}
