import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { propertyComments } from "../../syntax/frontmatter-edits/kept-comments";
import { scanNote } from "../../syntax/markdown/scan";
import type { Job, Operation } from "../../vault/changes/job";
import { shareFound, wordsOf } from "../../vault/changes/merge/resemblance";
import type { Core } from "../../vault/core";
import { linkTargetsOf } from "../../vault/index/link-targets";
import { findNotes } from "../../vault/index/scope";

/** A note that was turned into a block. */
export interface Inlined {
	path: string;
	/** Its text at that time. */
	text: string;
	/** The note that has the block. */
	into: string;
}

/** Deletes a note that was turned into a block, provided that neither it nor the block has lost touch with that text. */
export async function deleteInlinedJob(core: Core, { path, text, into }: Inlined): Promise<Job> {
	const note = scanNote(text);
	const words = wordsOf(text.slice(note.bodyStart));
	const checkBlock: Operation = (source) => {
		if (shareFound(words, source.text) < 1) throw new InputError(outcome("block-gone", { path }));
		return [];
	};
	const remove: Operation = (source) => {
		if (source.text !== text) throw new InputError(outcome("inlined-note-edited"));
		source.remove();
		return [];
	};
	const linking = await findNotes(
		core,
		(_, other) =>
			other !== path &&
			linkTargetsOf(core.index, other).some((target) => core.index.resolveLink(target, other) === path),
	);
	return {
		title: `Delete ${path}`,
		steps: [
			{ paths: [into], operation: checkBlock },
			{ paths: [path], operation: remove },
		],
		warnings: [
			...linking.map((other) => ({ ...outcome("links-to-deleted", { target: path }), path: other })),
			...propertyComments(note).map(({ from, to }) => ({
				...outcome("comment-deleted-with-note", { comment: text.slice(from, to) }),
				path,
			})),
		],
		inOrder: true,
	};
}
