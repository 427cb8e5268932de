import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { applyEdits, type Edit } from "../../../base/text";
import { getOwn } from "../../../base/values";
import { holdsPlaceholder } from "../../../syntax/frontmatter/commands";
import { commentedTags } from "../../../syntax/frontmatter/commented-tags";
import { rawEntries } from "../../../syntax/frontmatter/raw-entries";
import { frontmatterTags } from "../../../syntax/frontmatter/tags";
import { frontmatterEditsTo } from "../../../syntax/frontmatter-edits";
import { scalarEdits } from "../../../syntax/frontmatter-edits/append";
import { spareBlankLines } from "../../../syntax/frontmatter-edits/blank-lines";
import type { Note } from "../../../syntax/markdown/note";
import { plainText } from "../../../syntax/markdown/plain-text";
import { rescanNote, scanNote } from "../../../syntax/markdown/scan";
import type { Draft } from "../draft";
import { defineRule, deletion, insertion, type Option } from "../rule";
import { titleHeading } from "./headings";

export function keyOption(name: string, key: string): Option<string> {
	return {
		name,
		default: key,
		holds: "field",
		problem: (value) => (value.trim() ? undefined : "must not be empty"),
	};
}

/** A property as text: empty if it has no value, undefined if it is a list, a map or a template, which must stay. */
export function storedText({ note }: Draft, key: string): string | undefined {
	const value = getOwn(note.frontmatter ?? {}, key) ?? "";
	if (typeof value === "number" || typeof value === "boolean") return String(value);
	return typeof value === "string" && !holdsPlaceholder(value) ? value : undefined;
}

/**
 * Inserts lines that hold `count` new properties at the top of the frontmatter. Where whole lines do not fit, as in
 * indented frontmatter, the frontmatter writer adds the values instead. It may respell them, so its result is checked.
 */
function addLines({ text, note, lineEnding }: Draft, lines: string[], count: number): Edit[] {
	const block = note.frontmatterBlock;
	const insert = [...(block ? lines : ["---", ...lines, "---"]), ""].join(lineEnding);
	const edits = [insertion(block?.content.from ?? note.bodyStart, insert)];
	const sizeOf = ({ frontmatter = {} }: Note): number => Object.keys(frontmatter).length;
	if (sizeOf(rescanNote(note, applyEdits(text.slice(0, note.bodyStart), edits))) === sizeOf(note) + count)
		return edits;
	const added = scanNote(["---", ...lines, "---"].join("\n")).frontmatter;
	const written = frontmatterEditsTo(text, { ...added, ...note.frontmatter });
	const inserted = written.map((edit) => edit.insert).join("");
	const isKept = (line: string): boolean =>
		[",", lineEnding].some((end) => inserted.includes(line.trim() + end));
	if (lines.every(isKept)) return written;
	throw new InputError(outcome("attributes-do-not-fit"));
}

/** The offset of the `#` of each frontmatter tag that has one. Quoted ones count only when there is no unquoted one. */
function tagHashes({ text, frontmatterBlock, frontmatterRoot }: Note): number[] {
	if (!frontmatterBlock) return [];
	const unquoted = commentedTags(text, frontmatterBlock);
	if (unquoted.length > 0) return unquoted;
	return frontmatterTags(text, frontmatterRoot).flatMap(({ from }) => (text[from] === "#" ? from : []));
}

export const formatTagsInYaml = defineRule({
	alias: "format-tags-in-yaml",
	name: "Format tags in YAML",
	group: "YAML",
	phase: "repair",
	description: "Takes the # off the values of tags, where YAML would read it as a comment.",
	examples: [["---\ntags: [#herb, #shade] # to sort\n---\n", "---\ntags: [herb, shade] # to sort\n---\n"]],
	create:
		() =>
		({ note }) =>
			tagHashes(note).map((at) => deletion(at, at + 1)),
});

export const insertYamlAttributes = defineRule({
	alias: "insert-yaml-attributes",
	name: "Insert YAML attributes",
	group: "YAML",
	phase: "frontmatter",
	description: "Adds the given properties, as written, at the top of a note that lacks them.",
	options: {
		"text-to-insert": {
			name: "Properties, as YAML",
			default: "aliases: \ntags: ",
			multiline: true,
			holds: "properties",
			problem(yaml: string) {
				const error = scanNote(`---\n${yaml}\n---`).frontmatterError;
				return error && `must be valid YAML (${error.reason})`;
			},
		},
	},
	examples: [
		["---\nbed: 4\n---\n", "---\nsown: false\nbed: 4\n---\n", { "text-to-insert": "sown: false\nbed: 1" }],
	],
	create({ "text-to-insert": yaml }) {
		const entries = rawEntries(yaml, { from: 0, to: yaml.length }).map(({ key, from, to }) => ({
			key,
			lines: yaml
				.slice(from, to)
				.replace(/\n\s*$/, "")
				.split(/\r\n?|\n/),
		}));
		return (draft) => {
			const missing = entries.filter(({ key }) => !Object.hasOwn(draft.note.frontmatter ?? {}, key));
			const lines = missing.flatMap((entry) => entry.lines);
			return missing.length > 0 ? addLines(draft, lines, missing.length) : [];
		};
	},
});

export const yamlTitle = defineRule({
	alias: "yaml-title",
	name: "YAML title",
	group: "YAML",
	phase: "derive",
	description: "Sets a property to the text of the first level 1 heading, or to the file name.",
	options: {
		"title-key": keyOption("Property", "title"),
		mode: {
			name: "Source",
			default: "first-h1-or-filename-if-h1-missing",
			choices: ["first-h1-or-filename-if-h1-missing", "first-h1", "filename"],
		},
	},
	examples: [
		[
			"# **Beans**: [[Runner bean|runners]]\n",
			'---\ntitle: "Beans: runners"\n---\n# **Beans**: [[Runner bean|runners]]\n',
		],
		["Kale\n", "---\ntitle: Seed list\n---\nKale\n"],
	],
	create:
		({ "title-key": key, mode }) =>
		(draft, { file }) => {
			const heading = mode === "filename" ? undefined : titleHeading(draft.note);
			const title = (heading && plainText(draft.note, heading.content)) || (mode !== "first-h1" && file.name);
			const stored = storedText(draft, key);
			if (!title || stored === undefined || stored === title || holdsPlaceholder(title)) return [];
			// The writer would keep the style of a block scalar. So that is emptied now, and set in the next round.
			const old = draft.note.frontmatterRoot.find((property) => property.key === key)?.value;
			return scalarEdits(draft.note, [[key, old?.kind === "scalar" && old.style === "block" ? null : title]]);
		},
});

export const compactYaml = defineRule({
	alias: "compact-yaml",
	name: "Compact YAML",
	group: "YAML",
	phase: "frontmatter",
	description:
		"Removes blank lines at the start and end of the frontmatter, unless they are part of a value.",
	options: { "inner-new-lines": { name: "Also between properties", default: false } },
	examples: [["---\n\nbed: 4\n\n---\n", "---\nbed: 4\n---\n"]],
	create:
		({ "inner-new-lines": inner }) =>
		({ text, note }) => {
			const content = note.frontmatterBlock?.content;
			if (!content) return [];
			const yaml = text.slice(content.from, content.to);
			const start = content.to - yaml.trimStart().length;
			const end = content.from + yaml.trimEnd().length;
			return spareBlankLines(text, content)
				.filter(({ from }) => inner || from < start || from >= end)
				.map(({ from, to }) => deletion(from, to));
		},
});
