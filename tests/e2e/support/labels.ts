import type { Locator } from "playwright-core";

/** Runs in the page: the visible controls of a surface, and whether keys can get to each. */
function findControls(surface: Element) {
	const CONTROL = `a[href], button, input, select, textarea, summary, [contenteditable=true], [tabindex]:not([tabindex="-1"]),
		[role=button], [role=link], [role=checkbox], [role=switch], [role=tab], [role=menuitem], [role=option]`;
	// Arrow keys move within these, so one stop for Tab is enough.
	const COMPOSITE = "[role=grid], [role=listbox], [role=tree], [role=tablist], [role=radiogroup]";
	// The app's own parts, which it works with keys of its own.
	const OF_THE_APP = ".modal-close-button, .suggestion-item, .menu-item, .search-input-clear-button";
	const looksClickable = (element) => getComputedStyle(element).cursor === "pointer";
	const isStop = (element) =>
		(element.tabIndex >= 0 && !element.matches("a:not([href], [tabindex])")) || element.isContentEditable;
	const holdsStop = (element) => !!element && [element, ...element.querySelectorAll("*")].some(isStop);
	const isControl = (element) =>
		element.matches(CONTROL) ||
		((element.matches(".clickable-icon, .is-clickable") || looksClickable(element)) &&
			!element.parentElement.closest(CONTROL) &&
			!looksClickable(element.parentElement) &&
			!element.querySelector(CONTROL));
	return [...surface.querySelectorAll<HTMLElement>("*")]
		.filter((element) => element.checkVisibility() && isControl(element))
		.filter((element) => !element.closest(`${OF_THE_APP}, :disabled, [aria-disabled=true]`))
		.filter((element) => !element.matches(".checkbox-container input"))
		.map((element) => ({
			element,
			isReachable: isStop(element) || holdsStop(element.closest(COMPOSITE)),
			markup: element.outerHTML.slice(0, 120),
		}));
}

/**
 * Lists each control in a surface that has no accessible name, or that Tab does not reach. Names are those that the
 * browser gives to a screen reader, but a placeholder is none. Fails on a surface with no control.
 */
export async function unusableControls(surface: Locator): Promise<string[]> {
	await surface.waitFor();
	const controls = await surface.evaluateHandle(findControls);
	const found = await controls.evaluate((all) => {
		Object.assign(window, { controlsToName: all.map(({ element }) => element) });
		return all.map(({ isReachable, markup }) => ({ isReachable, markup }));
	});
	if (found.length === 0) throw new Error(`${surface} has no control to check.`);
	const session = await surface.page().context().newCDPSession(surface.page());
	const faults = await Promise.all(
		found.map(async ({ isReachable, markup }, position) => {
			const { result } = await session.send("Runtime.evaluate", {
				expression: `controlsToName[${position}]`,
			});
			const { nodes } = await session.send("Accessibility.getPartialAXTree", {
				objectId: result.objectId,
				fetchRelatives: false,
			});
			const source = nodes[0]?.name?.sources?.find(({ value }) => value?.value?.trim());
			const isNamed = source && source.type !== "placeholder";
			return [...(isNamed ? [] : [`No name: ${markup}`]), ...(isReachable ? [] : [`No Tab stop: ${markup}`])];
		}),
	);
	await session.detach();
	return faults.flat();
}

/** Presses Tab until the control has the focus, and fails if it never does. */
export async function tabTo(control: Locator, key: "Tab" | "Shift+Tab" = "Tab") {
	for (let presses = 0; presses < 100; presses++) {
		if (await control.evaluate((element) => element === element.ownerDocument.activeElement)) return;
		await control.page().keyboard.press(key);
	}
	throw new Error(`${key} does not reach ${control}.`);
}
