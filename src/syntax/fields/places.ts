import { isAlready } from "../../base/spelling";
import { itemsOf } from "../../base/values";
import { listOrigins } from "../frontmatter-edits/match";
import { type TrackedItem, trackedList } from "../frontmatter-edits/origins";
import { InlineSource } from "./inline-value";
import type { FieldTarget } from "./targets";

/** One place where a repeated key is written, with the items that it adds to the field's list. */
export interface Place {
	target: FieldTarget;
	items: readonly unknown[];
	/** For an inline place, the text of each item. */
	texts: readonly string[];
	/** Whether the place holds a list of its own, which can take further items. */
	holdsList: boolean;
}

/** What becomes of one place. */
export interface PlaceChange {
	target: FieldTarget;
	/** Undefined when the place goes. */
	value: unknown;
	/** Values that each get a new place after this one. */
	added: unknown[];
}

/**
 * Spreads a new list over the places of a repeated key. Items that keep their order keep their place, and other items
 * fill the places that have become free. An item never joins a place that holds a single value.
 */
export function spreadOverPlaces(places: readonly Place[], value: unknown): PlaceChange[] {
	const slots = places.flatMap(({ items }, place) => items.map((_, item) => ({ place, item })));
	const wanted = itemsOf(value);
	const old = places.flatMap(({ items }) => items);
	const steps = listOrigins(old, wanted);
	/** An item that only changes its place takes its spelling along. */
	const carried = (source: number, value: unknown, to: Place | undefined): unknown => {
		const from = slots[source];
		if (!from || !isAlready(old[source], value)) return value;
		const text = places[from.place]?.texts[from.item];
		return text !== undefined && to?.target.kind === "inline" ? new InlineSource(text) : old[source];
	};
	const received = places.map((): TrackedItem[] => []);
	let free = 0;
	const staying = steps.flatMap(({ source = 0, stays }) => (stays ? source : [])).reverse();
	steps.forEach(({ source, stays }, at) => {
		if (stays) free = (staying.pop() ?? 0) + 1;
		else if (free < (staying.at(-1) ?? slots.length)) free++;
		// Without a free slot, the item joins the last one that was used.
		const slot = slots[free - 1] ?? slots[0];
		const own = slots[source ?? -1];
		const origin = own?.place === slot?.place ? own?.item : undefined;
		const place = slot?.place ?? 0;
		received[place]?.push({ value: carried(source ?? -1, wanted[at], places[place]), origin });
	});
	return places.map(({ target, holdsList, items: had }, at) => {
		const items = received[at] ?? [];
		// An empty place stays as it is, and a field whose items have all gone keeps one place.
		const isKept = had.length === 0 || (wanted.length === 0 && at === 0);
		if (holdsList && (items.length > 0 || isKept || target.kind === "property"))
			return { target, value: trackedList(items), added: [] };
		const [first = isKept ? null : undefined, ...added] = items.map((item) => item.value);
		return { target, value: first, added };
	});
}
