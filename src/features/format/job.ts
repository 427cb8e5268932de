import { InputError } from "../../base/errors";
import { outcome, type Warning } from "../../base/outcomes";
import type { SpecialKind } from "../../base/outcomes/format";
import { isNotePath, noteNameOf } from "../../base/paths";
import { atOnce, type Sliced } from "../../base/sliced";
import type { Edit } from "../../base/text";
import { counted } from "../../base/words";
import type { Job, Source } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { expandPaths } from "../../vault/index/scope";
import {
	chooseRules,
	type ChosenRule,
	isEnabled,
	requireRule,
	type RuleSet,
	warningsOf,
} from "./choose-rules";
import { formatNote } from "./format-note";
import { formatSettings, ignoredNotes, rulesFor } from "./settings";
import { specialKindOf } from "./special-notes";

/** Sync tools and the app notice a write by the file's time, which some file systems keep in steps of two seconds. */
const NOTICEABLE_MILLISECONDS = 2000;

export interface FormatRequest {
	/** Notes and folders; by default the vault. */
	paths?: readonly string[] | undefined;
	rules?: readonly string[] | undefined;
	/** The user has just typed in these notes. */
	isEdited?: boolean;
	/** Every note in these counts as a template. They come from `readTemplateFolders`. */
	templateFolders?: readonly string[];
}

export function hasRules({ settings }: Core): boolean {
	const { rules, folderRules } = settings.get(formatSettings);
	return [rules, ...Object.values(folderRules)].some((set) => Object.values(set).some(isEnabled));
}

function only(aliases: readonly string[], set: RuleSet): RuleSet {
	return Object.fromEntries(
		aliases.map(requireRule).map(({ alias, formerAlias = alias }) => {
			const stored = set[alias] ?? set[formerAlias];
			return [alias, { ...(typeof stored === "object" && stored), enabled: true }];
		}),
	);
}

/** Later than the stamp by enough to be noticed, but hardly in the future, where it would hide the next edit. */
function timeAfter(stampedAt: number, now: number): number {
	return Math.max(stampedAt + 2, Math.min(stampedAt + NOTICEABLE_MILLISECONDS, now));
}

/** These notes are as they should be, so they are counted in one warning, and not listed as failures. */
function skipWarnings(special: ReadonlyMap<string, SpecialKind>, total: number): Warning[] {
	if (total === 1)
		return [...special].map(([path, kind]) => ({ ...outcome("not-formatted-special", { kind }), path }));
	const counts: Partial<Record<SpecialKind, number>> = {};
	for (const kind of special.values()) counts[kind] = (counts[kind] ?? 0) + 1;
	return special.size > 0 ? [outcome("special-notes-skipped", counts)] : [];
}

export function formatTitle({ paths = [], rules }: FormatRequest): string {
	const place = paths.length > 1 ? counted(paths.length, "item") : paths[0] || "the vault";
	return `Format ${place}${rules ? ` with ${rules.join(", ")}` : ""}`;
}

/** Throws an InputError for a wrong path, rule or option, before any note is read. */
export function formatJob(core: Core, request: FormatRequest): Job {
	const { paths = [""], rules, isEdited = false, templateFolders = [] } = request;
	const { index, platform } = core;
	const settings = core.settings.get(formatSettings);
	const chosen = new Map<RuleSet, ChosenRule[]>();
	for (const set of [settings.rules, ...Object.values(settings.folderRules)]) {
		chosen.set(set, chooseRules(rules ? only(rules, set) : set));
	}
	const chosenFor = (path: string): ChosenRule[] => chosen.get(rulesFor(settings, path)) ?? [];
	const isIgnored = ignoredNotes(core);
	const wanted = expandPaths(index, paths).filter(
		(path) => isNotePath(path) && !isIgnored(path) && chosenFor(path).length > 0,
	);
	const special = new Map<string, SpecialKind>();
	for (const path of wanted) {
		const kind = specialKindOf(core, path, templateFolders);
		if (kind) special.set(path, kind);
	}
	const notes = wanted.filter((path) => !special.has(path));

	function* inSlices(source: Source): Sliced<Edit[]> {
		const { path, note } = source;
		// The note may have become one of another kind since the index read it.
		if (note.kind !== "ordinary") throw new InputError(outcome("not-formatted-special", { kind: note.kind }));
		const stat = index.stat(path);
		const times = stat && { created: new Date(stat.ctime), modified: new Date(stat.mtime) };
		const file = { name: noteNameOf(path), now: platform.now(), ...times };
		const { edits, messages, stampedAt } = yield* formatNote(note, chosenFor(path), {
			file,
			platform,
			isEdited,
		});
		for (const message of messages) source.leave(message);
		if (stampedAt !== undefined) source.setModified(timeAfter(stampedAt, +file.now));
		return edits;
	}

	return {
		title: formatTitle({ paths, rules }),
		warnings:
			rules || hasRules(core)
				? [...warningsOf([...chosen.values()].flat()), ...skipWarnings(special, wanted.length)]
				: [outcome("no-rules")],
		steps: [{ paths: notes, operation: (source) => atOnce(inSlices(source)), inSlices }],
	};
}
