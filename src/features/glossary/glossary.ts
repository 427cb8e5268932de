import { forEachPaced } from "../../base/pacing";
import { folderOf, isWithinFolder, noteNameOf } from "../../base/paths";
import { addToList, itemsOf } from "../../base/values";
import { counted, normalized } from "../../base/words";
import { fieldOperation } from "../../domain/fields/jobs";
import { linkTo } from "../../domain/fields/links";
import { QueryRunner, type Result } from "../../domain/query/engine";
import { valueOf } from "../../domain/query/reader";
import { shownText } from "../../domain/query/shown-text";
import { parseSpec } from "../../domain/query/spec-text";
import { formatString } from "../../syntax/frontmatter-edits/scalar";
import { linkTarget } from "../../syntax/markdown/value-links";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { fileKey, linkTargetsOf } from "../../vault/index/link-targets";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { SettingsSection } from "../../vault/settings";

export const GLOSSARY_TAGS = ["abbreviation", "acronym"];
export const glossarySettings: SettingsSection<{ hover: boolean }> = {
	key: "glossary",
	defaults: { hover: false },
};

const LONGEST_WORD = 40;
const NOT_A_LETTER = /[^\p{L}\p{M}\p{N}]/u;

/** One thing that an abbreviation stands for. */
export interface Meaning {
	abbreviation: string;
	term: string;
	summary: string;
	/** The abbreviation's note. */
	path: string;
	/** The field of that note that lists the contexts of this meaning. */
	field: string;
	/** The files that this field lists. */
	contexts: string[];
}

/** The spec of the glossary's table, over both forms of note: for the context that `link` leads to, or for all. */
export function glossarySpec(link?: string): string {
	const test = link && `{ contains: ${formatString(link, { flow: true })} }`;
	return [
		`from: '#${GLOSSARY_TAGS.join(" or #")}'`,
		"flatten: contexts",
		...(test ? ["where:", `  - contexts.fileContexts: ${test}`, `  - fileContexts: ${test}`] : []),
		"columns:",
		"  - Abbreviation: [acronym, file.name]",
		"  - Term: [contexts.term, definition]",
		"  - Summary: [contexts.term.summary, summary]",
		"sort: [Abbreviation, Term]",
	].join("\n");
}

/** `word` runs from space to space, so that `R&D` and `e.g.` are found; `letters` finds `BM` in `BM's`. */
function lookUp(all: ReadonlyMap<string, Meaning[]>, word: string, letters: string): Meaning[] {
	const bare = word.replace(/^[^\p{L}\p{N}]+/u, "");
	const trimmed = [/[^\p{L}\p{N}.]{1,5}$/u, /[^\p{L}\p{N}]{1,5}$/u].map((end) => bare.replace(end, ""));
	return (
		[word, ...trimmed, letters, letters.replace(/s$/, "")]
			.map((each) => all.get(normalized(each)))
			.find(Boolean) ?? []
	);
}

/** The vault's meanings by abbreviation. They are worked out on first use, and again after a change to them. */
export class Glossary {
	private cache: { meanings: Promise<Map<string, Meaning[]>>; result?: Result } | undefined;

	constructor(private readonly core: Core) {}

	changed(path: string | undefined): void {
		if (path === undefined || this.cache?.result?.dependsOn(path) !== false) this.cache = undefined;
	}

	all(): Promise<Map<string, Meaning[]>> {
		if (this.cache) return this.cache.meanings;
		const running = new QueryRunner(this.core, parseSpec(glossarySpec()).query).run();
		const cache: NonNullable<Glossary["cache"]> = {
			meanings: running.then((result) => this.collect((cache.result = result))),
		};
		return (this.cache = cache).meanings;
	}

	/** The meanings of the word at an offset in a line. */
	async meaningsAt(line: string, offset: number): Promise<Meaning[]> {
		const before = line.slice(Math.max(0, offset - LONGEST_WORD), offset);
		const after = line.slice(offset, offset + LONGEST_WORD);
		const around = (edge: RegExp): string => `${before.split(edge).at(-1)}${after.split(edge)[0]}`;
		return lookUp(await this.all(), around(/\s/), around(NOT_A_LETTER));
	}

	/** The known abbreviations in a text, in the order of their first use. */
	async usedIn(text: string): Promise<string[]> {
		const all = await this.all();
		const words = new Set(text.split(/\s+/).flatMap((word) => [word, ...word.split(NOT_A_LETTER)]));
		return [...new Set([...words].flatMap((word) => lookUp(all, word, word)[0]?.abbreviation ?? []))];
	}

	private async collect(result: Result): Promise<Map<string, Meaning[]>> {
		const { index, platform } = this.core;
		const all = new Map<string, Meaning[]>();
		await forEachPaced(platform, result.rows, (row) => {
			const read = (...fields: string[]): unknown => valueOf(result.reader.readFirst(row, fields));
			const [abbreviation = "", term = "", summary = ""] = result.columns.map(({ fields }) =>
				normalized(shownText(read(...fields))),
			);
			if (term === "") return;
			const { path, flattened } = row;
			const field =
				read("contexts.term") === null ? "fileContexts" : `${flattened[0]?.found.field}.fileContexts`;
			const links = itemsOf(read("contexts.fileContexts", "fileContexts"));
			const contexts = links
				.flatMap((link) => linkTarget(link) ?? [])
				.map((target) => fileKey(index, target, path));
			const meaning = { abbreviation, term, summary, path, field, contexts };
			addToList(all, abbreviation, meaning);
		});
		return all;
	}
}

/**
 * The meanings whose context is nearest to a note. The note itself is nearest, then a note that it links to, then a
 * note in the closest folder around it. If no context is near, the result is the meanings without a context, or else
 * all.
 */
export function meaningsFor(index: VaultIndex, meanings: readonly Meaning[], path: string): Meaning[] {
	const linked = new Set(linkTargetsOf(index, path).map((target) => fileKey(index, target, path)));
	const nearness = (context: string): number => {
		if (context === path) return Infinity;
		if (linked.has(context)) return Number.MAX_VALUE;
		const folder = folderOf(context);
		return folder !== "" && isWithinFolder(path, folder) ? folder.length : -1;
	};
	const scores = meanings.map(({ contexts }) =>
		contexts.length === 0 ? 0 : Math.max(...contexts.map(nearness)),
	);
	const best = Math.max(...scores);
	return meanings.filter((_, at) => scores[at] === best);
}

/** Adds the note at `context` to the contexts of each meaning that lacks it. */
export function addContextJob(core: Core, meanings: readonly Meaning[], context: string): Job {
	const fields = new Map<string, string[]>();
	for (const { path, field, contexts } of meanings) {
		if (!contexts.includes(context)) addToList(fields, path, field);
	}
	return {
		title: `Add the context ${noteNameOf(context)} to ${counted(fields.size, "abbreviation")}`,
		steps: [
			{
				paths: [...fields.keys()],
				operation(source) {
					const change = { kind: "append", value: [linkTo(core.index, context, source.path)] } as const;
					return inTurn(
						source,
						(fields.get(source.path) ?? []).map((field) => fieldOperation(core, { field, change })),
					);
				},
			},
		],
	};
}
