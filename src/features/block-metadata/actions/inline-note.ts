import { defineAction } from "../../../domain/actions/action";
import { EDITED_FACTS } from "../../../syntax/facts/allowance";
import { scanNote } from "../../../syntax/markdown/scan";
import { inlineJob, linkedNote } from "../jobs";
import { blockParams, findBlock } from "./block";

export const inlineNote = defineAction({
	id: "blocks.inline",
	title: "Turn the note that a block links to into a block",
	params: blockParams,
	args: ["path", "line"],
	kinds: ["ordinary"],
	changes: () => EDITED_FACTS,
	async job(core, params) {
		const { path, note, paragraph, locate } = await findBlock(core, params);
		const other = linkedNote(core.index, path, note, paragraph);
		return inlineJob(path, locate, other, scanNote((await core.platform.files.read(other)) ?? ""));
	},
	offers: [],
});
