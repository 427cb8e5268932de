import type { Offer } from "../../../domain/actions/offer";
import { optional } from "../../../domain/actions/param";
import { booleanParam } from "../../../domain/actions/param-types";
import { canHoldFields } from "../../../domain/fields/jobs";
import { isWithinTag, tagKey } from "../../../syntax/tag-name";
import type { Core } from "../../../vault/core";

export const SECTION = "tag-operations";

export const childrenParam = optional(
	booleanParam({ label: "Include child tags", description: "Whether its child tags are meant too" }),
	true,
);

export function hasChildren({ index }: Core, tag = ""): boolean {
	return index.tags.list().some(({ name }) => isWithinTag(name, tag) && tagKey(name) !== tagKey(tag));
}

/** An item of the file menu, a command for a folder and one for the active file. `name` ends in "to" or "from". */
export function onFiles(
	id: string,
	{ title, name, icon }: { title: string; name: string; icon: string },
): Offer[] {
	return [
		{
			in: "file-menu",
			title,
			icon,
			section: SECTION,
			select: (core, files) => files.filter(({ path, isFolder }) => isFolder || canHoldFields(core, path)),
		},
		{ in: "palette", id: `${id}-folder`, name: `${name} a folder`, asks: [{ pick: "folder" }] },
		{ in: "palette", id: `${id}-file`, name: `${name} this file`, forActiveFile: canHoldFields },
	];
}
