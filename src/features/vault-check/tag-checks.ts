import { filterPaced, forEachPaced, type Control } from "../../base/pacing";
import { compareText, counted } from "../../base/words";
import { renameTagJob } from "../../domain/tags/rename";
import { lastSegment, tagKey } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import { TagTable, type TagCount } from "../../vault/index/tag-table";
import { patternsOf, type Difference } from "./likeness";

const DIFFERENCE_WORDS: Record<Difference, string> = {
	separators: "separators",
	plural: "a plural",
	typo: "one letter",
};

/** A tag with its descendants. It may be in use only as their parent. */
interface Branch {
	key: string;
	/** The most used spelling. */
	name: string;
	/** How often each spelling is used. */
	spellings: Map<string, number>;
	/** The tags in use at it or below it. */
	members: Set<string>;
	uses: number;
}

/** Whether a name is only the start of tags that templates complete, as in `#daily/<% year %>`. */
function isUnfinished(index: Core["index"], name: string): boolean {
	return (
		/[-_/]$/.test(name) &&
		index.writtenTags.paths(name).every((path) => index.record(path)?.kind === "template")
	);
}

/** Every tag and every parent of a tag, with the most used first. */
async function branchesOf({ index, platform }: Core, control: Control): Promise<Branch[]> {
	const branches = new Map<string, Branch>();
	const tags = index.writtenTags;
	const count = (name: string, member: string, notes: number): void => {
		const key = tagKey(name);
		const branch = branches.get(key) ?? {
			key,
			name,
			spellings: new Map<string, number>(),
			members: new Set<string>(),
			uses: 0,
		};
		const uses = (branch.spellings.get(name) ?? 0) + notes;
		if (uses > (branch.spellings.get(branch.name) ?? 0)) branch.name = name;
		branch.spellings.set(name, uses);
		branch.members.add(member);
		branch.uses += notes;
		branches.set(key, branch);
	};
	const visit = ({ name: member }: { name: string }): void => {
		for (const { name, notes } of tags.spellings(member)) {
			for (const { index: end } of name.matchAll(isUnfinished(index, member) ? /\//g : /\/|$/g))
				if (end > 0) count(name.slice(0, end), member, notes);
		}
	};
	const list = tags.list();
	await platform.pause();
	await forEachPaced(platform, list, visit, { signal: control.signal });
	return [...branches.values()].sort((a, b) => b.uses - a.uses || compareText(a.key, b.key));
}

export async function findNearDuplicates(core: Core, control: Control): Promise<Finding[]> {
	const { index, platform } = core;
	const findings: Finding[] = [];
	const seen = new Map<string, Branch>();
	const report = (message: string, label: string, from: Branch, to: string, paths: string[]): void => {
		const places = [...new Set(paths)].sort().map((path) => ({ path }));
		findings.push({
			message,
			places,
			fix: { label, job: () => renameTagJob(core, { from: from.name, to }) },
		});
	};
	const pathsOf = ({ members }: Branch): string[] =>
		[...members].flatMap((tag) => index.writtenTags.paths(tag));

	async function checkSpellings(branch: Branch): Promise<void> {
		const { name, key } = branch;
		// A difference in the spelling of a parent is reported for that parent.
		const others = [...branch.spellings.keys()].filter((other) => lastSegment(other) !== lastSegment(name));
		if (others.length === 0) return;
		const isOther = (tag: string): boolean => others.some((other) => `${tag}/`.startsWith(`${other}/`));
		const paths = await filterPaced(platform, pathsOf(branch), (path) =>
			index.record(path)?.tags.some(isOther),
		);
		const target =
			branch.spellings.has(key) && branch.spellings.get(key) === branch.spellings.get(name) ? key : name;
		report(
			`#${name} is also written #${others.join(", #")}.`,
			`Write #${target} everywhere`,
			branch,
			target,
			paths,
		);
	}

	function checkLikeness(branch: Branch): void {
		const { key, name, uses } = branch;
		const patterns = patternsOf(key, lastSegment(name));
		for (const [difference, pattern] of patterns) {
			const usual = seen.get(pattern);
			if (!usual || tagKey(index.meaningOf(name)) === tagKey(index.meaningOf(usual.name))) continue;
			// Only the parents differ, and that is reported once, for the parents.
			if (key.includes("/") && usual.key.includes("/") && lastSegment(key) === lastSegment(usual.key)) return;
			// If both tags are used often, neither is likely to be a typo.
			if (difference === "typo" && uses > Math.max(2, usual.uses / 5)) continue;
			const message = `#${name} (${counted(uses, "use")}) differs from #${usual.name} (${counted(usual.uses, "use")}) only by ${DIFFERENCE_WORDS[difference]}.`;
			return report(message, `Merge into #${usual.name}`, branch, usual.name, pathsOf(branch));
		}
		for (const [, pattern] of patterns) if (!seen.has(pattern)) seen.set(pattern, branch);
	}

	const branches = await branchesOf(core, control);
	for (const branch of await filterPaced(platform, branches, ({ spellings }) => spellings.size > 1))
		await checkSpellings(branch);
	await forEachPaced(platform, branches, checkLikeness, { signal: control.signal });
	return findings;
}

/** Finds the tags that are in one note only. Aliases, shadow notes and child tags count as uses. */
export async function findSingleUses({ index, platform }: Core, { signal }: Control): Promise<Finding[]> {
	const { tags } = index;
	const list = tags.list();
	const parents = new Set<string>();
	const findings: Finding[] = [];
	// The list is sorted, so from its end children come before their parents.
	const visit = ({ name, notes }: TagCount): void => {
		for (const slash of name.matchAll(/\//g)) parents.add(tagKey(name.slice(0, slash.index)));
		if (notes > 1 || parents.has(tagKey(name)) || isUnfinished(index, name)) return;
		findings.push({
			message: `#${name} is in one note only.`,
			places: tags.paths(name).map((path) => ({ path })),
		});
	};
	await platform.pause();
	await forEachPaced(platform, list.reverse(), visit, { signal });
	return findings.reverse();
}

/** Finds the tags that have several pages. The page of an alias counts as a page of the tag that it stands for. */
export function findDuplicatePages({ index }: Core): Finding[] {
	const pages = new TagTable();
	for (const { name } of index.tagPages.list()) {
		for (const path of index.tagPages.paths(name)) pages.add(path, [index.meaningOf(name)]);
	}
	return pages
		.list()
		.filter(({ notes }) => notes > 1)
		.map(({ name, notes }) => ({
			message: `#${name} has ${notes} pages. Remove its alias from all but one.`,
			places: pages.paths(name).map((path) => ({ path })),
		}));
}
