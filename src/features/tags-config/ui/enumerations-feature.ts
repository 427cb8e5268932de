import type { Editor } from "obsidian";
import { InputError } from "../../../base/errors";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import type { TagTarget } from "../../../obsidian/context/tag-menu";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { trackOccurrences } from "../../../obsidian/shell/tag-occurrences";
import { scanNote } from "../../../syntax/markdown/scan";
import { enumerations } from "..";
import { configOf, LIST_KINDS } from "../config";
import { stepperFor, type Move, type Stepper } from "../enumerations";
import { endOfUse } from "../replace-tag";
import { gestureSettings } from "../settings";
import { gestureChoices, listenForGestures } from "./gestures";

const MOVES: readonly Move[] = LIST_KINDS.flatMap((kind) =>
	[false, true].map((backwards) => ({ kind, backwards })),
);

/** The cursor may also be in the alias after the tag's pipe. */
function targetAtCursor({ core }: FeatureContext, editor: Editor, path: string | undefined): TagTarget {
	const note = scanNote(editor.getValue());
	const at = editor.posToOffset(editor.getCursor());
	const use = note.tags.filter(({ from }) => from <= at).pop();
	if (!use || at > endOfUse(configOf(core), note, use))
		throw new InputError("Put the cursor on a tag first.");
	return { name: use.name, surface: "editor", inEditor: { editor, path, use } };
}

export const enumerationsUi: FeatureUi = {
	feature: enumerations,
	load(context) {
		const { core, runs } = context;
		const occurrenceOf = trackOccurrences(context);
		/** A quick second click lands on the tag as it was drawn before the first. */
		let recent: { target: TagTarget; stepper: Stepper } | undefined;
		const step = async (target: TagTarget, move: Move): Promise<void> => {
			const again = target.element && target.element === recent?.target.element ? recent : undefined;
			const stepper = again?.stepper ?? stepperFor(configOf(core), target.name, occurrenceOf(target));
			recent = { target, stepper };
			await runs.edit(stepper(move)).finally(() => {
				// Rendered notes are drawn again later. An editor is drawn at once, and reuses its elements.
				if (recent?.target === target && target.surface !== "reading") recent = undefined;
			});
		};
		const nextOf = ({ name, surface }: TagTarget, { kind, backwards }: Move): string | undefined =>
			surface === "tags-view" ? undefined : configOf(core).following(name, kind, backwards)[0];

		listenForGestures(context, (tag, move) => (nextOf(tag, move) ? () => step(tag, move) : undefined));
		context.addTagMenuItems((menu, target) => {
			const offered = new Set<string>();
			for (const move of MOVES) {
				const next = nextOf(target, move);
				if (next === undefined || offered.has(next)) continue;
				offered.add(next);
				// In the first section, where a phone shows it without scrolling.
				menu.addItem((item) =>
					item
						.setSection("tag-rename")
						.setIcon(move.backwards ? "arrow-left" : "arrow-right")
						.setTitle(`Step ${move.backwards ? "back " : ""}to #${next}`)
						.onClick(() => runs.attempt(() => step(target, move))),
				);
			}
		});
		for (const move of MOVES) {
			const { kind, backwards } = move;
			context.addCommand({
				id: `step-tag-${kind}${backwards ? "-back" : ""}`,
				name: `Step tag ${backwards ? "back" : "forward"} in its ${kind} list`,
				icon: backwards ? "arrow-left" : "arrow-right",
				editorCallback: (editor, { file }) =>
					runs.attempt(() => step(targetAtCursor(context, editor, file?.path), move)),
			});
		}
	},
	settings(container, context) {
		const rows = new SettingRows(container, context, gestureSettings);
		for (const kind of LIST_KINDS)
			rows.dropdown(kind, `Step through ${kind} lists`, "Hold Shift as well to step back.", gestureChoices());
	},
};
