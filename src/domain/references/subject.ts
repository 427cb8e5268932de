import type { Outcome } from "../../base/outcomes";
import type { Doubt } from "../../base/outcomes/references";
import { foldCase } from "../../base/words";
import { Lines } from "../../syntax/markdown/lines";
import type { FileText, ReferenceFinder, Sourced } from "./finder";
import {
	type Literal,
	type NamedReference,
	type PossibleReference,
	type Reference,
	spanOf,
} from "./reference";

/** Whether a reference means a subject: for certain, perhaps and why, or not at all. */
export type Verdict = "certain" | Doubt | undefined;

/** The tag, field, values or paths whose references are wanted. */
export interface Subject {
	/** How a message names it, such as `#book`. */
	title: string;
	/** How it is spelled. These find its line in a long text that only mentions it. */
	words: readonly string[];
	/** A quick test that spares parsing most files. */
	mayOccurIn?(text: string): boolean;
	judge(reference: Reference): Verdict;
	/** Warns of a reference whose results a change to the subject alters, whether or not it is rewritten. */
	sideEffect?(reference: NamedReference, line: number): Outcome | undefined;
}

/** A subject that gets a new name. */
export interface Change extends Subject {
	/** For a certain reference. Undefined if there is none that a query could spell, as for a value that is removed. */
	newName(reference: NamedReference): Literal | undefined;
	/** As `Rewriting.newNameOf`. */
	newNameOf(name: string): string | undefined;
	/** Whether the reference also stands for something that the change leaves alone. */
	isStillNeeded?(reference: NamedReference): boolean;
}

/** A reference that means a subject, or may. */
export interface Match extends Sourced {
	verdict: NonNullable<Verdict>;
}

export function matchesIn(references: readonly Sourced[], subject: Subject): Match[] {
	return references.flatMap(({ reference, source }) => {
		const verdict = subject.judge(reference);
		return verdict ? { reference, source, verdict } : [];
	});
}

export function referencesFor(finder: ReferenceFinder, file: FileText, subject: Subject): Sourced[] {
	// A class can refer to a tag by its file name.
	const mayOccur = [file.path, file.text].some((text) => subject.mayOccurIn?.(text) ?? true);
	return mayOccur ? finder.find(file).references : [];
}

/** The text of a possible reference. Escapes in a regular expression become spaces, or the marks that they stand for. */
export function searchedText(reference: PossibleReference): string {
	const { from, to } = spanOf(reference);
	const text = reference.passage.text.slice(from, to);
	return reference.match === "pattern" ? text.replace(/\\[a-z]/gi, "  ").replaceAll("\\", "") : text;
}

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** Where a text has a name that is not part of a longer word, in any letter case. -1 if it does not. */
export function wordIndex(text: string, name: string): number {
	const [folded, word] = [foldCase(text), foldCase(name)];
	if (word === "") return -1;
	for (let at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + 1)) {
		if (!WORD_CHARACTER.test(folded.charAt(at - 1) + folded.charAt(at + word.length))) return at;
	}
	return -1;
}

/** Whether a possible reference could mean one of these field names or values. */
export function mentionsAny(reference: PossibleReference, names: Iterable<string>): boolean {
	if (reference.match === "any") return true;
	const text = searchedText(reference);
	return [...names].some((name) =>
		reference.match === "whole" ? foldCase(text.trim()) === foldCase(name) : wordIndex(text, name) >= 0,
	);
}

/** Where a reference starts in its file. One that is only possible starts where it first mentions the subject. */
export function offsetOf(reference: Reference, { words }: Subject): number {
	const { from, to } = spanOf(reference);
	const text = reference.kind === "possible" ? reference.passage.text.slice(from, to) : "";
	const found = words.map((word) => wordIndex(text, word)).filter((at) => at >= 0);
	const start = Math.min(to, from + (found.length > 0 ? Math.min(...found) : 0));
	return reference.passage.locate({ from: start, to: start + 1 }).from;
}

/** A function that gives the line, from 1, of a reference in this text. */
export function lineFinder(text: string, subject: Subject): (reference: Reference) => number {
	let lines: Lines | undefined;
	return (reference) => (lines ??= new Lines(text)).lineAt(offsetOf(reference, subject)) + 1;
}
