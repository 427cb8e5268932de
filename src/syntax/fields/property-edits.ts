import type { Edit } from "../../base/text";
import { getOwn, isList, isRecord, setOwn } from "../../base/values";
import { propertiesObstacle } from "../frontmatter/obstacle";
import { locateProperties } from "../frontmatter/template-blocks";
import { frontmatterEdits, renameKey } from "../frontmatter-edits";
import { inReadableForm, isListProperty } from "../frontmatter-edits/list-properties";
import { originsOf, withOrigins } from "../frontmatter-edits/origins";
import type { ValuePath } from "./path";

type Container = Record<string, unknown> | unknown[];

/** Sets each path, making the maps and lists that lead to it. `tags` and its like get a form that Obsidian reads. */
export function setPropertyEdits(text: string, values: readonly (readonly [ValuePath, unknown])[]): Edit[] {
	if (values.length === 0) return [];
	const keys = new Set(values.map(([path]) => String(path[0])));
	for (const key of keys) {
		const obstacle =
			isListProperty(key) && propertiesObstacle({ text, frontmatterBlock: locateProperties(text) }, key);
		if (obstacle) throw obstacle;
	}
	return frontmatterEdits(text, (properties) => {
		const old = { ...properties };
		const owned = new Set<unknown>();
		for (const [path, value] of values) put(parentOf(properties, path, owned), path.at(-1) ?? "", value);
		for (const key of keys)
			setOwn(properties, key, inReadableForm(key, getOwn(properties, key), getOwn(old, key)));
	});
}

/** `paths` are in text order. */
export function removePropertyEdits(text: string, paths: readonly ValuePath[]): Edit[] {
	if (paths.length === 0) return [];
	return frontmatterEdits(text, (properties) => {
		const owned = new Set<unknown>();
		// From the end, so that removing an item does not move the next one.
		for (const path of [...paths].reverse()) {
			const parent = parentOf(properties, path, owned);
			if (Array.isArray(parent)) removeItem(parent, Number(path.at(-1)));
			else Reflect.deleteProperty(parent, String(path.at(-1)));
		}
	});
}

export function renamePropertyEdits(text: string, paths: readonly ValuePath[], newKey: string): Edit[] {
	if (paths.length === 0) return [];
	return frontmatterEdits(text, (properties) => {
		const owned = new Set<unknown>();
		for (const path of paths) {
			parentOf(properties, path, owned);
			renameKey(path, newKey)(properties);
		}
	});
}

/** Copies each container on the way, once: a YAML alias may share it with a property that must not change. */
function parentOf(root: Container, path: ValuePath, owned: Set<unknown>): Container {
	let parent = root;
	path.slice(0, -1).forEach((step, at) => {
		const child = Array.isArray(parent) ? parent[Number(step)] : getOwn(parent, String(step));
		const own = owned.has(child) ? (child as Container) : copyOf(child, typeof path[at + 1] === "number");
		owned.add(own);
		put(parent, step, own);
		parent = own;
	});
	return parent;
}

function copyOf(value: unknown, asList: boolean): Container {
	if (isList(value)) return withOrigins([...value], originsOf(value) ?? [...value.keys()]);
	if (isRecord(value)) return { ...value };
	return asList ? [] : {};
}

function removeItem(list: unknown[], index: number): void {
	const origins = (originsOf(list) ?? [...list.keys()]).filter((_, at) => at !== index);
	list.splice(index, 1);
	withOrigins(list, origins);
}

function put(parent: Container, step: string | number, value: unknown): void {
	if (Array.isArray(parent)) parent[Number(step)] = value;
	else setOwn(parent, String(step), value);
}
