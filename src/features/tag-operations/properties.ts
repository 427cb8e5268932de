import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { meaningOf, spellingOf } from "../../base/spelling";
import type { Edit } from "../../base/text";
import { getOwn, isList, isRecord, itemsOf, setOwn, Spelled } from "../../base/values";
import { holdsList } from "../../domain/fields/definition";
import { declaredDefinition } from "../../domain/fields/resolve-definition";
import { valueWarnings } from "../../domain/fields/validate";
import { fieldRemovalSteps } from "../../domain/references/listing-steps";
import { newTagName } from "../../domain/tags/rename";
import { keysNamed } from "../../syntax/fields/keys";
import { setPropertyEdits } from "../../syntax/fields/property-edits";
import { spelledProperties } from "../../syntax/fields/spellings";
import { holderOf } from "../../syntax/frontmatter/tags";
import { frontmatterEdits, type Properties } from "../../syntax/frontmatter-edits";
import { restoreCommentEdits } from "../../syntax/frontmatter-edits/kept-comments";
import { isListProperty, itemsInText } from "../../syntax/frontmatter-edits/list-properties";
import { type TrackedItem, trackedItems, trackedList } from "../../syntax/frontmatter-edits/origins";
import type { Note } from "../../syntax/markdown/note";
import { isWithinTag, lastSegment, tagKey, tagNameProblem, withoutHash } from "../../syntax/tag-name";
import { addFrontmatterTags, removeFrontmatterTags } from "../../syntax/tags/frontmatter-edit";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation, Source } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { findFiles, scopeOf } from "../../vault/index/scope";
import { deletionEdits } from "./body-edits";
import { tagRemovalJob } from "./removal-job";
import { findTargets, type TagRequest } from "./targets";

export interface PropertyRequest {
	property: string;
	/** The parent of the new tags. Empty for none. */
	parent: string;
	/** Only this value is moved. Empty for all. */
	value: string;
}

/** Obsidian ignores letter case in the names of properties. Throws if the name fits two of them. */
function keyIn(properties: Readonly<Properties> | undefined, name: string): string | undefined {
	const keys = keysNamed(properties ?? {}, name);
	if (keys.length > 1) throw new InputError(outcome("field-name-ambiguous", { name, keys }));
	return keys[0];
}

/** The text that names a value in a tag. A ticked box is `true` however it is spelled, and an unticked one has none. */
function textOf(value: unknown): string | undefined {
	const meaning = meaningOf(value);
	if (typeof meaning === "boolean") return meaning ? "true" : undefined;
	return spellingOf(value);
}

/**
 * Reads text as a number or as `true` where it spells one, so that `#rating/5` gives a number and `true` a ticked box.
 */
function parseValue(text: string): unknown {
	return text === "true" || (/^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text);
}

function addValues(core: Core, source: Source, property: string, added: readonly string[]): Edit[] {
	const { note } = source;
	const path = source.shadowOf ?? source.path;
	const declared = declaredDefinition(core, path, property);
	const key = keyIn(note.frontmatter, property) ?? property;
	const old = getOwn(spelledProperties(note) ?? {}, key);
	if (isRecord(old)) throw new InputError(outcome("value-into-map", { key }));
	const items = trackedItems(
		typeof old === "string" && isListProperty(key) ? itemsInText(key, old) : itemsOf(old),
	);
	const { length } = items;
	const present = new Set(items.map(({ value }) => tagKey(textOf(value) ?? "")));
	for (const text of added) {
		if (!present.has(tagKey(text))) items.push({ value: parseValue(text) });
		present.add(tagKey(text));
	}
	if (items.length === length) return [];
	const isSingle = items.length === 1 && !isList(old) && !(declared && holdsList(declared));
	const value = isSingle ? items[0]?.value : trackedList(items);
	if (note.kind !== "template")
		for (const warning of valueWarnings(core, path, key, value)) source.warn(warning);
	return setPropertyEdits(note.text, [[[key], value]]);
}

/** Puts the comments that went with a property's values back, beside the tags that those became or else above `tags`. */
function commentEdits(before: Note, key: string, names: ReadonlyMap<number, string>, after: Note): Edit[] {
	const root = before.frontmatterRoot;
	const position = root.findIndex((property) => property.key === key);
	const tags = after.frontmatterRoot.find((property) => property.key.toLowerCase() === "tags");
	const value = root[position]?.value;
	if (!value || !tags) return [];
	const span = {
		from: root[position]?.keySpan.from ?? 0,
		to: root[position + 1]?.keySpan.from ?? before.bodyStart,
	};
	const newItems = tags.value.kind === "list" && !tags.value.flow ? tags.value.items : [];
	return restoreCommentEdits(before, span, after, tags.keySpan.from, (comment) => {
		const described = (value.kind === "list" ? value.items : [value]).findIndex(
			(item) => item.kind === "scalar" && /^,?[ \t]+$/.test(before.text.slice(item.to, comment.from)),
		);
		const name = tagKey(names.get(described) ?? "");
		const item = newItems.find(
			(each) => each.kind === "scalar" && tagKey(withoutHash(String(each.value))) === name,
		);
		return item?.kind === "scalar" ? item.to : undefined;
	});
}

/**
 * The tag itself becomes `value`, and a child the part of its name below the tag.
 * With the property `tags`, whole names move there from the text.
 */
export async function tagToPropertyJob(
	core: Core,
	request: TagRequest,
	property: string,
	value: string,
): Promise<Job> {
	if (property === "") throw new InputError("A property needs a name.");
	const targets = await findTargets(core, request);
	const { tag, matches, paths } = targets;
	const staysTag = holderOf(property) === "tags";
	const valueOf = (name: string): string => {
		const meant = isWithinTag(name, tag) ? name : targets.meaningOf(name);
		return meant.split("/").slice(tag.split("/").length).join("/") || value || lastSegment(tag);
	};
	const operation: Operation = (source) => {
		const { note } = source;
		const names = note.tags.flatMap(({ name }) => (matches(name) ? name : []));
		if (names.length === 0) return [];
		const inProperties = staysTag
			? addFrontmatterTags(note, names)
			: inTurn(source, [
					(each) => addValues(core, each, property, names.map(valueOf)),
					(each) => removeFrontmatterTags(each.note, matches),
				]);
		return [...inProperties, ...deletionEdits(source, targets)];
	};
	const removesEveryUse = targets.removesEveryUse && !staysTag;
	const title = `Move #${tag} to the property ${property}`;
	return tagRemovalJob(core, { ...targets, removesEveryUse }, { title, steps: [{ paths, operation }] });
}

/**
 * Turns each value of a property into a tag, with hyphens for its spaces. A value that cannot be a tag stays in the
 * property.
 */
export async function propertyToTagsJob(
	core: Core,
	{ property, value, ...request }: PropertyRequest,
	scope?: readonly string[],
): Promise<Job> {
	const { index } = core;
	if (holderOf(property) === "tags") throw new InputError(`“${property}” holds tags already.`);
	const parent = request.parent === "" ? "" : newTagName(request.parent);
	const nameOf = (text: string): string => {
		const own = withoutHash(text.trim()).replace(/\s+/g, "-");
		if (parent === "") return text === "true" ? property : own;
		return text === "true" || tagKey(own) === tagKey(lastSegment(parent)) ? parent : `${parent}/${own}`;
	};
	const operation: Operation = (source) => {
		const { note } = source;
		const key = keyIn(note.frontmatter, property);
		if (key === undefined) return [];
		const names = new Map<number, string>();
		const staying: TrackedItem[] = [];
		itemsOf(spelledProperties(note)?.[key]).forEach((item, origin) => {
			const text = textOf(item);
			const meaning = meaningOf(item);
			const isSelected =
				meaning !== false && item !== null && (value === "" || tagKey(text ?? "") === tagKey(value));
			const name = text === undefined ? "" : nameOf(text);
			if (isSelected && tagNameProblem(name) === undefined) names.set(origin, name);
			else {
				staying.push({ value: item, origin });
				if (isSelected)
					source.leave(outcome("value-not-a-tag", { value: item instanceof Spelled ? text : item, key }));
			}
		});
		if (names.size === 0) return [];
		const removeValues = (properties: Properties): void => {
			if (staying.length > 0) setOwn(properties, key, trackedList(staying));
			else delete properties[key];
		};
		return inTurn(source, [
			(each) => addFrontmatterTags(each.note, [...names.values()]),
			(each) => frontmatterEdits(each.text, removeValues),
			(each) => commentEdits(note, key, names, each.note),
		]);
	};
	const hasKey = (path: string): boolean =>
		keysNamed(index.record(path)?.properties ?? {}, property).length > 0;
	const holders = await findFiles(core, hasKey);
	const isInScope = scopeOf(index, scope);
	const paths = holders.filter(isInScope);
	const leaving = { field: property, value: value === "" ? undefined : value, isInScope };
	const uses = paths.length > 0 ? await fieldRemovalSteps(core, leaving) : [];
	const warnings = holders.length === 0 ? [outcome("property-not-found", { property })] : [];
	return { title: `Move the property ${property} to tags`, steps: [{ paths, operation }, ...uses], warnings };
}
