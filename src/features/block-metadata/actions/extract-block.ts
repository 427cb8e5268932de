import { defineAction } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { textParam } from "../../../domain/actions/param-types";
import { EDITED_FACTS } from "../../../syntax/facts/allowance";
import { extractJob, suggestedName } from "../jobs";
import { blockParams, findBlock } from "./block";

export const extractBlock = defineAction({
	id: "blocks.extract",
	title: "Extract a block into a note",
	params: {
		...blockParams,
		name: optional(
			textParam({
				label: "Name of the new note",
				description: "The new note's name, by default the block's title or first words",
			}),
		),
	},
	args: ["path", "line"],
	kinds: ["ordinary"],
	changes: () => EDITED_FACTS,
	async job(core, params) {
		const { path, note, paragraph, locate } = await findBlock(core, params);
		return extractJob(core.index, path, note, locate, params.name?.trim() || suggestedName(note, paragraph));
	},
	offers: [],
});
