import type { Core } from "../../vault/core";

/** The notes and folders that a menu or a command is about, and what to call them. */
export interface Place {
	name: string;
	paths: readonly string[];
}

export interface MenuFile {
	/** Empty for the vault's root. */
	path: string;
	isFolder: boolean;
}

/** Something that the user picks from a list before the dialog opens. */
export type Question =
	| { pick: "tag" }
	| { pick: "folder"; withRoot?: boolean }
	| { pick: "param"; name: string; placeholder: string; choices: (core: Core) => Promise<readonly string[]> };

interface MenuItem {
	icon: string;
	section: string;
	asks?: readonly Question[];
}

export interface CommandOffer {
	in: "palette";
	/** Hotkeys are stored under it, so it never changes. */
	id: string;
	name: string;
	/** The command is about the active file, and is there only for a file that passes this test. */
	forActiveFile?: (core: Core, path: string) => boolean;
	asks?: readonly Question[];
}

/** The clicked tag becomes the action's first tag parameter. */
export interface TagMenuOffer extends MenuItem {
	in: "tag-menu";
	/** Given the tag with its `#`. */
	title: (tag: string) => string;
	/** Added to the title where Tag Wrangler has an item of the same name. */
	besideTagWrangler?: string;
	when?: (core: Core, tag: string) => boolean;
}

export interface FileMenuOffer extends MenuItem {
	in: "file-menu";
	title: string;
	/** Those of the clicked files that the action is for. Without any, the menu has no such item. */
	select: (core: Core, files: readonly MenuFile[]) => readonly MenuFile[];
}

/** A command or a menu item that opens an action's dialog. */
export type Offer = CommandOffer | TagMenuOffer | FileMenuOffer;

/** An item of a tag's menu, and a command that asks for the tag. `title` is given "#fern" or "a tag". */
export function onTags(id: string, item: Omit<TagMenuOffer, "in">): Offer[] {
	return [
		{ in: "tag-menu", ...item },
		{ in: "palette", id, name: item.title("a tag"), asks: [{ pick: "tag" }, ...(item.asks ?? [])] },
	];
}
