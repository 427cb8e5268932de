import type { Doubt } from "../../base/outcomes/references";
import type { Control } from "../../base/pacing";
import { detached } from "../../base/text";
import { compareText } from "../../base/words";
import { Lines } from "../../syntax/markdown/lines";
import type { Core } from "../../vault/core";
import { takeCensus } from "./field-census";
import { fieldSubject } from "./field-subject";
import { ReferenceFinder } from "./finder";
import type { Literal } from "./reference";
import { type Match, matchesIn, offsetOf, referencesFor, type Subject } from "./subject";
import { takeTagCensus } from "./tag-census";
import { tagSubject } from "./tag-subject";
import { valueSubject } from "./value-subject";

/** A tag with its descendants, a field, or one value of a field. */
export type UsageTarget = { tag: string } | { field: string; value?: Literal | undefined };

/** A line that refers to a target, or may. */
export interface Usage {
	path: string;
	/** From 1. */
	line: number;
	/** The id of the source that found it, and its name for the user. */
	source: string;
	label: string;
	/** Whether a rename would change it. */
	rewritable: boolean;
	/** Why it is not certain, if it is not. */
	doubt: Doubt | undefined;
	/** The line, or the part of a long line around the reference. */
	text: string;
}

/** A line of a canvas holds a whole card. */
const CONTEXT_BEFORE = 60;
const LONGEST_TEXT = 160;

/** How a heading names a target. */
export function describeTarget(target: UsageTarget): string {
	if ("tag" in target) return `#${target.tag}`;
	return target.value === undefined ? `“${target.field}”` : `“${target.field}: ${String(target.value)}”`;
}

async function subjectOf(core: Core, target: UsageTarget, control: Control): Promise<Subject> {
	if ("tag" in target) return tagSubject(target.tag, await takeTagCensus(core, target.tag, control));
	const { field, value } = target;
	const census = await takeCensus(core, field, control);
	return value === undefined
		? fieldSubject(field, census)
		: valueSubject({ field, census, index: core.index }, [String(value)]);
}

function excerpt(lines: Lines, line: number, offset: number): string {
	const { from, to } = lines.span(line);
	const start = to - from > LONGEST_TEXT ? Math.max(from, offset - CONTEXT_BEFORE) : from;
	const end = Math.min(to, start + LONGEST_TEXT);
	return detached(`${start > from ? "…" : ""}${lines.text.slice(start, end).trim()}${end < to ? "…" : ""}`);
}

function canRewrite({ reference, source, verdict }: Match): boolean {
	const isWritten = !source.listOnly && !source.isSwitchedOff;
	return verdict === "certain" && isWritten && reference.kind !== "possible" && !!reference.rewrite;
}

/** Finds the usages of one target, and finds them again in the files that have changed. */
export class UsageSearch {
	private readonly byPath = new Map<string, Usage[]>();
	private spelling: string | undefined;

	constructor(
		private readonly core: Core,
		private readonly target: UsageTarget,
	) {}

	/** Makes the next run read this file again, or all files. */
	forget(path?: string): void {
		if (path === undefined) this.byPath.clear();
		else this.byPath.delete(path);
	}

	/** The usages by path and line. The index has to be complete. A run that is stopped gives only some. */
	async run(control: Control = {}): Promise<Usage[]> {
		const { core, byPath } = this;
		const finder = await ReferenceFinder.of(core);
		const subject = await subjectOf(core, this.target, control);
		if (control.signal?.aborted) return [];
		const spelling = JSON.stringify(subject.words);
		if (spelling !== this.spelling) this.forget();
		this.spelling = spelling;
		const paths = (await finder.paths(control)).sort(compareText);
		// The index does not tell when a config file changes.
		const unknown = paths.filter((path) => !byPath.has(path) || !core.index.stat(path));
		const visit = (path: string, text = ""): void => {
			if (control.signal?.aborted) return;
			const matches = matchesIn(referencesFor(finder, { path, text }, subject), subject);
			byPath.set(path, matches.length > 0 ? this.usagesOf(path, text, matches, subject) : []);
		};
		await finder.read(unknown, visit, control);
		return paths.flatMap((path) => byPath.get(path) ?? []);
	}

	private usagesOf(path: string, text: string, matches: readonly Match[], subject: Subject): Usage[] {
		const lines = new Lines(text);
		const isWritable = !this.core.planner.banOn(path);
		const usages = new Map<string, Usage>();
		for (const match of matches) {
			const { id: source, label } = match.source;
			const offset = offsetOf(match.reference, subject);
			const line = lines.lineAt(offset);
			const rewritable = isWritable && canRewrite(match);
			const doubt = match.verdict === "certain" ? undefined : match.verdict;
			const key = `${line} ${source} ${rewritable}`;
			if (!usages.has(key))
				usages.set(key, {
					path,
					line: line + 1,
					source,
					label,
					rewritable,
					doubt,
					text: excerpt(lines, line, offset),
				});
		}
		return [...usages.values()].sort((a, b) => a.line - b.line);
	}
}
