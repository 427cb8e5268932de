import { forEachPaced } from "../../base/pacing";
import { moveSteps, type PlannedMoves } from "../../domain/references/steps";
import type { Plan, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { VaultIndex } from "../../vault/index/vault-index";
import { type Move, type MovedFiles, relocated } from "../../vault/moves";

async function stepsFor(core: Core, moved: MovedFiles, planned?: PlannedMoves): Promise<Step[]> {
	const steps = await moveSteps(core, moved.moves, planned);
	for (const follow of core.hooks.fileMoves) steps.push(...(await follow(moved)));
	return steps;
}

/** The steps by which Tagsmith's own files follow moves that the index already shows. */
export async function stepsAfter(core: Core, moves: readonly Move[]): Promise<Step[]> {
	const origins = new Map(moves.map(({ from, to }) => [to, from]));
	const files: Move[] = [];
	await forEachPaced(core.platform, core.index.filePaths(), (to) => {
		files.push({ from: relocated(to, origins), to });
	});
	return stepsFor(core, { moves, files });
}

/** The same for the files that one of our own runs is about to move, so that the steps are previewed and undone with it. */
export async function stepsForPlan(core: Core, plan: Plan): Promise<Step[]> {
	const moves = plan.files.flatMap(({ path, movedTo }) =>
		movedTo === undefined ? [] : { from: path, to: movedTo },
	);
	if (moves.length === 0) return [];
	const targets = new Map(moves.map(({ from, to }) => [from, to]));
	const files: Move[] = [];
	const after = new VaultIndex();
	after.linkResolver();
	await forEachPaced(core.platform, core.index.filePaths(), (from) => {
		const [to, stat] = [targets.get(from) ?? from, core.index.stat(from)];
		files.push({ from, to });
		if (stat) after.set(to, stat);
	});
	return stepsFor(core, { moves, files }, { index: after, isInScope: plan.job.isInScope });
}
