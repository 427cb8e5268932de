/** Why one tag is not converted to a link, or one link to a tag. */
const CONVERSION_OBSTACLES = {
	heading: "in a heading",
	templater: "in a Templater command",
	"field-name": "in the name of a field",
	properties: "in the properties",
	"link-text": "in the text of a link",
	subpath: "as a link to a part of the page",
	"own-text": "for the sake of its text",
	"adjacent-text": "where the text beside it would spoil the result",
};
export type ConversionObstacle = keyof typeof CONVERSION_OBSTACLES;

/** What operations on tags, tag pages, blocks and shadow notes report, and what the app's vault adds to that. */
export const TAG_MESSAGES = {
	// Removing, splitting and moving tags
	"tag-unused": ({ tag, isScoped }: { tag: string; isScoped: boolean }) =>
		`No note ${isScoped ? "here " : ""}has the tag #${tag}.`,
	"tag-surroundings-change": () => "The change would alter how the text around a tag is read.",
	"tag-is-field-key": ({ tag }: { tag: string }) => `#${tag} is the key of a field, which cannot be split.`,
	"invalid-yaml": ({ problem }: { problem: string }) =>
		`Its frontmatter is invalid YAML and was left alone: ${problem}.`,
	merge: ({ from, into }: { from: string; into: string }) =>
		`#${from} merges into the existing tag #${into}.`,
	"renamed-to-parent": ({ tag, child }: { tag: string; child: string }) =>
		`#${tag} exists already as a parent, so a search for it also finds tags such as #${child}.`,
	"renamed-to-page": ({ tag, page }: { tag: string; page: string }) =>
		`#${tag} has a tag page already, so ${page} becomes the page of the renamed tag.`,
	"two-tag-pages": ({ tag, first, second }: { tag: string; first: string; second: string }) =>
		`#${tag} will have two pages: ${first} and ${second}.`,
	"underscore-emphasis": ({ line }: { line: number }) =>
		`On line ${line}, an underscore would be read as emphasis and cut a tag short.`,
	"tag-only-in-cache": ({ tag }: { tag: string }) =>
		`Obsidian lists #${tag} here, but Tagsmith finds no such tag in the text.`,
	"frontmatter-tags-left": ({ cause }: { cause: string }) => `Its frontmatter was left alone. ${cause}`,
	"value-into-map": ({ key }: { key: string }) =>
		`“${key}” holds keys and values, so a value cannot be added to it.`,
	"value-not-a-tag": ({ value, key }: { value: unknown; key: string }) =>
		`${JSON.stringify(value)} cannot be a tag, so it stays in “${key}”.`,

	// Tag pages
	"note-exists": () => "A note of this name exists already.",
	"alias-into-map": ({ key }: { key: string }) =>
		`“${key}” holds keys and values, so an alias cannot be added to it.`,
	"not-converted": ({ text, obstacle }: { text: string; obstacle: ConversionObstacle }) =>
		`${text} stays ${CONVERSION_OBSTACLES[obstacle]}.`,
	"conversion-changes-others": () => "Converting would change how other tags or links in it are read.",
	"link-is-not-tag": ({ tag }: { tag: string }) =>
		`A link is not a tag: searches and queries for #${tag} do not find it.`,
	"no-single-page": ({ tag }: { tag: string }) => `#${tag} stays, because it has no page or several.`,
	"page-link-unreadable": () => "It cannot be read, so any link to the page in it keeps the old name.",
	"page-link-unwritable": ({ cause }: { cause: string }) =>
		`Its link to the page keeps the old name. ${cause}`,

	// The tags config
	"config-changed-elsewhere": () =>
		"It was changed elsewhere. Copy what you need, then choose “Discard changes”.",
	"no-aliases": () => "No aliases are defined.",
	"renamed-to-alias": ({ alias, tag }: { alias: string; tag: string }) =>
		`#${alias} is an alias, so the renamed tags will mean #${tag}.`,
	"no-next-tag": ({ tag, list }: { tag: string; list: "primary" | "secondary" }) =>
		`#${tag} has no other tag to step to in a ${list} list.`,
	"field-from-several-tags": ({ field, count }: { field: string; count: number }) =>
		`“${field}” comes from ${count} tags, also on list items. Change the one you mean.`,
	"field-from-tag": ({ field, tag }: { field: string; tag: string }) =>
		`“${field}” comes from #${tag} here. Change that in the note's text.`,
	"multi-word-collision": ({ first, second, tag }: { first: string; second: string; tag: string }) =>
		`“${first}” and “${second}” both become #${tag}.`,
	"multi-word-with-comma": ({ text }: { text: string }) => `“${text}” is taken for one tag.`,
	"multi-word-maybe-several": ({ text }: { text: string }) =>
		`“${text}” may be several tags, and was left alone. Make it a list item to convert it.`,
	"multi-word-maybe-prose": ({ label }: { label: string }) =>
		`“#${label}#” may not be a tag, and was left alone. Write #[${label}] if it is.`,

	// Shadow notes
	"tag-kept-from-shadow": ({ tag, shadow }: { tag: string; shadow: string }) =>
		`It keeps #${tag}, which it has from ${shadow}.`,
	"tag-in-read-only-file": ({ tag, path }: { tag: string; path: string }) =>
		`#${tag} stays in ${path}, which is read-only.`,
	"shadow-has-tag": ({ tag }: { tag: string }) => `A shadow note still lends #${tag}.`,
	"shadow-has-field": ({ shadow, field }: { shadow: string; field: string }) =>
		`The shadow note ${shadow} still lends “${field}”.`,
	"shadow-overrides-field": ({ shadow, field }: { shadow: string; field: string }) =>
		`The shadow note ${shadow} overrides “${field}”.`,

	// Moving text between a block and a note
	"block-changed": () => "The block has changed meanwhile.",
	"local-reference-moved": ({ text }: { text: string }) =>
		`${text} refers to the note that the text comes from, and will not work in its new place.`,
	"link-has-metadata": () => "The link has metadata of its own.",
	"linked-note-invalid-yaml": ({ problem }: { problem: string }) =>
		`The linked note's frontmatter is invalid YAML: ${problem}`,
	"linked-note-no-paragraph": () => "The linked note has no paragraph or list item to hold its properties.",
	"linked-note-key-clash": ({ key }: { key: string }) =>
		`The linked note has “${key}” as a property and in its first paragraph.`,
	"block-ids-differ": () => "The link and the linked note's first paragraph have different block ids.",
	"linked-note-reads-differently": ({ path }: { path: string }) =>
		`${path} would not read the same in this place.`,
	"block-gone": ({ path }: { path: string }) => `It no longer has the text of ${path}, so that note stays.`,
	"links-to-deleted": ({ target }: { target: string }) => `Its link to ${target} no longer leads anywhere.`,
	"no-such-block": ({ field }: { field: string }) => `No block with metadata has the id of “${field}”.`,
	"several-blocks": ({ count, given, field }: { count: number; given: string; field: string }) =>
		`${count} blocks match “${given}”. Pick one by an id of its own, as in “^id.${field}”.`,
	"inlined-note-edited": () => "It has been edited since it was turned into a block, so it stays.",

	// The glossary
	"unknown-abbreviation": ({ name, hint }: { name: string; hint: string | undefined }) =>
		`“${name}” is not a known abbreviation.${hint ? ` ${hint}` : ""}`,

	// Files in the app
	"through-symbolic-link": ({ link }: { link: string }) =>
		`“${link}” is a symbolic link, and Tagsmith does not write outside the vault.`,
	"unsaved-in-embed": () => "It has unsaved typing in a canvas card or a page preview.",
	"editor-behind-disk": () =>
		"It is open, and Obsidian has not loaded a change that another program made to it.",
	"edited-since-preview": () => "It has just been edited. The change will be made to its new text.",
};
