import { InputError } from "../../../base/errors";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { choose } from "../../../obsidian/dialogs/suggestions";

/** No key leads to a notice, so this offers the buttons of Tagsmith's notices as a list, the newest first. */
export function chooseNoticeButton(context: FeatureContext): void {
	const items = activeDocument.body
		.findAll(".tagsmith-notice")
		.reverse()
		.flatMap((message) => [
			...Array.from(message.nextElementSibling?.querySelectorAll("button") ?? [], (target) => ({
				label: `${target.textContent}: ${message.textContent}`,
				target,
			})),
			// A click on a notice closes it.
			{ label: `Dismiss: ${message.textContent}`, target: message },
		]);
	if (items.length === 0) throw new InputError("Tagsmith is showing no notice.");
	choose(context, {
		placeholder: "Button to press",
		items,
		label: ({ label }) => label,
		onChoose: ({ target }) => target.click(),
	});
}
