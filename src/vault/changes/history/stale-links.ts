import { outcome, type Warning } from "../../../base/outcomes";
import { linkTargetsOf } from "../../index/link-targets";
import { findNotes } from "../../index/scope";
import type { PlannedFile } from "../job";
import type { JournalParts } from "../journal/torn-files";

/** Warns of notes that have come to link to a file under the name that it is about to lose. */
export async function linksLeftBehind(
	parts: JournalParts,
	files: readonly PlannedFile[],
): Promise<Warning[]> {
	const moving = new Set(files.flatMap(({ path, movedTo }) => (movedTo === undefined ? [] : path)));
	if (moving.size === 0) return [];
	const { index } = parts;
	const planned = new Set(files.map(({ path }) => path));
	const warnings: Warning[] = [];
	await findNotes(parts, (_, path) => {
		const linked = planned.has(path)
			? []
			: linkTargetsOf(index, path).map((target) => index.resolveLink(target, path));
		const target = linked.find((each) => each !== undefined && moving.has(each));
		if (target !== undefined) warnings.push({ ...outcome("link-left-behind", { target }), path });
	});
	return warnings;
}
