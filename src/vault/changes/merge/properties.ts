import { outcome } from "../../../base/outcomes";
import { asInEditor, splitLines } from "../../../base/text";
import { locateFrontmatter } from "../../../syntax/frontmatter/locate";
import { rawEntries } from "../../../syntax/frontmatter/raw-entries";
import { readFrontmatter } from "../../../syntax/frontmatter/read";
import { type DataMap, firstDifference, toData } from "../../../syntax/frontmatter-edits/data";
import { Conflict } from "../conflict";
import { certainMatches, commonItems, differences } from "./align";
import { withoutLineEnding } from "./line-edits";
import type { Versions } from "./lines";

/** A top-level property with all its lines, or one line between properties, such as a comment. */
interface Unit {
	key: string | undefined;
	text: string;
}

interface Block {
	opening: string;
	units: Unit[];
	closing: string;
}

/** An indented line or a list item continues the property above it. */
const CONTINUATION = /^([ \t]+\S|-(\s|$)|[\]}])/;

function looseLines(lines: readonly string[]): Unit[] {
	return lines.map((text) => ({ key: undefined, text }));
}

/** Goes by lines alone, so that it also works while the user has made the YAML invalid. */
function parseBlock(text: string): Block | undefined {
	const content = locateFrontmatter(text)?.content;
	if (!content) return undefined;
	const entries = rawEntries(text, content);
	const properties = entries.flatMap(({ key, from, to }) => {
		const lines = splitLines(text.slice(from, to));
		let end = lines.length;
		while (end > 1 && !CONTINUATION.test(lines[end - 1] as string)) end--;
		return [{ key, text: lines.slice(0, end).join("") }, ...looseLines(lines.slice(end))];
	});
	const leading = splitLines(text.slice(content.from, entries[0]?.from ?? content.to));
	return {
		opening: text.slice(0, content.from),
		units: [...looseLines(leading), ...properties],
		closing: text.slice(content.to),
	};
}

/** What a unit is known by: a property by its key, and any other line by its text. */
function identityOf({ key, text }: Unit): string {
	return key === undefined ? `line ${withoutLineEnding(text)}` : `key ${key}`;
}

function conflictAt({ key, text }: Unit): Conflict {
	return new Conflict(
		key === undefined ? outcome("line-edited", { line: text }) : outcome("property-edited", { key }),
	);
}

/** The current position of each unit that the change left. A property is found wherever it has been moved. */
function positionsOf(after: readonly Unit[], current: readonly Unit[]): (number | undefined)[] {
	const matches = certainMatches(after.map(identityOf), current.map(identityOf));
	const byKey = new Map<string, number | undefined>();
	for (const [position, { key }] of current.entries())
		if (key !== undefined) byKey.set(key, byKey.has(key) ? undefined : position);
	return after.map(({ key }, position) => (key === undefined ? matches.get(position) : byKey.get(key)));
}

/** A removed unit returns below the one that was above it, or else above the nearest one that was below it. */
function placeForReturn(at: number, positions: readonly (number | undefined)[], end: number): number {
	const above = positions[at - 1];
	if (above !== undefined) return above + 1;
	return positions.slice(at).find((position) => position !== undefined) ?? (at === 0 ? 0 : end);
}

function mergeUnits({ before, after, current }: Versions<readonly Unit[]>): Unit[] {
	const pairs = commonItems(before.map(identityOf), after.map(identityOf));
	const changes = differences(before, after, pairs, (a, b) => a.text === b.text);
	const positions = positionsOf(after, current);
	const dropped = new Set<number>();
	const returning = new Map<number, Unit[]>();
	for (const change of changes) {
		const places = change.added.map((unit, offset) => {
			const position = positions[change.at + offset];
			const found = position === undefined ? undefined : current[position];
			if (position === undefined || asInEditor(found?.text ?? "") !== asInEditor(unit.text))
				throw conflictAt(unit);
			dropped.add(position);
			return position;
		});
		const place = places[0] ?? placeForReturn(change.at, positions, current.length);
		returning.set(place, [...(returning.get(place) ?? []), ...change.removed]);
	}
	const keptKeys = new Set(current.flatMap(({ key }, position) => (dropped.has(position) ? [] : key)));
	const clash = changes
		.flatMap(({ removed }) => removed)
		.find(({ key }) => key !== undefined && keptKeys.has(key));
	if (clash) throw conflictAt(clash);
	return [...current, undefined].flatMap((unit, position) => [
		...(returning.get(position) ?? []),
		...(unit && !dropped.has(position) ? [unit] : []),
	]);
}

/** Undefined for invalid YAML. */
function valuesOf(text: string): DataMap | undefined {
	const { properties, error } = readFrontmatter(text, locateFrontmatter(text));
	return error ? undefined : (toData(properties ?? {}) as DataMap);
}

/**
 * The lines of one property can depend on others, through an anchor or a layout. So the result is read back: what
 * the change set must have its earlier value, and everything else the current one.
 */
function checkValues(texts: Versions, merged: string): void {
	const [before, after, current, result] = [texts.before, texts.after, texts.current, merged].map(valuesOf);
	if (!before || !after || !current) return;
	if (!result) throw new Conflict(outcome("would-be-invalid"));
	for (const key of new Set([before, current, result].flatMap((values) => [...values.keys()]))) {
		const wasSet = firstDifference(before.get(key), after.get(key));
		if (firstDifference(result.get(key), (wasSet ? before : current).get(key)))
			throw new Conflict(outcome("property-edited", { key }));
	}
}

/**
 * Takes a change back from a frontmatter block, property by property, and gives the whole block. Each text is a
 * block with its fences, or empty for a note that has none. Throws a `Conflict` if a property has changed again.
 */
export function mergeProperties(texts: Versions): string {
	if (texts.before === texts.after) return texts.current;
	if (texts.current === texts.after) return texts.before;
	const [before, after, current] = [texts.before, texts.after, texts.current].map(parseBlock);
	const units = mergeUnits({
		before: before?.units ?? [],
		after: after?.units ?? [],
		current: current?.units ?? [],
	});
	let closing = current?.closing ?? before?.closing ?? "";
	if (before && after && before.closing !== after.closing) {
		if (asInEditor(closing) !== asInEditor(after.closing))
			throw conflictAt({ key: undefined, text: closing });
		closing = before.closing;
	}
	const opening = current?.opening ?? before?.opening ?? "";
	// The fences that the change added go too, unless the user has put more between them.
	const merged =
		!before && units.length === 0 ? "" : opening + units.map(({ text }) => text).join("") + closing;
	checkValues(texts, merged);
	return merged;
}
