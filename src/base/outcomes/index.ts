import { CHECK_MESSAGES } from "./check";
import { DEFINITION_MESSAGES } from "./definitions";
import { EDITING_MESSAGES } from "./editing";
import { FIELD_MESSAGES } from "./fields";
import { FILE_MESSAGES } from "./files";
import { FORMAT_MESSAGES } from "./format";
import { HISTORY_MESSAGES } from "./history";
import { PREVIEW_MESSAGES } from "./preview";
import { REFERENCE_MESSAGES } from "./references";
import { SETTINGS_MESSAGES } from "./settings";
import { SYNTAX_MESSAGES } from "./syntax";
import { TAG_MESSAGES } from "./tags";

/** The English of every warning, skip and conflict, by subject. Programs rely on the codes, so a code never changes. */
export const MESSAGES_BY_SUBJECT = [
	FILE_MESSAGES,
	HISTORY_MESSAGES,
	SYNTAX_MESSAGES,
	TAG_MESSAGES,
	FIELD_MESSAGES,
	FORMAT_MESSAGES,
	CHECK_MESSAGES,
	DEFINITION_MESSAGES,
	EDITING_MESSAGES,
	REFERENCE_MESSAGES,
	SETTINGS_MESSAGES,
	PREVIEW_MESSAGES,
] as const;

const MESSAGES = {
	...FILE_MESSAGES,
	...HISTORY_MESSAGES,
	...SYNTAX_MESSAGES,
	...TAG_MESSAGES,
	...FIELD_MESSAGES,
	...FORMAT_MESSAGES,
	...CHECK_MESSAGES,
	...DEFINITION_MESSAGES,
	...EDITING_MESSAGES,
	...REFERENCE_MESSAGES,
	...SETTINGS_MESSAGES,
	...PREVIEW_MESSAGES,
};

export type OutcomeCode = keyof typeof MESSAGES;
type Arguments<Code extends OutcomeCode> = Parameters<(typeof MESSAGES)[Code]>;

/** Why a file was skipped or is in conflict, or what a run warns of. Logic reads the code, and never the English. */
export type Outcome<Codes extends OutcomeCode = OutcomeCode> = {
	[Code in Codes]: { code: Code; params: Arguments<Code>[0] };
}[Codes];

export function outcome<Code extends OutcomeCode>(code: Code, ...[params]: Arguments<Code>): Outcome<Code> {
	return { code, params };
}

/** The outcome as one or more full sentences. Whoever shows it for a file adds the path. */
export function describeOutcome({ code, params }: Outcome): string {
	return (MESSAGES[code] as (params: unknown) => string)(params);
}

/** An outcome that a run warns of, about one file or about the whole run. */
export type Warning = Outcome & { path?: string };

export function describeWarning(warning: Warning): string {
	return (warning.path === undefined ? "" : `${warning.path}: `) + describeOutcome(warning);
}

function keyOf({ code, params }: Outcome): string {
	return JSON.stringify([code, params]);
}

export function distinctOutcomes<Each extends Outcome>(outcomes: readonly Each[]): Each[] {
	return [...new Map(outcomes.map((each) => [keyOf(each), each])).values()];
}

/** The outcomes in `found` that `known` does not have. */
export function outcomesBeyond<Found extends Outcome>(
	known: readonly Outcome[],
	found: readonly Found[],
): Found[] {
	const keys = new Set(known.map(keyOf));
	return found.filter((each) => !keys.has(keyOf(each)));
}
