import { causeOf } from "../../base/errors";
import type { Control } from "../../base/pacing";
import { disposeAll, type Disposer } from "../../base/registry";
import { type Core } from "../../vault/core";
import type { Check, Finding } from "../../vault/hooks";
import { findAlmostFrontmatter } from "./almost-frontmatter";
import { findIgnoredForms, findInvalidFrontmatter, findUnreadable } from "./frontmatter-checks";
import { findDuplicatePages, findNearDuplicates, findSingleUses } from "./tag-checks";

export interface CheckResult extends Pick<Check, "id" | "title"> {
	findings: readonly Finding[];
}

const CHECKS = [
	["unreadable", "Files that cannot be read", findUnreadable],
	["invalid-frontmatter", "Invalid frontmatter", findInvalidFrontmatter],
	["almost-frontmatter", "Properties that Obsidian does not read", findAlmostFrontmatter],
	["ignored-forms", "Forms that Obsidian ignores since 1.9", findIgnoredForms],
	["near-duplicates", "Near-duplicate tags", findNearDuplicates],
	["duplicate-tag-pages", "Duplicate tag pages", findDuplicatePages],
	["used-once", "Tags used once", findSingleUses],
] as const;

export function addChecks(core: Core): Disposer {
	return disposeAll(
		...CHECKS.map(([id, title, find]) =>
			core.hooks.checks.add({ id, title, run: (control) => find(core, control) }),
		),
	);
}

/** Runs the checks of all features, except those in `skipped`. A check that throws has the error as its finding. */
export async function runChecks(
	core: Core,
	control: Control = {},
	skipped: readonly string[] = [],
): Promise<CheckResult[]> {
	await core.ready(control);
	const results: CheckResult[] = [];
	for (const check of core.hooks.checks) {
		const { id, title } = check;
		if (control.signal?.aborted || skipped.includes(id)) continue;
		try {
			results.push({ id, title, findings: await check.run(control) });
		} catch (error) {
			results.push({
				id,
				title,
				findings: [{ message: `This check failed: ${causeOf(error)}`, places: [] }],
			});
		}
		await core.platform.pause();
	}
	return results;
}

/** `path:line`, as editors and terminals understand it. */
export function describePlace({ path, line }: Finding["places"][number]): string {
	return line === undefined ? path : `${path}:${line}`;
}
