import { isExpected } from "../../base/errors";
import { type Control, forEachPaced } from "../../base/pacing";
import { extensionOf, isNotePath } from "../../base/paths";
import type { Span } from "../../base/text";
import { blockAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { liftEach, type Locate, Passage } from "../../syntax/passage";
import type { Core } from "../../vault/core";
import { inlineCodeTest } from "../../vault/index/code-kinds";
import { findFiles } from "../../vault/index/scope";
import { linkReference } from "./path-references";
import { asIs, NAME_KINDS, type Reference } from "./reference";
import type { Find, Found, ReferenceSource } from "./source";

/** Each level scans its text again, and nobody nests admonitions this deep. */
const MAX_MARKDOWN_DEPTH = 12;

export interface Sourced<Each extends Reference = Reference> {
	reference: Each;
	source: ReferenceSource;
}

/** What the sources find in one file. */
export interface Findings {
	references: Sourced[];
	/** The Markdown in it that the index does not see. */
	markdown: { passage: Passage; source: ReferenceSource }[];
}

/** The part of a plan's `Source` that is read here. The note is asked for only if the file is one. */
export interface FileText {
	readonly path: string;
	readonly text: string;
	readonly note?: Note;
}

type SourceIn<Where> = Extract<ReferenceSource, { in: Where }>;

/** A table ends a cell at any pipe without a backslash, even in code. */
function inTableCell(code: Passage): Passage {
	const starts: number[] = [];
	const text = code.text.replace(/\\\||[^]/g, (unit, index: number) => {
		starts.push(index);
		return unit.slice(-1);
	});
	const end = code.text.length;
	const locate: Locate = ({ from, to }) => ({ from: starts[from] ?? end, to: starts[to] ?? end });
	const escape = (insert: string): string => insert.replaceAll("|", "\\|");
	return code.inner(text, locate, liftEach(locate, escape));
}

/** What stands between the backticks, without the white space around it. */
function codeSpan(text: string, { from, to }: Span): Span {
	const ticks = text.slice(from, to).search(/[^`]/);
	const code = text.slice(from + ticks, to - ticks);
	return { from: to - ticks - code.trimStart().length, to: from + ticks + code.trimEnd().length };
}

/** A source that fails on one passage must not stop a rename or a search, so that passage is listed instead. */
function runSource(source: { find: Find }, passage: Passage, found: Found): void {
	try {
		source.find(passage, found);
	} catch (error) {
		if (!isExpected(error)) console.error(`Tagsmith failed to read a query in ${found.path}:`, error);
		found.add({ kind: "possible", reason: "invalid-query", passage, of: NAME_KINDS, match: "word" });
	}
}

/** Runs the registered sources on files. It is made for one search, as the sources may depend on settings. */
export class ReferenceFinder {
	private readonly blocks: SourceIn<"block">[];
	private readonly inline: SourceIn<"inline">[];
	private readonly inlineTests: ((kind: string) => boolean)[];

	private constructor(
		private readonly core: Core,
		private readonly sources: readonly ReferenceSource[],
	) {
		this.blocks = sources.filter((source) => source.in === "block");
		this.inline = sources.filter((source) => source.in === "inline");
		this.inlineTests = this.inline.map(({ prefix }) => inlineCodeTest(prefix));
	}

	static async of(core: Core, isWanted?: (source: ReferenceSource) => boolean): Promise<ReferenceFinder> {
		const sources: ReferenceSource[] = [];
		for (const give of core.hooks.referenceSources) sources.push(...(await give()));
		return new ReferenceFinder(core, isWanted ? sources.filter(isWanted) : sources);
	}

	/** Whether the index suggests that a file is worth reading. */
	mayHoldReferences(path: string): boolean {
		const code = this.core.index.record(path)?.code ?? [];
		return (
			code.some(
				(kind) => this.blocks.some((each) => each.reads(kind)) || this.inlineTests.some((test) => test(kind)),
			) || this.sources.some((source) => this.readsWhole(source, path))
		);
	}

	/** The files that are worth reading: those of the index in order, and then the config files that exist. */
	async paths(control?: Control): Promise<string[]> {
		if (this.sources.length === 0) return [];
		const paths = new Set(await findFiles(this.core, (path) => this.mayHoldReferences(path), control));
		for (const source of this.sources) {
			if (source.in !== "config" || paths.has(source.path)) continue;
			// A file that cannot be read stays in the list, so that a plan reports it.
			if ((await this.core.planner.read(source.path).catch(() => "")) !== undefined) paths.add(source.path);
		}
		return [...paths];
	}

	/** Reads these files in slices. One that is missing or cannot be read is visited without a text. */
	async read(
		paths: readonly string[],
		visit: (path: string, text: string | undefined) => void,
		control?: Control,
	): Promise<void> {
		const read = async (path: string): Promise<void> =>
			visit(path, await this.core.planner.read(path).catch(() => undefined));
		await forEachPaced(this.core.platform, paths, read, control);
	}

	find(file: FileText): Findings {
		const { path } = file;
		const findings: Findings = { references: [], markdown: [] };
		const foundBy = (source: ReferenceSource, depth: number): Found => ({
			path,
			add: (reference) => void findings.references.push({ reference, source }),
			markdown: (passage) => {
				const found = foundBy(source, depth + 1);
				if (depth >= MAX_MARKDOWN_DEPTH)
					return found.add({
						kind: "possible",
						reason: "admonition",
						passage,
						of: NAME_KINDS,
						match: "word",
					});
				findings.markdown.push({ passage, source });
				const note = scanNote(passage.text);
				for (const { name, from, to } of note.bodyTags)
					found.add({
						kind: "tag",
						name,
						passage,
						span: { from: from + 1, to },
						rewrite: asIs,
						role: "text",
					});
				// The links in a canvas card move with those of notes, but nothing else sees those in a block.
				for (const { style, target } of source.in === "block" ? note.links : []) {
					const link = style === "wiki" && linkReference(passage.slice(target.from, target.to));
					if (link) found.add(link);
				}
				this.findInCode(passage, note, (inner) => foundBy(inner, depth + 1));
			},
		});

		const passage = new Passage(file.text);
		const note = isNotePath(path) ? (file.note ?? scanNote(file.text)) : undefined;
		if (note) this.findInCode(passage, note, (source) => foundBy(source, 0));
		for (const source of this.sources) {
			if (!this.readsWhole(source, path)) continue;
			if (source.in !== "note") runSource(source, passage, foundBy(source, 0));
			else if (note)
				runSource({ find: (text, found) => source.find(text, found, note) }, passage, foundBy(source, 0));
		}
		return findings;
	}

	private readsWhole(source: ReferenceSource, path: string): boolean {
		const { index } = this.core;
		switch (source.in) {
			case "config":
				return source.path === path;
			case "file":
				return (
					extensionOf(path) === source.extension &&
					(source.reads?.(path, index.stat(path)?.size ?? 0) ?? true)
				);
			case "note": {
				const record = index.record(path);
				return !!record && source.reads(record, path);
			}
			default:
				return false;
		}
	}

	private findInCode(passage: Passage, note: Note, foundBy: (source: ReferenceSource) => Found): void {
		const { text } = passage;
		for (const { language, lines } of note.codeBlocks) {
			for (const source of this.blocks)
				if (source.reads(language.toLowerCase())) runSource(source, passage.lines(lines), foundBy(source));
		}
		// Finding inline code needs an inline scan, which most notes can be spared.
		const sources = this.inline.filter(({ prefix }) => text.includes(prefix));
		for (const span of sources.length > 0 ? note.inlineCode : []) {
			const { from, to } = codeSpan(text, span);
			const source = sources.find(({ prefix }) => text.startsWith(prefix, from));
			if (!source) continue;
			const code = passage.slice(from, to).without(/[`\r\n]/);
			runSource(source, blockAt(note, from)?.kind === "table" ? inTableCell(code) : code, foundBy(source));
		}
	}
}
