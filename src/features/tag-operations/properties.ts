import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { getOwn, isList, isRecord, itemsOf, setOwn } from "../../base/values";
import { newTagName } from "../../domain/tags/rename";
import { holderOf } from "../../syntax/frontmatter/tags";
import { frontmatterEdits, type Properties } from "../../syntax/frontmatter-edits";
import type { Note } from "../../syntax/markdown/note";
import { isWithinTag, lastSegment, tagKey, tagNameProblem, withoutHash } from "../../syntax/tag-name";
import { addFrontmatterTags, removeFrontmatterTags } from "../../syntax/tags/frontmatter-edit";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { findFiles } from "../../vault/index/scope";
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

/** Obsidian ignores letter case in the names of properties. */
function keyIn(properties: Readonly<Properties> | undefined, name: string): string | undefined {
	const keys = Object.keys(properties ?? {});
	return keys.includes(name) ? name : keys.find((key) => tagKey(key) === tagKey(name));
}

function textOf(value: unknown): string | undefined {
	return typeof value === "string" || typeof value === "number" || value === true ? String(value) : undefined;
}

/**
 * Reads text as a number or as `true` where it spells one, so that `#rating/5` gives a number and `true` a ticked box.
 */
function parseValue(text: string): unknown {
	return text === "true" || (/^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text);
}

function addValues(note: Note, property: string, added: readonly string[]): Edit[] {
	return frontmatterEdits(note.text, (properties) => {
		const key = keyIn(properties, property) ?? property;
		const old = getOwn(properties, key);
		if (isRecord(old)) throw new InputError(outcome("value-into-map", { key }));
		const present = new Set(itemsOf(old).map((value) => tagKey(textOf(value) ?? "")));
		const fresh: string[] = [];
		for (const text of added) {
			if (!present.has(tagKey(text))) fresh.push(text);
			present.add(tagKey(text));
		}
		const values = [...itemsOf(old), ...fresh.map(parseValue)];
		if (fresh.length > 0) setOwn(properties, key, values.length > 1 || isList(old) ? values : values[0]);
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
	const { tag, matches, meaningOf, paths } = targets;
	const staysTag = holderOf(property) === "tags";
	const valueOf = (name: string): string => {
		const meant = isWithinTag(name, tag) ? name : meaningOf(name);
		return meant.split("/").slice(tag.split("/").length).join("/") || value || lastSegment(tag);
	};
	const operation: Operation = (source) => {
		const { note } = source;
		const names = note.tags.flatMap(({ name }) => (matches(name) ? name : []));
		if (names.length === 0) return [];
		const inProperties = staysTag
			? addFrontmatterTags(note, names)
			: inTurn(source, [
					(each) => addValues(each.note, property, names.map(valueOf)),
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
	{ index, platform }: Core,
	{ property, value, ...request }: PropertyRequest,
): Promise<Job> {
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
		const names: string[] = [];
		const staying: unknown[] = [];
		for (const item of itemsOf(note.frontmatter?.[key])) {
			const text = textOf(item);
			const isSelected =
				item !== false && item !== null && (value === "" || tagKey(text ?? "") === tagKey(value));
			const name = text === undefined ? "" : nameOf(text);
			if (isSelected && tagNameProblem(name) === undefined) names.push(name);
			else {
				staying.push(item);
				if (isSelected) source.leave(outcome("value-not-a-tag", { value: item, key }));
			}
		}
		if (names.length === 0) return [];
		const removeValues = (properties: Properties): void => {
			if (staying.length > 0) setOwn(properties, key, staying);
			else delete properties[key];
		};
		return inTurn(source, [
			(each) => addFrontmatterTags(each.note, names),
			(each) => frontmatterEdits(each.text, removeValues),
		]);
	};
	const hasKey = (path: string): boolean => keyIn(index.record(path)?.properties, property) !== undefined;
	const paths = await findFiles({ index, platform }, hasKey);
	return { title: `Move the property ${property} to tags`, steps: [{ paths, operation }] };
}
