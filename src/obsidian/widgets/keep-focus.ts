const CONTROLS = "a[href], button, input, select, summary, textarea";

function nameOf(control: HTMLElement): string | null {
	return control.getAttr("aria-label") ?? control.getAttr("aria-description") ?? control.textContent;
}

/** Redraws `container`. The focus, if it was inside, goes to the nearest control of the same name, or else to the same place. */
export function keepingFocus(container: HTMLElement, redraw: () => void): void {
	const before = container.findAll(CONTROLS);
	const place = before.findIndex((control) => control.isActiveElement());
	const focused = before[place];
	redraw();
	if (!focused) return;
	const controls = container.findAll(CONTROLS);
	const distance = (control: HTMLElement): number => Math.abs(controls.indexOf(control) - place);
	const [same] = controls
		.filter((control) => nameOf(control) === nameOf(focused))
		.sort((a, b) => distance(a) - distance(b));
	(same ?? controls[place] ?? controls.at(-1))?.focus();
}
