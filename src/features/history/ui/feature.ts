import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { editorDispatch } from "../../../obsidian/internals/editor-dispatch";
import { symbolicLinks } from "../../../obsidian/internals/symbolic-links";
import { addCommand } from "../../../obsidian/shell/commands";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { historySettings } from "../../../vault/changes/journal/prune";
import { interruption } from "../../../vault/changes/journal/run";
import { history } from "..";
import { finishRun } from "./buttons";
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

export const historyUi: FeatureUi = {
	feature: history,
	uses: [editorDispatch, symbolicLinks],
	load(context) {
		const { runs } = context;
		const { history } = context.core;
		runs.openConflicts = (id) => context.openModal(new ConflictDialog(context, id));
		context.registerView(HISTORY_VIEW, (leaf) => new HistoryView(leaf, context));
		addCommand(context, "undo", "Undo the last change", async () =>
			runs.takeBack(await history.nextToUndo()),
		);
		addCommand(context, "redo", "Redo the last undo", async () => runs.takeBack(await history.nextToRedo()));
		addCommand(context, "show-history", "Show history", () => showHistory(context));
		addCommand(context, "answer-notice", "Answer a notice", () => chooseNoticeButton(context));
		context.onLayoutReady(() => runs.attempt(() => offerRecovery(context)));
	},
	settings(container, context) {
		new SettingRows(container, context, historySettings).number(
			"limit",
			"Changes to keep",
			"This many changes to several notes are kept, and as many again to single notes. Undone changes are counted apart.",
		);
	},
};
