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
	const mended = (value: unknown): unknown => {
		if (isList(value) && !value.every(isList)) return value.map(mended);
		const links = linksIn(value);
		return links.length === 1 && links[0] === dead ? link : value;
	};
	const mend = (properties: Record<string, unknown>): void => {
		for (const key of Object.keys(properties).filter(isShadowsKey)) properties[key] = mended(properties[key]);
	};
	return {
		title: `Link ${path} to ${link}`,
		steps: [{ paths: [path], operation: ({ text }) => frontmatterEdits(text, mend) }],
	};
}

/** Links that lend to nothing. A target that was moved outside the app can be found again by its name. */
export function deadLinks(index: VaultIndex, shadows: ReadonlyMap<string, Shadow>): Finding[] {
	return [...shadows].flatMap(([path, { links }]) =>
		links.flatMap((dead): Finding[] => {
			const target = index.resolveLink(dead, path);
			if (target !== undefined && target !== path) return [];
			const namesake = index.resolveLink(fileNameOf(dead), path);
			const link = namesake && namesake !== path ? fullLink(index, namesake) : undefined;
			return [
				{
					message: `The “shadows” link [[${dead}]] leads ${target ? "to the note itself" : "nowhere"}.`,
					places: [{ path }],
					fix: link ? { label: `Link to ${namesake}`, job: () => relinkJob(path, dead, link) } : undefined,
				},
			];
		}),
	);
}

/** Notes that are meant as shadow notes but have no link: by their `shadows` property, or by the name that they were given. */
export async function unlinkedShadows(core: Core, shadows: ReadonlyMap<string, Shadow>): Promise<Finding[]> {
	const { index } = core;
	const isNamedSo = (path: string): boolean => / \(shadow( \d+)?\)\.md$/.test(path);
	const namesFile = ({ properties = {} }: NoteRecord, path: string): boolean =>
		Object.entries(properties).some(
			([key, value]) =>
				isShadowsKey(key) && itemsOf(value).some((item) => index.resolveLink(valueText(item), path)),
		);
	const paths = await findNotes(
		core,
		(record, path) => !shadows.has(path) && (isNamedSo(path) || namesFile(record, path)),
	);
	return paths.map((path) => ({
		message: index.record(path)?.properties
			? 'It lends nothing. Write its target as a link: shadows: "[[Target]]".'
			: "It lends nothing, since no properties can be read. Its first line must be --- with nothing after it.",
		places: [{ path }],
	}));
}
