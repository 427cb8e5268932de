import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { ALL_TAGS, anyOf, COMMENTS_ON_TAGS } from "../../../syntax/facts/allowance";
import { convertAliasesJob } from "../aliases";

export const convertAliases = defineAction({
	id: "tags.convertAliases",
	title: "Convert tag aliases",
	params: {},
	args: [],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: () => anyOf(ALL_TAGS, COMMENTS_ON_TAGS),
	job: (core, _, { scope }) => convertAliasesJob(core, scope),
	offers: [{ in: "palette", id: "convert-tag-aliases", name: "Convert tag aliases" }],
	dialog: { button: "Convert" },
});
