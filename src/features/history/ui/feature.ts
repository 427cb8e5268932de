import { historySettings } from "../../../core/changes/journal/prune";
import { interruption } from "../../../core/changes/journal/run";
import { addAction } from "../../../obsidian/commands";
import type { Feature } from "../../../obsidian/feature";
import type { FeatureContext } from "../../../obsidian/feature-context";
import { editorDispatch } from "../../../obsidian/internals/editor-dispatch";
import { symbolicLinks } from "../../../obsidian/internals/symbolic-links";
import { SettingRows } from "../../../obsidian/setting-rows";
import { finishRun } from "./actions";
import { ConflictDialog } from "./conflict-dialog";
import { HISTORY_VIEW, HistoryView } from "./history-view";
import { chooseNoticeButton } from "./notice-buttons";

async function showHistory({ app }: FeatureContext): Promise<void> {
	const { view } = await app.workspace.ensureSideLeaf(HISTORY_VIEW, "right", { active: true, reveal: true });
	if (view instanceof HistoryView) await view.reveal();
}

async function offerRecovery(context: FeatureContext): Promise<void> {
	const { core, runs } = context;
	const interrupted = await core.history.interrupted();
	for (const { message } of interrupted.problems) runs.notify(`Tagsmith: ${message}`);
	for (const run of interrupted.items) {
		const actions = [{ label: "Finish", run: () => finishRun(context, run) }];
		if (run.state === "running" && !run.reversal)
			actions.push({ label: "Undo", run: () => runs.takeBack(run) });
		runs.notify(`Tagsmith: ${interruption(run)}`, actions, 0);
	}
}

export const historyFeature: Feature = {
	id: "history",
	name: "History",
	description: "Every change is recorded first, so that it can be undone and redone, also after a restart.",
	essential: true,
	uses: [editorDispatch, symbolicLinks],
	load(context) {
		const { runs } = context;
		const { history } = context.core;
		runs.openConflicts = (id) => context.openModal(new ConflictDialog(context, id));
		context.registerView(HISTORY_VIEW, (leaf) => new HistoryView(leaf, context));
		addAction(context, "undo", "Undo the last change", async () => runs.takeBack(await history.nextToUndo()));
		addAction(context, "redo", "Redo the last undo", async () => runs.takeBack(await history.nextToRedo()));
		addAction(context, "show-history", "Show history", () => showHistory(context));
		addAction(context, "answer-notice", "Answer a notice", () => chooseNoticeButton(context));
		context.onLayoutReady(() => runs.attempt(() => offerRecovery(context)));
	},
	settings(container, context) {
		new SettingRows(container, context, historySettings).number(
			"limit",
			"Changes to keep",
			"This many changes to several notes are kept, and as many again to single notes. Undone changes are counted apart.",
			1,
		);
	},
};
