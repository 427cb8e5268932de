import { outcome } from "../../base/outcomes";
import { filterPaced } from "../../base/pacing";
import { fileNameOf, folderOf, isNotePath } from "../../base/paths";
import { literalPattern } from "../../base/regex";
import { normalized } from "../../base/words";
import type { Operation, Step } from "../../vault/changes/job";
import { settingsSteps } from "../../vault/changes/settings-step";
import type { Core } from "../../vault/core";
import type { Move, MovedFiles } from "../../vault/moves";
import {
	type CheckedVault,
	invalid,
	type SettingProblem,
	type SettingsSection,
	unmet,
} from "../../vault/settings-section";

/** Undefined if the pattern is no regular expression. */
export function compiled(pattern: string): RegExp | undefined {
	const [, source = pattern, flags] = /^\/(.+)\/([dgimsuy]*)$/.exec(pattern) ?? [];
	try {
		return new RegExp(source, flags);
	} catch {
		return undefined;
	}
}

/** Whether the pattern finds the path, however the disk encodes its accents. */
export function matchesPath(pattern: RegExp, path: string): boolean {
	return path.search(pattern) >= 0 || normalized(path).search(pattern) >= 0;
}

/**
 * The pattern in any letter case, without outer spaces and with full-width letters as plain ones, if only that finds a
 * file. Undefined if the pattern finds one as it stands.
 */
export function loosened({ index }: CheckedVault, pattern: string): RegExp | undefined {
	const [strict, tidy] = [pattern, normalized(pattern.trim(), "NFKC")].map(compiled);
	const paths = index.filePaths();
	if (!strict || !tidy || paths.some((path) => matchesPath(strict, path))) return undefined;
	const loose = new RegExp(tidy, `${tidy.flags.replace("i", "")}i`);
	return paths.some((path) => matchesPath(loose, path)) ? loose : undefined;
}

export function patternProblems(patterns: readonly string[], vault: CheckedVault): SettingProblem[] {
	return patterns.filter(Boolean).flatMap((pattern) => {
		if (!compiled(pattern)) return invalid(outcome("setting-bad-pattern", { pattern }));
		const loose = loosened(vault, pattern);
		return loose ? unmet(outcome("setting-loose-pattern", { pattern, read: String(loose) })) : [];
	});
}

function finds(pattern: string, path: string): boolean {
	const regex = compiled(pattern);
	return regex !== undefined && matchesPath(regex, path);
}

/** The pattern with a folder's new path or name in place of the old one, for each way in which it may spell that. */
function respelled(pattern: string, { from, to }: Move): string[] {
	const slashed = (path: string): string => literalPattern(path).replaceAll("/", "\\/");
	const [names, paths] = [[from, to].map(fileNameOf), [from, to]];
	return [paths.map(slashed), paths.map(literalPattern), names.map(literalPattern)].flatMap(
		([old = "", now = ""]) => (pattern.includes(old) ? pattern.replace(old, () => now) : []),
	);
}

/**
 * The steps that keep the notes of a moved folder ignored if a pattern ignored them by that folder's path. A folder that
 * is taken out of an ignored one is meant to be formatted.
 */
export async function patternSteps(
	{ settings, platform }: Core,
	section: SettingsSection<{ ignoredPatterns: string[] }>,
	{ moves, files }: MovedFiles,
): Promise<Step[]> {
	const replaced = new Map<string, string[]>();
	const unfollowed: string[] = [];
	for (const pattern of settings.get(section).ignoredPatterns) {
		const isLost = ({ from, to }: Move): boolean =>
			from !== to && isNotePath(from) && finds(pattern, from) && !finds(pattern, to);
		const lost = await filterPaced(platform, files, isLost);
		const added: string[] = [];
		for (const move of lost.length > 0 ? moves : []) {
			const own = lost.filter(({ from }) => from.startsWith(`${move.from}/`));
			if (own.length === 0) continue;
			const better = respelled(pattern, move).find((each) => own.every(({ to }) => finds(each, to)));
			if (better) added.push(better);
			else if (finds(pattern, `${folderOf(move.from)}/`) && folderOf(move.from) !== folderOf(move.to))
				continue;
			else if (finds(pattern, `${move.from}/`)) added.push(`^${literalPattern(move.to)}/`);
			else unfollowed.push(pattern);
		}
		if (added.length === 0) continue;
		// The old pattern stays if it is not tied to the vault's root, since it may also be meant for other folders.
		const isSpent = /^\/?\^[^|]*$/.test(pattern) && !files.some(({ to }) => finds(pattern, to));
		replaced.set(pattern, isSpent ? added : [pattern, ...added]);
	}
	const warn: Operation = (source) => {
		for (const pattern of new Set(unfollowed)) source.warn(outcome("pattern-not-followed", { pattern }));
		return [];
	};
	return [
		...settingsSteps(settings, section, ({ ignoredPatterns }) =>
			replaced.size === 0
				? {}
				: { ignoredPatterns: [...new Set(ignoredPatterns.flatMap((each) => replaced.get(each) ?? each))] },
		),
		...(unfollowed.length > 0 ? [{ paths: [settings.path], operation: warn }] : []),
	];
}
