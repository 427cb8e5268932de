import { addToList } from "../../../base/values";
import { compareText } from "../../../base/words";
import type { Settings, SettingsSection } from "../../settings";
import { wholeNumber } from "../../settings-specs";
import { type Chain, chainsOf } from "./chain";
import { type Journal, needsRecovery } from "./journal";

export const historySettings: SettingsSection<{ limit: number }> = {
	key: "history",
	defaults: { limit: 50 },
	specs: { limit: { ...wholeNumber(1), protects: true } },
};

/** How many runs to keep. A limit that cannot be understood discards none. */
export function runsToKeep(settings: Settings): number {
	const { limit } = settings.get(historySettings);
	const isKnown = settings.isUnderstood(historySettings, "limit") && !settings.damage && limit >= 1;
	return isKnown ? Math.ceil(limit) : Infinity;
}

/** A folder without a log may be a run that is arriving by sync. After this long, it is one that a crash left. */
const INCOMPLETE_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;

/** Each pool has the limit to itself, so neither small edits nor undone runs push out a large run that can be undone. */
function poolOf(chain: Chain): string {
	const isSmall = chain.runs.every(({ files }) => files <= 1);
	return `${isSmall ? "small" : "large"} ${chain.undoable ? "undoable" : "ended"}`;
}

/** Removes the oldest runs, each together with its undos and redos. A run that needs recovery always stays. */
export async function prune(journal: Journal, limit: number): Promise<void> {
	const { runs, incomplete } = await journal.contents(true);
	const pools = new Map<string, Chain[]>();
	const newestFirst = chainsOf(runs).sort((a, b) => compareText(b.runs[0]?.id ?? "", a.runs[0]?.id ?? ""));
	for (const chain of newestFirst) addToList(pools, poolOf(chain), chain);
	for (const chain of [...pools.values()].flatMap((pool) => pool.slice(limit))) {
		if (chain.runs.some(needsRecovery)) continue;
		// The original goes first: without its undo, it would look as if it had never been undone.
		for (const { id } of [...chain.runs].reverse()) await journal.remove(id);
	}
	for (const id of incomplete) {
		if (journal.attempt().time - Number.parseInt(id) > INCOMPLETE_MILLISECONDS) await journal.remove(id);
	}
}
