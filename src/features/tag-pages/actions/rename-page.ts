import { InputError } from "../../../base/errors";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagParam } from "../../../domain/actions/param-types";
import { REFERENCES } from "../../../syntax/facts/allowance";
import { withoutHash } from "../../../syntax/tag-name";
import { movePagesJob } from "../move-pages";
import { moveToTagName, pageNameOf } from "../page-names";
import { pageOf, pageParam } from "./page";

export const renamePage = defineAction({
	id: "tags.renamePage",
	title: "Name a tag's page after the tag",
	params: { tag: tagParam(), page: pageParam },
	args: ["tag"],
	kinds: EVERY_KIND,
	changes: () => REFERENCES,
	job(core, { tag, page }) {
		const meant = core.index.meaningOf(withoutHash(tag));
		const move = moveToTagName(core.index, pageOf(core, tag, page), meant);
		if (!move) throw new InputError(`The page's folder has a note “${pageNameOf(meant)}” already.`);
		return movePagesJob(core, [move]);
	},
	// Its command needs no dialog, as renaming a file in the app has none.
	offers: [],
});
