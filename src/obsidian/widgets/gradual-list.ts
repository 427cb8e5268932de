const ROWS_AT_ONCE = 30;

/** Draws a long list a few rows at a time, as the user scrolls or tabs to its end. */
export function renderGradually<T>(
	container: HTMLElement,
	items: readonly T[],
	renderItem: (parent: HTMLElement, item: T) => void,
	atLeast = 0,
): void {
	const rows = container.createDiv();
	let shown = 0;
	const showMore = (): void => {
		for (const item of items.slice(shown, (shown += ROWS_AT_ONCE))) renderItem(rows, item);
	};
	do showMore();
	while (shown < Math.min(atLeast, items.length));
	if (shown >= items.length) return;

	const more = container.createEl("button", { cls: "tagsmith-more", text: "Show more" });
	const extend = (): void => {
		showMore();
		observer.disconnect();
		if (shown < items.length) return observer.observe(more);
		// Removing the button would lose the focus, so it moves to the last row.
		if (more.isActiveElement()) rows.findAll("a, button, input").at(-1)?.focus();
		more.remove();
	};
	const observer = new IntersectionObserver(
		(entries) => entries.some((entry) => entry.isIntersecting) && extend(),
	);
	observer.observe(more);
	more.addEventListener("click", extend);
}
