// Short commands for the most used actions. They only give the arguments their names.
import { InputError } from "../../../base/errors";
import { TypedText } from "../../../domain/fields/typed-text";
import { type Command, IN_FLAG } from "../command";
import { runAction } from "../run-request";

export const rename: Command = {
	name: "rename",
	args: ["<from>", "<to>"],
	summary: "Rename a tag with its children, or merge it into another",
	flags: IN_FLAG,
	run: (invocation) =>
		runAction(invocation, "tags.rename", { from: invocation.args[0], to: invocation.args[1] }),
};

export const add: Command = {
	name: "add",
	args: ["<tag>", "<paths...>"],
	summary: "Add a tag to notes, and to the notes in folders",
	run: (invocation) =>
		runAction(invocation, "tags.add", { tag: invocation.args[0], paths: invocation.args.slice(1) }),
};

export const remove: Command = {
	name: "remove",
	args: ["<tag>"],
	summary: "Delete a tag with its children",
	flags: { ...IN_FLAG, "keep-children": { summary: "Leave its child tags alone" } },
	run: (invocation) =>
		runAction(invocation, "tags.remove", {
			tag: invocation.args[0],
			children: !invocation.flags["keep-children"],
		}),
};

export const convert: Command = {
	name: "convert",
	args: ["<aliases|multi-word>"],
	summary: "Turn bare tag aliases, or multi-word tags, into tags that Obsidian reads",
	flags: IN_FLAG,
	run(invocation) {
		const [what] = invocation.args;
		if (what !== "aliases" && what !== "multi-word")
			throw new InputError(`“${what}” cannot be converted. Give aliases or multi-word.`);
		return runAction(invocation, what === "aliases" ? "tags.convertAliases" : "tags.convertMultiWord", {});
	},
};

export const set: Command = {
	name: "set",
	args: ["<note>", "<field>", "<value>"],
	summary: "Set a field of a note to text, a number, true or false, or a [list]",
	flags: { text: { summary: "Take the value as text, whatever it looks like" } },
	run(invocation) {
		const [path, field, typed = ""] = invocation.args;
		return runAction(invocation, "fields.set", {
			path,
			field,
			value: new TypedText(typed, !!invocation.flags.text),
		});
	},
};
