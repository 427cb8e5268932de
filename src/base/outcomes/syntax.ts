const FENCE_RULES = {
	"not-at-top": "with nothing before the first “---”",
	"trailing-space": "without the space after “---”",
	"carriage-returns": "if their lines end in a line feed",
	"closed-by-dots": "if they end with “---”, not “...”",
	unclosed: "if a line with “---” ends them",
	"misspelled-fence": "between lines of exactly three hyphens",
};

/** What keeps Obsidian from reading a block of YAML as frontmatter. */
export type FenceFlaw = keyof typeof FENCE_RULES;

export function describeFenceFlaw(flaw: FenceFlaw): string {
	return `Obsidian reads these properties only ${FENCE_RULES[flaw]}`;
}

function quotedList(names: readonly string[]): string {
	return names.map((name) => `“${name}”`).join(" and ");
}

function notInline(reason: string): (field: { key: string; value: string }) => string {
	return ({ key, value }) => `“${key}:: ${value}” cannot be written inline: ${reason}`;
}

/** Why the text of one note cannot be read or edited as asked. Lines and columns count from 1. */
export const SYNTAX_MESSAGES = {
	"invalid-encoding": ({ encoding }: { encoding: string }) =>
		`It is not valid ${encoding.toUpperCase()}, perhaps a legacy code page. Save it as UTF-8 first.`,
	"nul-bytes": () => "It has NUL bytes, as binary data or UTF-16 without a BOM does. Save it as UTF-8 first.",
	"json-too-deep": ({ limit }: { limit: number }) =>
		`The JSON is nested too deeply: more than ${limit} levels.`,

	"properties-not-recognized": ({ flaw, line, column }: { flaw: FenceFlaw; line: number; column: number }) =>
		`Its properties were left alone: ${describeFenceFlaw(flaw)} (line ${line}, column ${column}).`,
	"properties-not-a-map": () => "Properties must be an object of names and values.",
	"property-too-deep": () => "A property contains itself or is nested too deeply.",
	"property-value-unsupported": ({ type }: { type: string }) => `A property cannot hold a ${type}.`,
	"no-such-property": ({ path }: { path: readonly (string | number)[] }) =>
		`There is no property “${path.join(".")}”.`,
	"property-name-taken": ({ key }: { key: string }) => `There is already a property “${key}”.`,
	"list-item-not-removable": () =>
		"The list is written in a way that does not let an item be removed safely.",
	"properties-not-editable": ({ keys }: { keys: readonly string[] }) =>
		`${quotedList(keys)} is written in a way that cannot be changed safely.`,
	"shared-yaml-anchor": ({ keys, other }: { keys: readonly string[]; other: string }) =>
		`${quotedList(keys)} shares its value with “${other}” through a YAML anchor, which would change too.`,

	"tags-property-is-map": ({ key }: { key: string }) =>
		`“${key}” holds keys and values, so a tag cannot be added to it.`,
	"not-a-tag-name": ({ name }: { name: string }) => `“${name}” is not a valid tag.`,
	"shown-tag-not-located": ({ name }: { name: string }) =>
		`Tagsmith cannot tell where this #${name} is written. Change it in its note's text.`,
	"shown-tag-outdated": ({ name }: { name: string }) =>
		`The note has changed since #${name} was shown. Try again.`,

	"field-name-empty": () => "A field needs a name.",
	"field-name-ambiguous": ({ name, keys }: { name: string; keys: readonly string[] }) =>
		`“${name}” could mean ${keys.map((key) => `“${key}”`).join(" or ")}. Write the name exactly as the note has it.`,
	"item-changed-meanwhile": ({ field }: { field: string }) =>
		`An item of “${field}” that you edited has been changed elsewhere, so nothing was saved. Open the field again.`,
	"field-path-too-long": ({ limit }: { limit: number }) => `A field can have at most ${limit} characters.`,
	"field-path-too-deep": ({ limit }: { limit: number }) => `A field can have at most ${limit} parts.`,
	"parent-not-a-map": ({ field, parent }: { field: string; parent: string }) =>
		`“${field}” cannot be set: “${parent}” holds no keys.`,
	"parent-not-a-list": ({ field, parent }: { field: string; parent: string }) =>
		`“${field}” cannot be set: “${parent}” is not a list.`,
	"parent-lacks-item": ({
		field,
		parent,
		index,
		length,
	}: {
		field: string;
		parent: string;
		index: number;
		length: number;
	}) => `“${field}” cannot be set: “${parent}” has no item ${index}: it holds ${length}.`,
	"field-inside-list": ({ example }: { example: string }) =>
		`The field is inside a list. Write “${example}” for one item, or use [] for all of them.`,
	"repeated-key-full": ({ key, count }: { key: string; count: number }) =>
		`“${key}” is written ${count} times here, and can take no more values.`,
	"repeated-key-ambiguous": ({ key, count }: { key: string; count: number }) =>
		`“${key}” has ${count} values in this note. Pick one, as in “${key}[0]”.`,
	"list-item-has-no-key": ({ field }: { field: string }) =>
		`“${field}” is an item of a list, and has no key to rename.`,
	"field-key-taken": ({ key }: { key: string }) => `The note already has a field “${key}”.`,

	"inline-not-nestable": ({ field }: { field: string }) =>
		`“${field}” cannot be added: an inline field has no such part.`,
	"inline-value-unsupported": () =>
		"An inline field can hold only text, a number, true or false, or a flat list of those.",
	"inline-line-break": () => "An inline field cannot hold a line break.",
	"inline-invalid-character": () => "An inline field cannot hold a NUL or half a character.",
	"inline-pipe-in-table": ({ key }: { key: string }) =>
		`“${key}” is in a table, where “|” would end the cell. Write it as “\\|”.`,
	"inline-starts-comment": ({ key }: { key: string }) => `A lone “%%” in “${key}” would start a comment.`,
	"inline-not-removable": ({ key }: { key: string }) =>
		`“${key}” cannot be removed without changing the text around it.`,
	"inline-spans-lines": ({ key }: { key: string }) =>
		`The value of “${key}” runs on over other lines of its list item, which would be lost.`,
	"inline-spans-cells": ({ key }: { key: string }) =>
		`The value of “${key}” runs on over the other cells of its table row. Put the field in brackets.`,
	"inline-emoji-date": ({ key }: { key: string }) =>
		`“${key}” is written as an emoji date, which must look like 2025-03-04.`,
	"inline-key-has-syntax": notInline("a key cannot hold brackets, “::” or a line break."),
	"inline-key-needs-brackets": notInline(
		"without brackets around the field, a key can hold only letters, digits, spaces, “_”, “/” and “-”.",
	),
	"inline-value-is-field": notInline("the value would be read as another field."),
	"inline-value-has-brackets": notInline(
		"the value's brackets or backslash would move the end of the field.",
	),
	"inline-not-read-back": notInline(
		"it would not be read back as written, or would change the text around it.",
	),

	"no-item-on-line": ({ line }: { line: number }) => `No list item starts on line ${line}.`,
	"item-is-field": ({ key }: { key: string }) =>
		`The item is the field “${key}”, which a second field on it would hide.`,
	"no-such-heading": ({ heading }: { heading: string | number }) => `The note has no heading “${heading}”.`,
	"line-in-frontmatter": ({ line }: { line: number }) => `Line ${line} is in the frontmatter.`,
	"line-in-code-block": ({ line }: { line: number }) => `Line ${line} is in a code block.`,

	"metadata-not-editable": ({ reason }: { reason: string }) => `The block's metadata is malformed. ${reason}`,
	"metadata-key-ambiguous": ({ key, count }: { key: string; count: number }) =>
		`“${key}” has ${count} values in this block. Pick one, as in “${key}[0]”.`,
	"metadata-field-inside-list": () =>
		"The field is inside a list. Give an item's position, or [] for all of them.",
	"metadata-value-unwritable": ({ field }: { field: string }) =>
		`This value of “${field}” cannot be written in the block's metadata.`,
	"comment-stays-in-note": ({ comment, note }: { comment: string; note: string }) =>
		`Block metadata cannot hold comments, so “${comment}” stays only in ${note}.`,
	"comment-deleted-with-note": ({ comment }: { comment: string }) =>
		`The comment “${comment}” in its properties is not in the block, and goes with the note.`,
	"metadata-key-taken": ({ key }: { key: string }) => `A block already has a field “${key}”.`,

	"row-outdated": ({ name }: { name: string }) => `“${name}” has changed in the note. Edit its row again.`,
	"export-name-taken": () => "A file of this name exists.",
};
