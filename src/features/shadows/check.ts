import { fileNameOf } from "../../base/paths";
import { isList, itemsOf } from "../../base/values";
import { valueText } from "../../domain/fields/values";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import type { Job } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import type { NoteRecord } from "../../vault/index/note-record";
import { findNotes } from "../../vault/index/scope";
import type { VaultIndex } from "../../vault/index/vault-index";
import { fullLink, isShadowsKey, linksIn } from "./shadow-links";
import type { Shadow } from "./shadow-map";

function relinkJob(path: string, dead: string, link: string): Job {
	const relinked = (value: unknown): unknown => {
		if (isList(value) && !value.every(isList)) return value.map(relinked);
		const links = linksIn(value);
		return links.length === 1 && links[0] === dead ? link : value;
	};
	const relink = (properties: Record<string, unknown>): void => {
		for (const key of Object.keys(properties).filter(isShadowsKey))
			properties[key] = relinked(properties[key]);
	};
	return {
		title: `Link ${path} to ${link}`,
		steps: [{ paths: [path], operation: ({ text }) => frontmatterEdits(text, relink) }],
	};
}

/**
 * Finds `shadows` links that lead to no other file. If a file of that name is elsewhere, the fix links to it, since
 * the target may have been moved outside the app.
 */
export function deadLinks(index: VaultIndex, shadows: ReadonlyMap<string, Shadow>): Finding[] {
	return [...shadows].flatMap(([path, { links }]) =>
		links.flatMap((dead): Finding[] => {
			const target = index.resolveLink(dead, path);
			if (target !== undefined && target !== path) return [];
			const sameName = index.resolveLink(fileNameOf(dead), path);
			const link = sameName && sameName !== path ? fullLink(index, sameName) : undefined;
			return [
				{
					message: `The “shadows” link [[${dead}]] leads ${target ? "to the note itself" : "nowhere"}.`,
					places: [{ path }],
					fix: link ? { label: `Link to ${sameName}`, job: () => relinkJob(path, dead, link) } : undefined,
				},
			];
		}),
	);
}

/** Finds notes that look like shadow notes, by their `shadows` property or their file name, but link to no target. */
export async function unlinkedShadows(core: Core, shadows: ReadonlyMap<string, Shadow>): Promise<Finding[]> {
	const { index } = core;
	const hasShadowName = (path: string): boolean => / \(shadow( \d+)?\)\.md$/.test(path);
	const namesFile = ({ properties = {} }: NoteRecord, path: string): boolean =>
		Object.entries(properties).some(
			([key, value]) =>
				isShadowsKey(key) && itemsOf(value).some((item) => index.resolveLink(valueText(item), path)),
		);
	const paths = await findNotes(
		core,
		(record, path) => !shadows.has(path) && (hasShadowName(path) || namesFile(record, path)),
	);
	return paths.map((path) => ({
		message: index.record(path)?.properties
			? 'It lends nothing. Write its target as a link: shadows: "[[Target]]".'
			: "It lends nothing, since no properties can be read. Its first line must be --- with nothing after it.",
		places: [{ path }],
	}));
}
