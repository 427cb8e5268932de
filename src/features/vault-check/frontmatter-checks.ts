import type { Control } from "../../base/pacing";
import { lineAndColumn, type Edit } from "../../base/text";
import { isList, isRecord } from "../../base/values";
import { compareText } from "../../base/words";
import { spelledProperties } from "../../syntax/fields";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import { wordsOf, type TagHolder } from "../../syntax/frontmatter/tags";
import { frontmatterEdits, renameKeyEdits, type Properties } from "../../syntax/frontmatter-edits";
import { restoreCommentEdits } from "../../syntax/frontmatter-edits/kept-comments";
import type { Note } from "../../syntax/markdown/note";
import { tagKey, withoutHash } from "../../syntax/tag-name";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation, Source } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import { findNotes } from "../../vault/index/scope";

/** Whether the mistake in a note's YAML may be gone once a template has filled in its placeholders. */
function isPlaceholderError({ text, frontmatterBlock, frontmatterError, kind }: Note): boolean {
	const head = text.slice(0, frontmatterBlock?.to);
	// A script may choose between lines, as between two with the same key.
	if (kind === "template" && /<%[-_]?\*/.test(head.slice(frontmatterBlock?.content.from))) return true;
	const line = head.split("\n")[(frontmatterError?.line ?? 0) - 1] ?? "";
	return holdsPlaceholder(line) || /\{%.*%\}/.test(line);
}

export async function findInvalidFrontmatter(core: Core, { signal }: Control): Promise<Finding[]> {
	const paths = await findNotes(core, (record) => record.invalidFrontmatter !== undefined, { signal });
	const findings: Finding[] = [];
	const add = (note: Note, path: string): void => {
		const error = note.frontmatterError;
		if (error && !isPlaceholderError(note))
			findings.push({ message: `${error.reason.replace(/\.$/, "")}.`, places: [{ path, line: error.line }] });
	};
	await core.readNotes(paths, add, { signal });
	return findings;
}

/** A way of writing tags or aliases that Obsidian read before 1.9. */
interface OldForm {
	message: string;
	label: string;
	isIn(key: string, value: unknown): boolean;
	mend(source: Source, key: string): Edit[];
}

/** The parts of a text that has separators. One with a template's placeholder is not taken apart. */
function partsOf(value: unknown, holder: TagHolder, inList: boolean): string[] | undefined {
	if (typeof value !== "string" || holdsPlaceholder(value)) return undefined;
	const parts = wordsOf(value, holder, inList).map(({ text }) => text);
	return parts.length > 0 && parts[0] !== value.trim() ? parts : undefined;
}

/** The separate entries that a value stood for. */
function entriesOf(value: unknown, holder: TagHolder): unknown[] {
	if (isList(value)) return value.flatMap((item) => partsOf(item, holder, true) ?? [item]);
	return partsOf(value, holder, false) ?? (value === null || value === "" ? [] : [value]);
}

export function listEdits({ text }: Source, key: string, holder: TagHolder): Edit[] {
	return frontmatterEdits(text, (properties) => {
		properties[key] = entriesOf(properties[key], holder);
	});
}

/** Puts the comments of the property `key`, which has been merged into `into`, above that one. */
function mergedCommentEdits(before: Note, key: string, after: Note, into: string): Edit[] {
	const root = before.frontmatterRoot;
	const position = root.findIndex((property) => property.key === key);
	const from = root[position]?.keySpan.from;
	const target = after.frontmatterRoot.find((property) => property.key === into);
	if (from === undefined || !target) return [];
	const span = { from, to: root[position + 1]?.keySpan.from ?? before.bodyStart };
	return restoreCommentEdits(before, span, after, target.keySpan.from, () => undefined);
}

function singularKey(holder: TagHolder, singular: string): OldForm {
	const identity = (entry: unknown): unknown =>
		typeof entry === "string" && holder === "tags" ? tagKey(withoutHash(entry)) : entry;
	return {
		message: `The property “${singular}” is ignored. Obsidian reads “${holder}”.`,
		label: `Move to “${holder}”`,
		isIn: (key, value) =>
			key.toLowerCase() === singular && !isRecord(value) && entriesOf(value, holder).length > 0,
		mend(source, key) {
			const plural = Object.keys(source.note.frontmatter ?? {}).find(
				(other) => other.toLowerCase() === holder,
			);
			// The key is renamed first and its value changed afterwards. Doing both at once would count as a new property,
			// and lose its comments.
			if (plural === undefined)
				return inTurn(source, [
					({ text }) => renameKeyEdits(text, [key], holder),
					(renamed) => listEdits(renamed, holder, holder),
				]);
			const merge = (properties: Properties): void => {
				const present = entriesOf(properties[plural], holder);
				const known = new Set(present.map(identity));
				const moved = entriesOf(spelledProperties(source.note)?.[key], holder).filter(
					(entry) => !known.has(identity(entry)),
				);
				properties[plural] = [...present, ...moved];
				delete properties[key];
			};
			return inTurn(source, [
				({ text }) => frontmatterEdits(text, merge),
				({ note }) => mergedCommentEdits(source.note, key, note, plural),
			]);
		},
	};
}

function oneText(holder: TagHolder): OldForm {
	return {
		message: `Several ${holder} in one text are no longer read apart. Obsidian needs a list item for each.`,
		label: "Make lists",
		isIn: (key, value) =>
			key.toLowerCase() === holder && [value].flat().some((each) => partsOf(each, holder, isList(value))),
		mend: (source, key) => listEdits(source, key, holder),
	};
}

const OLD_FORMS = [
	singularKey("tags", "tag"),
	oneText("tags"),
	singularKey("aliases", "alias"),
	oneText("aliases"),
];

function keysIn(form: OldForm, properties: Readonly<Properties> = {}): string[] {
	return Object.keys(properties).filter(
		(key) => form.isIn(key, properties[key]) && !holdsPlaceholder(properties[key]),
	);
}

export async function findIgnoredForms(core: Core, { signal }: Control): Promise<Finding[]> {
	const findings: Finding[] = [];
	for (const form of OLD_FORMS) {
		const paths = await findNotes(core, ({ properties }) => keysIn(form, properties).length > 0, { signal });
		if (paths.length === 0) continue;
		const lines = new Map<string, number>();
		await core.readNotes(
			paths,
			({ text, frontmatter, frontmatterRoot }, path) => {
				const [first] = keysIn(form, frontmatter);
				const property = frontmatterRoot.find(({ key }) => key === first);
				if (property) lines.set(path, lineAndColumn(text, property.keySpan.from).line);
			},
			{ signal },
		);
		const operation: Operation = (source) =>
			inTurn(
				source,
				keysIn(form, source.note.frontmatter).map((key) => (each) => form.mend(each, key)),
			);
		findings.push({
			message: form.message,
			places: paths.map((path) => ({ path, line: lines.get(path) })),
			fix: { label: form.label, job: () => ({ title: form.label, steps: [{ paths, operation }] }) },
		});
	}
	return findings;
}

export function findUnreadable({ index }: Core): Finding[] {
	return [...index.unreadable]
		.sort(([a], [b]) => compareText(a, b))
		.map(([path, message]) => ({ message, places: [{ path }] }));
}
