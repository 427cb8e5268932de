import { describeOutcome, outcome, type Warning } from "../../base/outcomes";
import { forEachPaced } from "../../base/pacing";
import { extensionOf, noteNameOf } from "../../base/paths";
import { applyEdits, type Edit } from "../../base/text";
import { isList, isRecord, setOwn } from "../../base/values";
import { counted, foldCase } from "../../base/words";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { Passage, visitJson } from "../../syntax/passage";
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

	inBody({ text, links }: Note, source: string): Edit[] {
		return links.flatMap(({ style, target: { from, to } }) => {
			const written = text.slice(from, to);
			if (style === "wiki") {
				const insert = this.retarget(written, source);
				return insert === undefined ? [] : { from, to, insert };
			}
			const [address = ""] = written.split("#");
			const target = this.retarget(withoutPercentEscapes(address), source);
			const insert = target?.replace(/[ %()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
			return insert === undefined ? [] : { from, to: from + address.length, insert };
		});
	}

	/** A copy of a property's value with its links changed. */
	inValue(value: unknown, source: string): unknown {
		if (isList(value)) return value.map((item) => this.inValue(item, source));
		if (isRecord(value))
			return Object.fromEntries(
				Object.entries(value).map(([key, item]) => [key, this.inValue(item, source)]),
			);
		const hasLink = typeof value === "string" && value.includes("[");
		return hasLink ? applyEdits(value, this.inBody(scanNote(value), source)) : value;
	}

	concernsProperties(properties: Record<string, unknown> | undefined, source: string): boolean {
		return !!properties && JSON.stringify(this.inValue(properties, source)) !== JSON.stringify(properties);
	}

	concerns(record: NoteRecord, source: string): boolean {
		return (
			linksOf(record).some((target) => this.retarget(target, source) !== undefined) ||
			this.concernsProperties(record.properties, source)
		);
	}
}

function inNote(links: Relinker): Operation {
	return ({ note, text, path }) => {
		const inProperties = links.concernsProperties(note.frontmatter, path)
			? frontmatterEdits(text, (properties) => {
					for (const [key, value] of Object.entries(properties))
						setOwn(properties, key, links.inValue(value, path));
				})
			: [];
		return [...inProperties, ...links.inBody(note, path)];
	};
}

/** A canvas shows a note by its path, and links to notes from its text cards. */
function canvasEdits(links: Relinker, path: string, text: string): Edit[] {
	const edits: Edit[] = [];
	visitJson(new Passage(text), (value, keys) => {
		const moved = keys.join() === "nodes,file" ? links.moves.get(value.text) : undefined;
		const inCard = keys.join() === "nodes,text" ? links.inBody(scanNote(value.text), path) : [];
		for (const edit of moved === undefined ? inCard : [{ from: 0, to: value.text.length, insert: moved }])
			edits.push({ ...value.locate(edit), insert: JSON.stringify(edit.insert).slice(1, -1) });
	});
	return edits;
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
