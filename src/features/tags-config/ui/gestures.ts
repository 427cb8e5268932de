import { Platform } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { tagElementAt, type TagElement } from "../../../obsidian/internals/tag-elements";
import { inEveryWindow } from "../../../obsidian/internals/windows";
import { claimTagClicks } from "../../../obsidian/shell/tag-clicks";
import { LIST_KINDS } from "../config";
import type { Move } from "../enumerations";
import { type GESTURES, gestureSettings } from "../settings";

/** The stored name of each gesture, with what it is on this system. */
export function gestureChoices(): Record<(typeof GESTURES)[number], string> {
	const [mod, alt] = Platform.isMacOS ? ["Cmd", "Option"] : ["Ctrl", "Alt"];
	return {
		"mod-click": `${mod}-click`,
		"ctrl-right-click": Platform.isMacOS ? "Ctrl-click" : "Ctrl with right-click",
		"alt-click": `${alt}-click`,
		"mod-alt-click": `${mod}-${alt}-click`,
		"alt-right-click": `${alt} with right-click`,
		"middle-click": "Middle-click",
		none: "None",
	};
}

function gestureOf({ type, button, ctrlKey, metaKey, altKey }: MouseEvent): string {
	// On macOS, Ctrl turns a click into a right-click.
	const isRight = type === "contextmenu" || button === 2 || (Platform.isMacOS && ctrlKey);
	const ctrl = isRight ? "ctrl-" : "mod-";
	const keys = [ctrlKey && ctrl, metaKey && (Platform.isMacOS ? "mod-" : "meta-"), altKey && "alt-"];
	return `${keys.filter(Boolean).join("")}${isRight ? "right-" : button === 1 ? "middle-" : ""}click`;
}

/** Handles the gestures for which `stepFor` returns a step, and leaves all others to the app. */
export function listenForGestures(
	context: FeatureContext,
	stepFor: (tag: TagElement, move: Move) => (() => unknown) | undefined,
): void {
	const findStep = (tag: TagElement | undefined, event: MouseEvent): (() => unknown) | undefined => {
		const gestures = context.core.settings.get(gestureSettings);
		const kinds = LIST_KINDS.filter((kind) => gestures[kind] === gestureOf(event));
		return kinds.map((kind) => tag && stepFor(tag, { kind, backwards: event.shiftKey })).find(Boolean);
	};
	/** WebKit follows the menu event of a Ctrl-click with a click, which must not step again. */
	let hasStepped = false;
	const onRightButton = (event: MouseEvent): void => {
		const isMenu = event.type === "contextmenu";
		if (!isMenu) hasStepped = false;
		const step = isMenu || event.button === 2 ? findStep(tagElementAt(event), event) : undefined;
		if (!step) return;
		event.preventDefault();
		event.stopImmediatePropagation();
		hasStepped = isMenu;
		if (isMenu) context.runs.attempt(step);
	};
	inEveryWindow(context.app, context, (win, component) => {
		for (const type of ["mousedown", "contextmenu"] as const)
			component.registerDomEvent(win, type, onRightButton, { capture: true });
	});
	claimTagClicks(context, (tag, event) => {
		const step = findStep(tag, event);
		return step && (() => hasStepped || step());
	});
}
