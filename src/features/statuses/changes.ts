import { disposeAll, type Disposer } from "../../base/registry";
import { isList } from "../../base/values";
import { foldCase, pathOrCount } from "../../base/words";
import { define, holdsList } from "../../domain/fields/definition";
import { factsChangedBy, type FieldEdit, fieldsOperation } from "../../domain/fields/jobs";
import { declaredDefinition } from "../../domain/fields/resolve-definition";
import { spelledFieldsOf } from "../../domain/fields/values";
import type { Allowance } from "../../syntax/facts/allowance";
import { readField, setFieldEdits, spelledFields } from "../../syntax/fields";
import type { Job, Operation } from "../../vault/changes/job";
import { type Core } from "../../vault/core";
import { type Status, STATUS_SETTINGS, StatusSet } from "./statuses";

/**
 * `set` replaces all other statuses, and clears them if it is given none. If a note may have only one status, `add`
 * acts as `set`.
 */
export type StatusAction = "set" | "add" | "remove" | "toggle";

const VERBS: Record<StatusAction, string> = { set: "Set", add: "Add", remove: "Remove", toggle: "Toggle" };

/** Caches each status set under the settings object that it was made from. */
const statusSets = new WeakMap<object, StatusSet>();

export function statusSetOf({ settings }: Core): StatusSet {
	const current = settings.get(STATUS_SETTINGS);
	const set = statusSets.get(current) ?? new StatusSet(current);
	statusSets.set(current, set);
	return set;
}

export function statusesOf({ index }: Core, set: StatusSet, path: string): Status[] {
	const fields = spelledFieldsOf(index, path);
	return set.in((key) => readField(fields, key));
}

/** One key of one note that holds statuses. */
interface StatusField {
	key: string;
	old: unknown;
	/** Whether the note's class or a preset makes it a list. Undefined if neither defines it. */
	isList: boolean | undefined;
}

/** The value to write under one key, in the shape that the old one has. Undefined when nothing changes. */
function changedValue(
	set: StatusSet,
	{ key, old, isList: isDefinedAsList }: StatusField,
	action: Exclude<StatusAction, "toggle">,
	status: Status | undefined,
): unknown {
	const { singleAsList, strict } = set.settings;
	const multiple = set.settings.multiple && isDefinedAsList !== false;
	const before = set.itemsOf(old);
	const isTheStatus = (item: unknown): boolean => set.of(item).id === status?.id;
	const isOtherData = (item: unknown): boolean => !set.countsIn(key, item);
	const items = before.filter((item) =>
		action === "remove"
			? !isTheStatus(item)
			: (action === "add" && multiple) || isTheStatus(item) || isOtherData(item),
	);
	if (status && action !== "remove" && !items.some(isTheStatus) && set.keysOf(status).includes(key))
		items.push(status.id);
	if (items.length === before.length && items.every((item, at) => item === before[at])) return undefined;
	const kept = items.filter((item) => !strict || set.isDefined(item) || isOtherData(item));
	const asList =
		old === undefined || old === null ? (isDefinedAsList ?? (multiple || singleAsList)) : isList(old);
	return asList || kept.length > 1 ? kept : (kept[0] ?? null);
}

/** What a change of status may touch: the note's own fields under the keys that hold statuses. */
export function statusFacts(core: Core): Allowance {
	const { keys } = statusSetOf(core);
	return factsChangedBy(
		core,
		keys.map((field) => ({ field, change: { kind: "remove" } })),
	);
}

export function statusJob(core: Core, paths: readonly string[], action: StatusAction, status?: Status): Job {
	const set = statusSetOf(core);
	const operation: Operation = (source) => {
		const { note, shadowOf } = source;
		const fields = spelledFields(note);
		const valueOf = (key: string): unknown => {
			const own = readField(fields, key);
			return own === undefined && shadowOf ? readField(spelledFieldsOf(core.index, shadowOf), key) : own;
		};
		const toggled = set.in(valueOf).some(({ id }) => id === status?.id) ? "remove" : "add";
		const edits = set.keys.flatMap((field): FieldEdit[] => {
			const definition = declaredDefinition(core, shadowOf ?? source.path, field);
			// Only a class's or a preset's definition has an id. The one that this feature supplies follows the settings.
			const stored = definition?.id === undefined ? undefined : definition;
			const place = { key: field, old: valueOf(field), isList: stored && holdsList(stored) };
			const value = changedValue(set, place, action === "toggle" ? toggled : action, status);
			return value === undefined ? [] : [{ field, change: { kind: "set", value }, isChecked: !stored }];
		});
		return fieldsOperation(core, edits)(source);
	};
	const what = status ? `${VERBS[action]} the status “${status.name}”` : "Clear the status";
	return {
		title: `${what} in ${pathOrCount(paths, "note")}`,
		steps: [{ paths, operation, usesShadow: true }],
		changes: statusFacts(core),
	};
}

/** Defines the status key as a preset field, and applies strict mode whenever it is set. */
export function addStatusHooks(core: Core): Disposer {
	let known: StatusSet | undefined;
	const current = (): StatusSet =>
		known?.settings === core.settings.get(STATUS_SETTINGS) ? known : (known = statusSetOf(core));
	return disposeAll(
		core.hooks.fieldDefinitions.add(() => {
			const set = current();
			const { settings, all } = set;
			return [
				define(settings.key, settings.multiple ? "Multi" : "Select", {
					options: { valuesList: all.map(({ id }) => id) },
					choiceLabel: (value) => set.label(set.of(value)),
				}),
			];
		}),
		core.hooks.fieldSetters.add(({ note }, field, value, orInParts?: boolean) => {
			const set = current();
			if (foldCase(field) !== foldCase(set.settings.key) || !set.settings.strict) return undefined;
			const items = set.itemsOf(value);
			const kept = items.filter((item) => set.isDefined(item));
			if (kept.length === items.length) return undefined;
			const defined = isList(value) || kept.length > 1 ? kept : (kept[0] ?? null);
			return setFieldEdits(note, field, defined, orInParts ? "or-tasks" : undefined);
		}),
	);
}
