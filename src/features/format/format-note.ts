import { InputError } from "../../base/errors";
import { atOnce, type Sliced } from "../../base/sliced";
import { applyEdits, type Edit, lineEnding } from "../../base/text";
import { rawEntries, resemblesFrontmatter } from "../../syntax/frontmatter/raw-entries";
import { readFrontmatter } from "../../syntax/frontmatter/read";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { composed } from "../../vault/changes/in-turn";
import type { Platform } from "../../vault/platform";
import { type ChosenRule, chooseRules, findRule, type RuleSet } from "./choose-rules";
import { Draft } from "./draft";
import type { FileAndClock, RuleRun } from "./rule";
import { yamlTimestamp } from "./rules/timestamp";
import { formatTagsInYaml, yamlTitle } from "./rules/yaml";
import { safeStep } from "./step";

const DISABLED_KEY = "disabled rules";
const UNREAD_FRONTMATTER =
	"Its frontmatter is invalid: the first line must be exactly --- and end in a line feed. Nothing was formatted.";
/** One rule's result can give another work, but real notes settle in three or four rounds. */
const MAX_ROUNDS = 20;

export interface Formatted {
	/** In offsets of the note as given. */
	edits: Edit[];
	/** What was left undone, and why. */
	messages: string[];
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

/** Without what an edit leaves as it is, so that a cursor or fold there stays in place. */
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
	// Rules would take its lines for prose, and add a second block above.
	if (!note.frontmatterBlock && resemblesFrontmatter(note.text))
		return { edits: [], messages: [UNREAD_FRONTMATTER] };
	const disabled = disabledRules(note);
	const rules = disabled.includes("all") ? [] : chosen.filter(({ rule }) => !disabled.includes(rule.alias));
	const run: RuleRun = { ...facts, isOn: (alias) => rules.some(({ rule }) => rule.alias === alias) };
	const messages = new Set<string>();
	let draft = new Draft(note, lineEnding(note.text));
	let edits: Edit[] = [];
	for (let turn = 0, idle = 0; idle < rules.length; turn++, idle++) {
		const next = rules[turn % rules.length];
		if (!next || turn >= MAX_ROUNDS * rules.length) {
			return { edits: [], messages: ["The chosen rules keep changing each other's work in this note."] };
		}
		const { rule, operation } = next;
		try {
			// Hashes can be what makes the YAML invalid.
			if (rule.group === "YAML" && rule !== formatTagsInYaml && draft.note.frontmatterError) continue;
			if (rule.group !== "YAML" || rule === yamlTitle) yield* draft.readAhead();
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
			run.isEdited ||= rule !== yamlTimestamp;
			idle = -1;
			yield;
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			messages.add(`${rule.alias} was skipped: ${error.message}`);
		}
	}
	if (draft.note.frontmatterError && rules.some(({ rule }) => rule.group === "YAML")) {
		const { message } = note.frontmatterError ?? draft.note.frontmatterError;
		messages.add(`The YAML rules were skipped, as the frontmatter is invalid: ${message}`);
	}
	return {
		edits: edits
			.map((edit) => trimmed(note.text, edit))
			.filter(({ from, to, insert }) => from < to || insert),
		messages: [...messages],
		stampedAt: run.stampedAt,
	};
}

export interface FormatFile extends FileAndClock {
	/** Hears why rules were skipped, and of options that no rule has. */
	onMessage?: (message: string) => void;
}

/** The library's `formatText`, given a source of Moment. */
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
	const { edits, messages } = atOnce(formatNote(scanNote(text), chosen, { file, platform, isEdited: false }));
	for (const message of [...chosen.flatMap(({ warnings }) => warnings), ...messages])
		file.onMessage?.(message);
	return applyEdits(text, edits);
}
