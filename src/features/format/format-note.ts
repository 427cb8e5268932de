import { InputError } from "../../base/errors";
import { describeOutcome, type Outcome, outcome, outcomesBeyond } from "../../base/outcomes";
import { atOnce, type Sliced } from "../../base/sliced";
import { applyEdits, type Edit, lineEnding } from "../../base/text";
import { locateFrontmatter } from "../../syntax/frontmatter/locate";
import { findNearBlock } from "../../syntax/frontmatter/near-block";
import { propertiesObstacle } from "../../syntax/frontmatter/obstacle";
import { rawEntries } from "../../syntax/frontmatter/raw-entries";
import { readFrontmatter } from "../../syntax/frontmatter/read";
import { laterBlocks, writesOwnBlock } from "../../syntax/frontmatter/template-blocks";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { composed } from "../../vault/changes/in-turn";
import type { Platform } from "../../vault/platform";
import { type ChosenRule, chooseRules, findRule, type RuleSet, warningsOf } from "./choose-rules";
import { Draft } from "./draft";
import { PHASES } from "./phases";
import type { FileAndClock, RuleRun } from "./rule";
import { safeStep } from "./step";

const DISABLED_KEY = "disabled rules";
/** One rule's result can give another work, but real notes settle in three or four rounds. */
const MAX_ROUNDS = 20;

export interface Formatted {
	/** The offsets refer to the note as it was given. */
	edits: Edit[];
	/** What was left undone, and why. */
	messages: Outcome[];
	stampedAt?: number | undefined;
}

function disabledRules(note: Note): string[] {
	const { text, frontmatterBlock: block } = note;
	let properties = note.frontmatter;
	if (block && note.frontmatterError) {
		const content = rawEntries(text, block.content).find(({ key }) => key === DISABLED_KEY);
		properties = content && readFrontmatter(text, { ...block, content }).properties;
	}
	return [properties?.[DISABLED_KEY]]
		.flat()
		.flatMap((names) => (typeof names === "string" ? names.toLowerCase().split(/[\s,]+/) : []))
		.map((name) => findRule(name)?.alias ?? name);
}

/** Why no rule may run on a note. */
function obstacleTo(note: Note, rules: readonly ChosenRule[]): Outcome | undefined {
	if (!note.frontmatterBlock) {
		// Rules would take the lines of such frontmatter for prose, and add a second block above it.
		const near = findNearBlock(note.text);
		return near && outcome("not-formatted-bad-fence", { problem: near.error.message });
	}
	const isRepaired = rules.some(({ rule }) => rule.phase === "repair");
	return isRepaired || note.frontmatterError ? undefined : propertiesObstacle(note, "tags")?.outcome;
}

/** Shrinks an edit to the characters that it changes, so that a cursor or a fold next to them stays in place. */
function trimmed(text: string, { from, to, insert }: Edit): Edit {
	const splitsPair = (at: number): boolean => /^(?:\r\n|[\uD800-\uDBFF])/.test(text.slice(at - 1, at + 1));
	let start = 0;
	let end = 0;
	const most = Math.min(to - from, insert.length);
	while (start < most && text[from + start] === insert[start]) start++;
	if (start > 0 && splitsPair(from + start)) start--;
	while (start + end < most && text[to - end - 1] === insert[insert.length - end - 1]) end++;
	if (end > 0 && splitsPair(to - end)) end--;
	return { from: from + start, to: to - end, insert: insert.slice(start, insert.length - end) };
}

/** Runs the rules in turn until none finds anything to do, which is why a second run changes nothing. */
export function* formatNote(
	note: Note,
	chosen: readonly ChosenRule[],
	facts: Pick<RuleRun, "file" | "platform" | "isEdited">,
): Sliced<Formatted> {
	const disabled = disabledRules(note);
	const rules = disabled.includes("all") ? [] : chosen.filter(({ rule }) => !disabled.includes(rule.alias));
	const obstacle = rules.length > 0 && obstacleTo(note, rules);
	if (obstacle) return { edits: [], messages: [obstacle] };
	const run: RuleRun = { ...facts, isOn: (alias) => rules.some(({ rule }) => rule.alias === alias) };
	const messages: Outcome[] = [];
	let draft = new Draft(note, lineEnding(note.text));
	let edits: Edit[] = [];
	// `idle` counts the turns since the last change, so the loop ends after a whole round without one.
	for (let turn = 0, idle = 0; idle < rules.length; turn++, idle++) {
		const next = rules[turn % rules.length];
		if (!next || turn >= MAX_ROUNDS * rules.length) {
			return { edits: [], messages: [outcome("rules-do-not-settle")] };
		}
		const { rule, operation } = next;
		const phase = PHASES[rule.phase];
		if (phase.needsValidFrontmatter && draft.note.frontmatterError) continue;
		try {
			if (phase.readsBody) yield* draft.readAhead();
			const proposed = operation(draft, run);
			yield;
			const step = proposed.length > 0 && (yield* safeStep(rule, draft, proposed));
			if (!step) continue;
			const { text } = draft;
			edits = composed(
				text,
				edits,
				step.edits.map((edit) => trimmed(text, edit)),
			);
			draft = step.draft;
			run.isEdited ||= phase.countsAsEdit;
			idle = -1;
			yield;
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			// The rule fails again in each round, but is reported once.
			const skipped = outcome("rule-skipped", { rule: rule.alias, reason: error.message });
			messages.push(...outcomesBeyond(messages, [skipped]));
		}
	}
	if (draft.note.frontmatterError && rules.some(({ rule }) => PHASES[rule.phase].edits === "frontmatter")) {
		const { message } = note.frontmatterError ?? draft.note.frontmatterError;
		messages.push(outcome("yaml-rules-skipped", { problem: message }));
	}
	return {
		edits: edits
			.map((edit) => trimmed(note.text, edit))
			.filter(({ from, to, insert }) => from < to || insert),
		messages,
		stampedAt: run.stampedAt,
	};
}

export interface FormatFile extends FileAndClock {
	/** Is called with the reason for each skipped rule, and for each option that its rule does not have. */
	onMessage?: (message: string) => void;
}

/** Whether a note is a template whose commands only fill in text, and do not decide where its properties are. */
function isPlainTemplate({ kind, text, frontmatterBlock: block }: Note): boolean {
	const isAtTop = block?.from === locateFrontmatter(text)?.from;
	return kind === "template" && isAtTop && laterBlocks(text, block).length === 0 && !writesOwnBlock(text);
}

/** The library's `formatText`, given a source of Moment. The caller has chosen the text, so a plain template is formatted. */
export function formatTextWith(
	platform: Pick<Platform, "moment">,
	text: string,
	rules: RuleSet,
	file: FormatFile = {},
): string {
	for (const key of ["created", "modified", "now"] as const) {
		if (Number.isNaN(Number(file[key] ?? 0)))
			throw new InputError(`The file's “${key}” must be a valid Date.`);
	}
	const chosen = chooseRules(rules);
	const note = scanNote(text);
	const { edits, messages } =
		note.kind === "ordinary" || isPlainTemplate(note)
			? atOnce(formatNote(note, chosen, { file, platform, isEdited: false }))
			: { edits: [], messages: [outcome("not-formatted-special", { kind: note.kind })] };
	for (const message of [...warningsOf(chosen), ...messages]) file.onMessage?.(describeOutcome(message));
	return applyEdits(text, edits);
}
