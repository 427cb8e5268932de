import { ButtonComponent, Modal } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { addCommand } from "../../../obsidian/shell/commands";
import { compatibility } from "..";
import { compatibilityReport, type CompatibilityReport } from "./report";

function showReport(context: FeatureContext, { verdict, text }: CompatibilityReport): void {
	const modal = new Modal(context.app).setTitle("Compatibility");
	modal.contentEl.createEl("p", {
		text: `${verdict} The text below is for a bug report. It may name some of your notes and tags.`,
	});
	modal.contentEl.createEl("textarea", {
		cls: "tagsmith-compatibility",
		text,
		attr: { readonly: true, rows: 16, "aria-label": "Compatibility report" },
	});
	const buttons = modal.contentEl.createDiv("modal-button-container");
	const copy = new ButtonComponent(buttons).setButtonText("Copy").setCta();
	copy.onClick(() =>
		context.runs.attempt(async () => {
			await modal.contentEl.win.navigator.clipboard.writeText(text);
			copy.setButtonText("Copied");
		}),
	);
	new ButtonComponent(buttons).setButtonText("Close").onClick(() => modal.close());
	context.openModal(modal);
}

export function compatibilityUi(features: readonly FeatureUi[]): FeatureUi {
	return {
		feature: compatibility,
		load(context) {
			const { runs } = context;
			const check = (): Promise<void> =>
				runs.withProgress("Checking compatibility", async (control) => {
					const report = await compatibilityReport(context, features, control);
					if (!control.signal.aborted && context.isOn) showReport(context, report);
				});
			addCommand(context, "check-compatibility", "Check compatibility", check);
		},
	};
}
