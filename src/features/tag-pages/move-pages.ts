import { InputError } from "../../base/errors";
import { describeOutcome, outcome, type Warning } from "../../base/outcomes";
import { forEachPaced } from "../../base/pacing";
import { extensionOf, noteNameOf } from "../../base/paths";
import { type Edit } from "../../base/text";
import { counted, foldCase } from "../../base/words";
import {
	type LinkPlace,
	linksInCanvas,
	linksInNote,
	linksInValue,
	withPercentEscapes,
} from "../../syntax/link-places";
import { Passage, type PassageEdit, visitJson } from "../../syntax/passage";
import type { Job, Operation } from "../../vault/changes/job";
import { moveStep } from "../../vault/changes/move-step";
import type { Core } from "../../vault/core";
import { LinkResolver } from "../../vault/index/link-resolver";
import { linksOf, type NoteRecord, withoutPercentEscapes } from "../../vault/index/note-record";
import { findFiles } from "../../vault/index/scope";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { PageMove } from "./page-names";

/** A link's target as its folders, its file name, `.md` if it has that, and any `#heading`. */
const TARGET = /^(\s*(?:[^#]*\/)?)([^#/]*?)(\.md)?(\s*(?:#[^]*)?)$/i;

/** Works out what links have to say to lead to the same notes after some have been renamed. */
class Relinker {
	readonly moves: ReadonlyMap<string, string>;
	private readonly names: ReadonlySet<string>;
	/** Resolves links as they will be after the moves. It knows only the files that have one of the affected names. */
	private readonly future = new LinkResolver();

	constructor(
		private readonly index: VaultIndex,
		moves: readonly PageMove[],
	) {
		this.moves = new Map(moves.map(({ from, to }) => [from, to]));
		this.names = new Set([...this.moves].flat().map((path) => foldCase(noteNameOf(path))));
	}

	/** Must be called for every file of the vault before any link is retargeted. */
	add(path: string): void {
		if (this.names.has(foldCase(noteNameOf(path)))) this.future.add(this.moves.get(path) ?? path);
	}

	/**
	 * The new target for a link, or undefined if the old one still leads to its note. Links to another note can need one
	 * too, when a page takes that note's name.
	 */
	retarget(target: string, source: string): string | undefined {
		const [, folders = "", name = "", extension = "", heading = ""] = TARGET.exec(target) ?? [];
		const linked = this.names.has(foldCase(name)) ? this.index.resolveLink(target, source) : undefined;
		if (linked === undefined) return undefined;
		const wanted = this.moves.get(linked) ?? linked;
		if (this.future.resolve(target, source) === wanted) return undefined;
		const renamed = folders + noteNameOf(wanted) + extension + heading;
		if (this.future.resolve(renamed, source) === wanted) return renamed;
		return wanted.slice(0, -".md".length) + extension + heading;
	}

	/** The edit that a link needs, if any. */
	relink({ style, target: passage }: LinkPlace, source: string): PassageEdit | undefined {
		const [address = ""] = passage.text.split("#");
		const target = this.retarget(style === "wiki" ? address : withoutPercentEscapes(address), source);
		if (target === undefined) return undefined;
		return {
			passage,
			from: 0,
			to: address.length,
			insert: style === "wiki" ? target : withPercentEscapes(target),
		};
	}

	concerns(record: NoteRecord, source: string): boolean {
		return (
			linksOf(record).some((target) => this.retarget(target, source) !== undefined) ||
			linksInValue(record.properties).some((link) => this.relink(link, source))
		);
	}
}

function editsInFile(edits: readonly (PassageEdit | undefined)[]): Edit[] {
	const inFile = Passage.editsInFile(edits.filter((edit) => edit !== undefined));
	if (!inFile) throw new InputError(outcome("link-cannot-hold-name"));
	return inFile;
}

function inNote(links: Relinker): Operation {
	return ({ note, text, path }) =>
		editsInFile(linksInNote(new Passage(text), note).map((link) => links.relink(link, path)));
}

/** A canvas shows a note by its path, and links to notes from its text cards. */
function canvasEdits(links: Relinker, path: string, text: string): Edit[] {
	const canvas = new Passage(text);
	const edits = linksInCanvas(canvas).map((link) => links.relink(link, path));
	visitJson(canvas, (passage, keys) => {
		const insert = keys.join() === "nodes,file" ? links.moves.get(passage.text) : undefined;
		if (insert !== undefined) edits.push({ passage, from: 0, to: passage.text.length, insert });
	});
	return editsInFile(edits);
}

/** Renames tag pages and changes the links to them, as one run. Links in read-only folders are named and left. */
export async function movePagesJob(core: Core, moves: readonly PageMove[]): Promise<Job> {
	const { index, planner, platform } = core;
	const links = new Relinker(index, moves);
	await forEachPaced(platform, index.filePaths(), (path) => links.add(path));
	const notes = await findFiles(core, (path) => {
		const record = index.record(path);
		return record && links.concerns(record, path);
	});
	const warnings: Warning[] = [];
	const canvases: string[] = [];
	for (const path of await findFiles(core, (each) => extensionOf(each) === "canvas")) {
		try {
			if (canvasEdits(links, path, (await planner.read(path)) ?? "").length > 0) canvases.push(path);
		} catch {
			warnings.push({ ...outcome("page-link-unreadable"), path });
		}
	}
	const isWritable = (path: string): boolean => !planner.banOn(path);
	for (const path of [...notes, ...canvases]) {
		const ban = planner.banOn(path);
		if (ban) warnings.push({ ...outcome("page-link-unwritable", { cause: describeOutcome(ban) }), path });
	}
	const [first] = moves;
	return {
		title:
			first && moves.length === 1
				? `Rename the page ${noteNameOf(first.from)} to ${noteNameOf(first.to)}`
				: `Rename ${counted(moves.length, "tag page")}`,
		steps: [
			...moves.map(({ from, to }) => moveStep(from, to)),
			{ paths: notes.filter(isWritable), operation: inNote(links) },
			{ paths: canvases.filter(isWritable), operation: ({ path, text }) => canvasEdits(links, path, text) },
		],
		warnings,
		inOrder: true,
	};
}
