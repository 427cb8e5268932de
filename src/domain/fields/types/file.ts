import { InputError } from "../../../base/errors";
import { isNotePath } from "../../../base/paths";
import { linkValueOf } from "../links";
import { defineFieldType, isGuessed, optionOf } from "./field-type";
import { defineListType } from "./list";

export const fileType = defineFieldType({
	control: "file",
	icon: () => "link",
	options: ["dvQueryString", "folders"],
	choices: { kind: "files", accepts: isNotePath },
	validate: (value) => (linkValueOf(value) ? undefined : "is not a link"),
	convert(text, { definition, old, isInline }) {
		const typed = text.trim();
		if (typed === "") return null;
		// That other notes hold links is no reason to make a link of this note's text.
		if (isGuessed(definition) && typeof old === "string" && old !== "" && !linkValueOf(old)) return typed;
		const link = linkValueOf(typed) ? typed : `[[${typed}]]`;
		if (!linkValueOf(link)) throw new InputError(`“${typed}” is not a link.`);
		// An embed works only in the body of a note.
		return isInline && optionOf(definition, "embed") === true && link.startsWith("[") ? `!${link}` : link;
	},
});

export const multiFileType = defineListType("File", {
	icon: fileType.icon,
	options: fileType.options,
	choices: fileType.choices,
});
