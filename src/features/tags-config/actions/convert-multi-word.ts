import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { ALL_TAGS, allOf, EDITED_FACTS } from "../../../syntax/facts/allowance";
import { convertMultiWordJob } from "../multi-word-job";

export const convertMultiWord = defineAction({
	id: "tags.convertMultiWord",
	title: "Convert multi-word tags",
	params: {},
	args: [],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: () => allOf(ALL_TAGS, EDITED_FACTS),
	job: (core, _, { scope, ...control }) => convertMultiWordJob(core, control, scope),
	offers: [{ in: "palette", id: "convert-multi-word-tags", name: "Convert multi-word tags" }],
	dialog: { button: "Convert" },
});
