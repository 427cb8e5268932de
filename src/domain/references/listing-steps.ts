import { distinctOutcomes, type Outcome, outcome } from "../../base/outcomes";
import { hashedName } from "../../syntax/tag-name";
import type { Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { takeCensus } from "./field-census";
import { fieldSubject, tagTestEffect } from "./field-subject";
import { ReferenceFinder } from "./finder";
import { type Reference, REFERENCES_GROUP } from "./reference";
import { doubtOf, usesAmong } from "./rewrite";
import { lineFinder, matchesIn, referencesFor, type Subject } from "./subject";
import { tagSubject } from "./tag-subject";
import { valueSubject } from "./value-subject";

interface Listing {
	/** Some notes keep the name, so the settings that describe it are still needed. */
	stays?: boolean;
	/** Drops a certain match. */
	isHarmless?: (reference: Reference) => boolean;
}

/** A step that changes nothing, and warns of what refers to a subject. */
export function listingStep(
	finder: ReferenceFinder,
	paths: readonly string[],
	subject: Subject,
	{ stays, isHarmless }: Listing = {},
): Step {
	const operation: Operation = (source) => {
		const lineOf = lineFinder(source.text, subject);
		const references = referencesFor(finder, source, subject);
		const found: { line: number; warning: Outcome | undefined }[] = [];
		for (const match of matchesIn(references, subject)) {
			const { reference, verdict } = match;
			if (stays && reference.kind !== "possible" && reference.role) continue;
			const line = lineOf(reference);
			const code = stays ? "reference-misses" : "still-referenced";
			if (verdict !== "certain" || reference.warning)
				found.push({ line, warning: doubtOf(match, subject, line) });
			else if (!isHarmless?.(reference))
				found.push({ line, warning: outcome(code, { line, name: subject.title }) });
		}
		for (const reference of subject.sideEffect ? usesAmong(references) : []) {
			const line = lineOf(reference);
			found.push({ line, warning: subject.sideEffect?.(reference, line) });
		}
		const warnings = found.sort((a, b) => a.line - b.line).flatMap(({ warning }) => warning ?? []);
		for (const warning of distinctOutcomes(warnings)) source.warn(warning);
		return [];
	};
	return { group: REFERENCES_GROUP, paths, operation };
}

/** A tag that leaves the notes. */
export interface LeavingTag {
	tag: string;
	/** Whether the tag, or this descendant of it, is among those that leave. */
	matches: (name: string) => boolean;
	/** It also leaves the text of canvas cards and admonitions. */
	leavesText: boolean;
	/** It leaves only some of the notes. */
	stays?: boolean;
}

/** The step that lists what still refers to a tag which leaves the notes. */
export function tagRemovalStep(
	finder: ReferenceFinder,
	paths: readonly string[],
	{ tag, matches, leavesText, stays = false }: LeavingTag,
): Step {
	const isHarmless = (reference: Reference): boolean =>
		reference.kind === "tag" &&
		(!matches(reference.name.replace(/\/$/, "")) || (leavesText && reference.role === "text"));
	const subject = tagSubject(tag);
	// The key of `#a:: 1` loses its `#`, so of the field's names only `row["#a"]` stops working.
	const judge: Subject["judge"] = (reference) => {
		const key = reference.kind === "field" && hashedName(reference.name.keys[0] ?? "");
		return key && matches(key) ? "certain" : subject.judge(reference);
	};
	return listingStep(finder, paths, { ...subject, judge }, { stays, isHarmless });
}

/** A field, or one value of it, that leaves some notes or all. */
export interface LeavingField {
	field: string;
	value?: string | undefined;
	isInScope: (path: string) => boolean;
	/** The user edits chosen notes, and expects queries to notice. Nothing is listed while other notes keep the field. */
	isEdit?: boolean;
}

/** The steps that list what still uses a field which leaves the notes. */
export async function fieldRemovalSteps(
	core: Core,
	{ field, value, isInScope, isEdit }: LeavingField,
): Promise<Step[]> {
	const census = await takeCensus(core, field);
	const stays = !census.holders.every(isInScope);
	if (stays && isEdit) return [];
	const finder = await ReferenceFinder.of(core);
	const subject: Subject = {
		...(value === undefined
			? fieldSubject(field, census)
			: valueSubject({ field, census, index: core.index }, [value])),
		sideEffect: (reference, line) =>
			reference.kind === "tag" ? tagTestEffect(reference, line, field, census.texts) : undefined,
	};
	return [listingStep(finder, await finder.paths(), subject, { stays })];
}
