import { type Command, DONE, printJson, printLines } from "../command";

export const tags: Command = {
	name: "tags",
	isLookup: true,
	args: [],
	summary: "List the tags, each with its number of notes",
	run(invocation) {
		const list = invocation.api.tags.list();
		if (invocation.flags.json) printJson(invocation, list);
		else
			printLines(
				invocation,
				list.map(({ name, notes }) => `${name}\t${notes}`),
			);
		return DONE;
	},
};
