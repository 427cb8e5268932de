import { type Outcome, outcome } from "../../base/outcomes";
import { spellingOf } from "../../base/spelling";
import { isRecord } from "../../base/values";
import { findKeyOrAlias, keysNamed } from "./keys";
import { formatFieldPath, parseFieldPath, type PathStep, type ValuePath } from "./path";

/** A place that a field addresses, whether or not anything is there yet. */
export interface Location {
	path: ValuePath;
	/** Undefined when nothing is there. */
	value: unknown;
	/** Why nothing can be put there, if so. */
	problem?: Outcome;
	/** Set when the name fits other keys just as well. Reading takes the first, and an edit must not guess. */
	doubt?: Outcome;
	/** Set when it is one of a list's items, picked by a wildcard or by naming a key that the items have. */
	spread?: "wildcard" | "implied";
}

type Values = Readonly<Record<string, unknown>>;

/**
 * Finds what a field addresses. A key that contains dots or brackets wins over a path.
 * With `within`, a wildcard on a list that this path passes through picks only that item.
 */
export function resolveField(values: Values, field: string, within: ValuePath = []): Location[] {
	if (Object.hasOwn(values, field)) return [{ path: [field], value: values[field] }];
	return new Resolver(field, within).walk(values, 0, []);
}

/** Whether the field starts with one of these keys. If not, it addresses nothing. */
export function startsAtKeyOf(values: Values, field: string): boolean {
	return (
		Object.hasOwn(values, field) ||
		parseFieldPath(field).some(({ to }) => findKeyOrAlias(values, field.slice(0, to)) !== undefined)
	);
}

export function exists(location: Location): boolean {
	return location.value !== undefined;
}

class Resolver {
	private readonly steps: PathStep[];

	constructor(
		private readonly field: string,
		private readonly within: ValuePath,
	) {
		this.steps = parseFieldPath(field);
	}

	/** The locations that the steps from `at` on address in `value`, which is at `path`. */
	walk(value: unknown, at: number, path: ValuePath): Location[] {
		const step = this.steps[at];
		if (!step) return [{ path, value }];
		if (Array.isArray(value)) return this.inList(value, step, at, path);
		if (isRecord(value) && step.kind === "key") return this.inRecord(value, step, at, path);
		if (value === undefined || value === null) return this.inMissing(value, step, at, path);
		const code = step.kind === "key" ? "parent-not-a-map" : "parent-not-a-list";
		return this.wrongParent(at, path, code);
	}

	private inRecord(record: Values, step: PathStep, at: number, path: ValuePath): Location[] {
		let absent: Location[] | undefined;
		for (let end = this.steps.length; end > at; end--) {
			const name = this.field.slice(step.from, this.steps[end - 1]?.to);
			const keys = keysNamed(record, name, path.length === 0);
			const [key] = keys;
			if (key === undefined) continue;
			const locations = this.walk(record[key], end, [...path, key]);
			if (keys.length > 1)
				for (const location of locations) location.doubt = outcome("field-name-ambiguous", { name, keys });
			if (locations.some(exists)) return locations;
			absent ??= locations;
		}
		// `Vol. 2` is a name of its own even next to a key `Vol`.
		return absent && !this.isOneName(at) ? absent : this.inMissing(record, step, at, path);
	}

	private inList(list: readonly unknown[], step: PathStep, at: number, path: ValuePath): Location[] {
		if (step.kind === "index" || (step.kind === "key" && /^\d+$/.test(step.key))) {
			const index = step.kind === "index" ? step.index : Number(step.key);
			if (index > list.length) {
				const params = { field: this.field, parent: formatFieldPath(path), index, length: list.length };
				return this.blocked(at, path, outcome("parent-lacks-item", params));
			}
			return this.walk(list[index], at + 1, [...path, index]);
		}
		const implied = step.kind === "key" && step.key !== "*";
		if (implied && !list.some(isRecord)) return this.wrongParent(at, path, "parent-not-a-map");
		return this.indexesOf(list, path)
			.filter((index) => step.kind !== "matching" || hasText(list[index], step.field, step.text))
			.flatMap((index) => this.walk(list[index], implied ? at : at + 1, [...path, index]))
			.map((location) => ({ ...location, spread: implied ? "implied" : (location.spread ?? "wildcard") }));
	}

	private indexesOf(list: readonly unknown[], path: ValuePath): number[] {
		const pinned = this.within[path.length];
		const isPinned = typeof pinned === "number" && path.every((step, at) => step === this.within[at]);
		return isPinned ? [pinned] : [...list.keys()];
	}

	/** Follows the remaining steps where no value exists, to find the path that setting the field would create. */
	private inMissing(value: unknown, step: PathStep, at: number, path: ValuePath): Location[] {
		if (step.kind === "index") return this.inList([], step, at, path);
		if (step.kind !== "key" || (step.key === "*" && at > 0)) {
			// Among a list's items, one that lacks an inner list just has nothing to add.
			const isEmptyList = value === null || path.some((key) => typeof key === "number");
			return isEmptyList ? [] : this.wrongParent(at, path, "parent-not-a-list");
		}
		const isVersion = /^[^.[]*\d(?:\.\d+)+$/.test(this.field.slice(step.from));
		if (isVersion || this.isOneName(at))
			return [{ path: [...path, this.field.slice(step.from)], value: undefined }];
		return this.walk(undefined, at + 1, [...path, step.key]);
	}

	/** Whether the rest reads as prose, such as `etc.` or `Vol. 2`, and not as a path. */
	private isOneName(at: number): boolean {
		return this.steps.slice(at).some((step) => step.kind === "key" && /^\s|^$|\s$/.test(step.key));
	}

	private wrongParent(
		at: number,
		path: ValuePath,
		code: "parent-not-a-map" | "parent-not-a-list",
	): Location[] {
		return this.blocked(at, path, outcome(code, { field: this.field, parent: formatFieldPath(path) }));
	}

	/** The location of a field whose steps from `at` on cannot be followed from `path`. */
	private blocked(at: number, path: ValuePath, problem: Outcome): Location[] {
		const rest = this.steps
			.slice(at)
			.map((step) => (step.kind === "key" ? step.key : step.kind === "index" ? step.index : "*"));
		return [{ path: [...path, ...rest], value: undefined, problem }];
	}
}

function hasText(item: unknown, field: string, text: string): boolean {
	if (!isRecord(item)) return false;
	const values = resolveField(item, field).flatMap((location) => location.value);
	return values.some(
		(value) => spellingOf(value) === text || (typeof value !== "string" && JSON.stringify(value) === text),
	);
}
