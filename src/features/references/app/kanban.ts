import { nextLineStart } from "../../../base/text";
import { pathReference } from "../../../domain/references/path-references";
import { asIs, type FieldReference, type Rewriting } from "../../../domain/references/reference";
import { type Find, type Found, readOrList, wholeTag } from "../../../domain/references/source";
import type { Note } from "../../../syntax/markdown/note";
import { type Passage, visitJson, type VisitString } from "../../../syntax/passage";
import { tagKey, withoutHash } from "../../../syntax/tag-name";
import { visitYaml } from "../../../syntax/yaml-passage";

const SETTINGS_MARK = "%% kanban:settings";
/** The columns of the table view that are not fields. */
const OWN_COLUMN = /^(?:card|lane|date|card-tags)$/;

type Visit = (passage: Passage, visit: VisitString, visitKey: VisitString) => void;

/**
 * Makes the `rewrite` of one of a list's names. In a merge the entry that the new name already has stays in force, and
 * this one is listed.
 */
function unlessTaken(names: readonly string[], position: number, fold: (name: string) => string) {
	return (name: string, rewriting: Rewriting): string | undefined => {
		const isTaken = names.some((other, at) => {
			const renamed = rewriting.newNameOf(other);
			// Kanban tells letter cases apart, so of two spellings that get one name the first is kept.
			return (
				at !== position && fold(renamed ?? other) === fold(name) && (renamed === undefined || at < position)
			);
		});
		return isTaken ? undefined : name;
	};
}

function findSettings(settings: Passage, found: Found, visit: Visit): void {
	const lists: Record<string, Passage[]> = {
		"tag-colors,tagKey": [],
		"tag-sort,tag": [],
		"metadata-keys,metadataKey": [],
		"table-sizing": [],
	};
	const collect: VisitString = (value, keys) => {
		const path = keys.join();
		if (Object.hasOwn(lists, path)) lists[path]?.push(value);
		const form = path === "new-note-folder" ? "folder" : path === "new-note-template" ? "note" : undefined;
		const reference = form && pathReference(value, form);
		if (reference) found.add(reference);
	};
	visit(settings, collect, (key, keys) => {
		if (keys.join() === "table-sizing" && !OWN_COLUMN.test(key.text)) collect(key, keys);
	});
	for (const [path, passages] of Object.entries(lists)) {
		const isTags = path.startsWith("tag-");
		const names = passages.map(({ text }) => (isTags ? withoutHash(text) : text));
		passages.forEach((passage, position) => {
			const rewrite = unlessTaken(names, position, isTags ? tagKey : asIs);
			const field: FieldReference = {
				kind: "field",
				name: { keys: [passage.text], match: "normalized" },
				passage,
				rewrite,
			};
			// The keys that cards show are read from notes. The others only describe a name.
			const reference = isTags
				? wholeTag(passage, { role: "setting", rewrite })
				: { ...field, ...(path === "table-sizing" && { role: "setting" as const }) };
			if (reference) found.add(reference);
		});
	}
}

/** Finds the references in the settings of the Kanban plugin, or in the settings block of a board. */
export const findKanbanSettings: Find = (json, found) => {
	readOrList(json, found, "invalid-json", () => findSettings(json, found, visitJson));
};

/** A board keeps its settings in a code block within a comment at its end, and may have them in its frontmatter too. */
export function findBoard(board: Passage, found: Found, { frontmatterBlock }: Note): void {
	const { text } = board;
	if (frontmatterBlock) {
		const yaml = board.slice(frontmatterBlock.content.from, frontmatterBlock.content.to);
		readOrList(yaml, found, "invalid-yaml", () => findSettings(yaml, found, visitYaml));
	}
	const mark = text.lastIndexOf(SETTINGS_MARK);
	const [opening, closing] = [text.indexOf("```", mark), text.lastIndexOf("```")];
	if (mark >= 0 && opening >= 0 && closing > opening)
		findKanbanSettings(board.slice(nextLineStart(text, opening), closing), found);
}
