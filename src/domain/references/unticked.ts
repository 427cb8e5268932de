import { type Outcome, outcome } from "../../base/outcomes";
import type { Plan } from "../../vault/changes/job";
import { REFERENCES_GROUP } from "./reference";

/** What it means for a plan's references that the user has unticked some of its changes. */
export function untickedWarnings(
	{ files }: Plan,
	isTicked: (path: string, group: string | undefined) => boolean,
): Outcome[] {
	if (files.every(({ path, groups }) => groups.every(({ group }) => isTicked(path, group)))) return [];
	const untickedNotes = new Set<string>();
	const untickedReferences = new Set<string>();
	const tickedFollowUps = new Set<string>();
	let [changesNotes, changesReferences] = [false, false];
	for (const { path, steps, groups } of files) {
		for (const { group, edits } of groups) {
			if (edits.length === 0) continue;
			const isFollowUp = steps.some((step) => step.group === group && step.isFollowUp);
			const isReference = isFollowUp || group === REFERENCES_GROUP;
			if (!isTicked(path, group)) (isReference ? untickedReferences : untickedNotes).add(path);
			else if (isFollowUp) tickedFollowUps.add(group ?? REFERENCES_GROUP);
			else if (isReference) changesReferences = true;
			else changesNotes = true;
		}
	}
	const warnings: Outcome[] = [];
	if (changesReferences && untickedNotes.size > 0)
		warnings.push(outcome("unticked-notes", { count: untickedNotes.size }));
	if (changesNotes && untickedReferences.size > 0)
		warnings.push(outcome("unticked-references", { count: untickedReferences.size }));
	if (untickedNotes.size > 0)
		for (const group of tickedFollowUps) warnings.push(outcome("unticked-causes", { group }));
	return warnings;
}
