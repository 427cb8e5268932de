/** What the engine needs to know about the rules of one phase. */
export interface Phase {
	/** The part of the note that the rules edit, which decides how their edits are checked. */
	edits: "frontmatter" | "body";
	/** Whether the rules are passed over while the frontmatter is invalid YAML. */
	needsValidFrontmatter: boolean;
	/** Whether the rules look at the body, so that a long one has to be scanned ahead, with pauses. */
	readsBody: boolean;
	/** Whether a change by the rules makes the note count as modified for the rules that follow. */
	countsAsEdit: boolean;
}

/** The phases of a round of formatting, in the order in which they run. */
export const PHASES = {
	/** Mends what can make the frontmatter invalid. */
	repair: { edits: "frontmatter", needsValidFrontmatter: false, readsBody: false, countsAsEdit: true },
	/** Changes the frontmatter without regard to the body. */
	frontmatter: { edits: "frontmatter", needsValidFrontmatter: true, readsBody: false, countsAsEdit: true },
	body: { edits: "body", needsValidFrontmatter: false, readsBody: true, countsAsEdit: true },
	/** Sets properties from the formatted body. */
	derive: { edits: "frontmatter", needsValidFrontmatter: true, readsBody: true, countsAsEdit: true },
	/** Records that the note has changed, which is not itself a change to record. */
	stamp: { edits: "frontmatter", needsValidFrontmatter: true, readsBody: false, countsAsEdit: false },
} as const satisfies Record<string, Phase>;

export type PhaseName = keyof typeof PHASES;

/** Sorts rules by their phase. The rules of one phase keep their order. */
export function inPhaseOrder<Item extends { phase: PhaseName }>(rules: readonly Item[]): Item[] {
	return Object.keys(PHASES).flatMap((phase) => rules.filter((rule) => rule.phase === phase));
}
