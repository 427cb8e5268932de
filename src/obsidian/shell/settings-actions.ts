import { Setting } from "obsidian";
import type { SettingsSection } from "../../vault/settings";
import type { FeatureContext } from "../context/feature-context";

/** What the user changes in the settings is no run, so the notice has an Undo of its own. `onChange` hears of the change and of that. */
export async function updateWithUndo<T extends object>(
	{ core, runs }: FeatureContext,
	section: SettingsSection<T>,
	changes: Partial<T>,
	{ message, onChange, duration }: { message: () => string; onChange?: () => unknown; duration?: number },
): Promise<void> {
	const before = Object.entries(core.settings.get(section)).filter(([key]) => key in changes);
	const apply = async (values: object): Promise<void> => {
		await core.settings.update(section, values);
		await onChange?.();
	};
	await apply(changes);
	runs.notify(message(), [{ label: "Undo", run: () => apply(Object.fromEntries(before)) }], duration);
}

/** Makes settings rows that each have one button. */
export function buttonRows(
	container: HTMLElement,
	{ runs }: FeatureContext,
): (name: string, description: string, label: string, run: () => unknown) => Setting {
	return (name, description, label, run) =>
		new Setting(container)
			.setName(name)
			.setDesc(description)
			.addButton((button) => {
				// Several rows have the same word on their buttons.
				button.buttonEl.setAttr("aria-description", name);
				button.setButtonText(label).onClick(() => runs.attempt(run));
			});
}
