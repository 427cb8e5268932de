import type { Control } from "../../base/pacing";
import { type Edit, lineAndColumn } from "../../base/text";
import { commentedTags } from "../../syntax/frontmatter/commented-tags";
import { findNearBlock } from "../../syntax/frontmatter/near-block";
import { holderOf } from "../../syntax/frontmatter/tags";
import type { Note } from "../../syntax/markdown/note";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import { findNotes } from "../../vault/index/scope";
import { listEdits } from "./frontmatter-checks";

/** One note's flaw. The notes with the same message make one finding. */
interface Flaw {
	message: string;
	line: number;
	fix?: { label: string; operation: Operation };
}

function hashesOf({ text, frontmatterBlock }: Note): number[] {
	return frontmatterBlock ? commentedTags(text, frontmatterBlock) : [];
}

function fenceEdits({ text, frontmatterBlock }: Note): Edit[] {
	return (!frontmatterBlock && findNearBlock(text)?.repair) || [];
}

const MEND_FENCES: Flaw["fix"] = { label: "Mend the fences", operation: ({ note }) => fenceEdits(note) };

const UNCOMMENT_TAGS: Flaw["fix"] = {
	label: "Make lists of tags",
	operation: (source) =>
		inTurn(source, [
			({ note }) => hashesOf(note).map((at) => ({ from: at, to: at + 1, insert: "" })),
			(bare) => {
				if (bare.note.frontmatterError) throw bare.note.frontmatterError;
				const keys = Object.keys(bare.note.frontmatter ?? {}).filter((key) => holderOf(key) === "tags");
				return inTurn(
					bare,
					keys.map((key) => (each) => listEdits(each, key, "tags")),
				);
			},
		]),
};

function flawOf(note: Note): Flaw | undefined {
	const [hash] = hashesOf(note);
	if (hash !== undefined) {
		const message = "YAML reads a tag after an unquoted “#” as a comment, so Obsidian does not see it.";
		return { message, line: lineAndColumn(note.text, hash).line, fix: UNCOMMENT_TAGS };
	}
	const near = note.frontmatterBlock ? undefined : findNearBlock(note.text);
	if (!near) return undefined;
	const { reason, line } = near.error;
	if (near.repair) return { message: `${reason}.`, line, fix: MEND_FENCES };
	return { message: `${reason}. Their YAML has a mistake or no clear end, so mend them by hand.`, line };
}

/** Finds the properties that Obsidian takes for text, and the tags that it takes for a comment. */
export async function findAlmostFrontmatter(core: Core, { signal }: Control): Promise<Finding[]> {
	const paths = await findNotes(core, (record) => !!record.hasNearBlock || !!record.hasCommentedTags, {
		signal,
	});
	const groups = new Map<string, Flaw & { places: { path: string; line: number }[] }>();
	const add = (note: Note, path: string): void => {
		const flaw = flawOf(note);
		if (!flaw) return;
		const group = groups.get(flaw.message) ?? { ...flaw, places: [] };
		group.places.push({ path, line: flaw.line });
		groups.set(flaw.message, group);
	};
	await core.readNotes(paths, add, { signal });
	return [...groups.values()].map(({ message, places, fix }) => {
		if (!fix) return { message, places };
		const steps = [{ paths: places.map(({ path }) => path), operation: fix.operation }];
		return { message, places, fix: { label: fix.label, job: () => ({ title: fix.label, steps }) } };
	});
}
