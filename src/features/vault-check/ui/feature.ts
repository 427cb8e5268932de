import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { vaultCheck } from "..";
import { CHECK_VIEW, CheckView } from "./check-view";

export const vaultCheckUi: FeatureUi = {
	feature: vaultCheck,
	load(context) {
		const { workspace } = context.app;
		context.registerView(CHECK_VIEW, (leaf) => new CheckView(leaf, context));
		context.addCommand({
			id: "check-vault",
			name: "Check the vault",
			callback() {
				for (const { view } of workspace.getLeavesOfType(CHECK_VIEW))
					if (view instanceof CheckView) view.check();
				context.runs.attempt(async () => {
					const { view } = await workspace.ensureSideLeaf(CHECK_VIEW, "right", {
						active: true,
						reveal: true,
					});
					if (view instanceof CheckView) view.contentEl.querySelector("button")?.focus();
				});
			},
		});
	},
};
