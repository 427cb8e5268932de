import { counted } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { settingsOfPlugin } from "../../../obsidian/shell/other-settings";
import { updateWithUndo } from "../../../obsidian/shell/settings-actions";
import { isEnabled } from "../choose-rules";
import { importLinter } from "../import-linter";
import { formatSettings } from "../settings";

/** Takes over Linter's settings, with a notice that can undo it. `onChange` is called after the import and after its undo. */
export async function importSettings(context: FeatureContext, onChange?: () => void): Promise<void> {
	const { settings, lacking, problems } = importLinter(
		await settingsOfPlugin(context.core, "obsidian-linter", "Linter"),
	);
	const { rules, ignoredFolders, ignoredPatterns, onSave } = settings;
	const count = Object.values(rules).filter(isEnabled).length;
	const lacks = lacking.length > 0 ? [`Tagsmith lacks: ${lacking.join(", ")}.`] : [];
	const message = (): string =>
		[`Imported Linter's settings, with ${counted(count, "rule")} on.`, ...lacks, ...problems].join(" ");
	const changes = { rules, ignoredFolders, ignoredPatterns, onSave };
	await updateWithUndo(context, formatSettings, changes, { message, onChange, duration: 0 });
}
