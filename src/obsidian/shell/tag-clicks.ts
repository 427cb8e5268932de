import type { FeatureContext } from "../context/feature-context";
import type { TagClickClaim } from "../context/tag-menu";
import { tagElementAt } from "../internals/tag-elements";
import { inEveryWindow } from "../internals/windows";

/**
 * Takes left and middle clicks on tags away from the app and from other plugins. The press is taken too: an
 * editor would move its cursor and draw the tag anew before the click. A fallback gets only the clicks that no other
 * claim wants.
 */
export function claimTagClicks(
	context: FeatureContext,
	claim: TagClickClaim,
	{ isFallback = false } = {},
): void {
	const { clickClaims } = context.tagMenu;
	if (!isFallback) context.register(clickClaims.add(claim));
	const listener = (event: MouseEvent): void => {
		const tag = event.button < 2 ? tagElementAt(event) : undefined;
		const action = tag && claim(tag, event);
		if (!action || (isFallback && clickClaims.first((other) => other(tag, event)))) return;
		event.preventDefault();
		if (event.type === "mouseup") return;
		event.stopImmediatePropagation();
		if (event.type !== "mousedown") context.runs.attempt(action);
	};
	// The window hears of an event before any listener on the document.
	inEveryWindow(context.app, context, (win, life) => {
		for (const type of ["mousedown", "mouseup", "click", "auxclick"] as const)
			life.registerDomEvent(win, type, listener, { capture: true });
	});
}
