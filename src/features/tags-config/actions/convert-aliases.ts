import { defineAction } from "../../../domain/actions/action";
import { convertAliasesJob } from "../aliases";

export const convertAliases = defineAction({
	id: "tags.convertAliases",
	title: "Convert tag aliases",
	params: {},
	args: [],
	handlesScope: true,
	job: (core, _, { scope }) => convertAliasesJob(core, scope),
	offers: [{ in: "palette", id: "convert-tag-aliases", name: "Convert tag aliases" }],
	dialog: { button: "Convert" },
});
