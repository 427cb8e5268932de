import { Keymap } from "obsidian";
import { InputError } from "../../../base/errors";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { Run } from "../../../vault/changes/journal/run";
import type { Summary } from "../../../vault/changes/report";

export function finishRun({ core, runs }: FeatureContext, run: Run): Promise<Summary> {
	return runs.announce(run.title, (options) => core.history.finish(run.id, options));
}

export async function openFile({ app }: FeatureContext, path: string, event?: MouseEvent): Promise<void> {
	const file = app.vault.getFileByPath(path);
	if (!file) throw new InputError(`${path} is not a file that Obsidian can open now.`);
	await app.workspace.getLeaf(Keymap.isModEvent(event)).openFile(file, { active: true });
}

/** A button that ignores clicks while its work lasts. `subject` tells it from others with the same label. */
export function actionButton(
	{ runs }: FeatureContext,
	container: HTMLElement,
	{ label, subject }: { label: string; subject: string },
	work: () => unknown,
): HTMLButtonElement {
	const button = container.createEl("button", { text: label, attr: { "aria-description": subject } });
	button.addEventListener("click", () =>
		runs.attempt(async () => {
			try {
				const working = work();
				button.disabled = true;
				await working;
			} finally {
				button.disabled = false;
			}
		}),
	);
	return button;
}
