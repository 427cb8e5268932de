import { counted, pathOrCount } from "../../base/words";
import { isList } from "../../base/values";
import { moveSteps } from "../../domain/references/steps";
import type { Job } from "../../vault/changes/job";
import type { Summary } from "../../vault/changes/report";
import type { Core } from "../../vault/core";
import { afterMoves, atOneGo, type Move } from "../../vault/moves";
import { specOf } from "../../vault/settings-section";
import { findFolder } from "../../vault/typed-paths";
import { stepsAfter } from "./steps";

/** A move that the app has reported. */
export interface SeenMove extends Move {
	/** It was not made in this app's own way, so it may have come by sync, together with the changes that follow it. */
	isForeign: boolean;
}

export interface Followed {
	title: string;
	report: Summary;
}

/**
 * Following a move twice changes nothing, unless another file has taken the old path: a reference that has already been
 * moved there would then be moved on. Such a move has been followed if something names its new path.
 */
async function isFollowed(core: Core, { from, to }: Move): Promise<boolean> {
	const isTaken = core.index.stat(from) !== undefined || findFolder(core.platform, from) === from;
	return isTaken && (await moveSteps(core, [{ from: to, to: from }])).length > 0;
}

/** Saves the protective lists of folders directly. Protection matters more than the history. */
export async function keepProtection({ settings }: Core, moves: readonly Move[]): Promise<void> {
	const saves = [...settings.declared].flatMap(({ section }) =>
		Object.keys(section.defaults).flatMap((name) => {
			const { protects, names } = specOf(section, name);
			const { value, isUnderstood } = settings.reading(section, name);
			if (!protects || names !== "folder" || !isUnderstood || !isList(value)) return [];
			const moved = value.map((folder) => afterMoves(String(folder), moves) ?? folder);
			return moved.some((folder, at) => folder !== value[at])
				? settings.update(section, { [name]: moved })
				: [];
		}),
	);
	await Promise.all(saves);
}

async function jobFor(core: Core, moves: readonly Move[]): Promise<Job> {
	const [first] = moves;
	const title =
		first && moves.length === 1
			? `Follow “${first.from}” to “${first.to}”`
			: `Follow ${counted(moves.length, "moved item")}`;
	return { title, steps: await stepsAfter(core, moves), automatic: true };
}

/** Has Tagsmith's own settings, classes and tables follow these moves, in one run. Undefined if nothing names them. */
export async function followMoves(core: Core, seen: readonly SeenMove[]): Promise<Followed | undefined> {
	let moves = atOneGo(seen);
	let isSaved = false;
	try {
		await core.ready({}, []);
		if (seen.every(({ isForeign }) => isForeign)) {
			const open: Move[] = [];
			for (const move of moves) if (!(await isFollowed(core, move))) open.push(move);
			moves = open;
		}
		const job = moves.length > 0 ? await jobFor(core, moves) : undefined;
		const report = job?.steps.length ? await core.run(job, { byUser: true }) : undefined;
		isSaved = !report?.skipped.some(({ path }) => path === core.settings.path);
		return job && report && { title: job.title, report };
	} finally {
		if (!isSaved) await keepProtection(core, moves);
	}
}

/** What a notice says of such a run. */
export function describeFollowed(core: Core, { title, report: { changed } }: Followed): string {
	const others = changed.filter((path) => path !== core.settings.path);
	const parts = [
		...(others.length < changed.length ? ["Tagsmith's settings"] : []),
		...(others.length > 0 ? [pathOrCount(others, "file")] : []),
	];
	return `${title}: updated ${parts.join(" and ") || "nothing"}.`;
}
