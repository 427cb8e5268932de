import type { Result } from "../../../domain/query/engine";
import type { Row } from "../../../domain/query/reader";
import { shownText } from "../../../domain/query/shown-text";

export interface Cell {
	result: Result;
	row: Row;
	column: number;
}

/** Text that differs whenever a cell has to be drawn again. */
export function contentOf({ result, row, column }: Cell): string {
	const value = result.spellings.valueOf(result.reader.readFirst(row, result.columns[column]?.fields ?? []));
	return JSON.stringify([value, shownText(value)]);
}

export function identityOf({ path, part, flattened }: Row): string {
	return JSON.stringify([
		path,
		part?.name,
		part?.sameName.position,
		flattened.map(({ position }) => position),
	]);
}

export function isSameRow(a: Row, b: Row): boolean {
	return a.path === b.path && a.part?.name === b.part?.name && identityOf(a) === identityOf(b);
}

/**
 * Puts the children in this order. Moving an element takes the focus from it, so the elements in `fixed` stay where
 * they are and the others are placed around them.
 */
export function placeChildren(
	parent: HTMLElement,
	children: readonly Element[],
	fixed: ReadonlySet<Element | null>,
): void {
	for (const child of [...parent.children])
		if (!children.includes(child) && !fixed.has(child)) child.remove();
	let next = parent.firstElementChild;
	for (const child of children) {
		while (next && fixed.has(next) && !children.includes(next)) next = next.nextElementSibling;
		if (child === next || fixed.has(child)) next = child.nextElementSibling;
		else parent.insertBefore(child, next);
	}
}
