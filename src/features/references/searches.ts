import type { Passage } from "../../syntax/passage";
import { followScript } from "./expressions";
import type { Follower } from "./follower";

const SEARCH_TOKEN =
	/(tag:|\[\s*"?tags?"?\s*:)|[a-z][a-z-]*:|"((?:\\.|[^"\\])*)"?|\/((?:\\.|[^/\\])*)\/?|[-()[\]]|([^\s"()[\]]+)/gi;

/**
 * Follows a rename in Obsidian's search syntax: `tag:a`, `tag:(a OR b)` and `[tags:a]`. Any other term searches the
 * text.
 */
export function followSearch(follower: Follower, query: Passage): void {
	let depth = 0;
	/** The depth of brackets at which the current tag operator ends. Undefined outside such an operator. */
	let tagsEndAt: number | undefined;
	for (const { 0: whole, 1: operator, 2: quoted, 3: pattern, 4: word, index } of query.text.matchAll(
		SEARCH_TOKEN,
	)) {
		const from = word ? index : index + 1;
		const term = query.slice(from, from + (word ?? quoted ?? pattern ?? "").length);
		if (operator) tagsEndAt ??= depth;
		if (/^[([]/.test(whole)) depth++;
		else if (/^[)\]]/.test(whole)) depth--;
		else if (pattern !== undefined) {
			if (tagsEndAt !== undefined || pattern.includes("#")) follower.warnOfPattern(term);
		} else if (tagsEndAt === undefined) follower.warnOfMention(term, "text-search", true);
		else if (word !== "OR") follower.followWholeName(term);
		if (!operator && depth <= (tagsEndAt ?? depth)) tagsEndAt = undefined;
	}
}

const TASKS_SCRIPT = /\b(?:filter|sort|group) by function\b/i;
const TASKS_FILTER =
	/(?:^|[([{"])\s*(tags?|description) (?:(?:do(?:es)? not )?includes? +([^\s()[\]{}"]+)|regex (?:matches|does not match) +\/((?:\\.|[^/\\])*))/gi;
/** An instruction of the Tasks plugin. A backslash continues it on the next line. */
const TASKS_INSTRUCTION = /(?:\\\n|[^\n])+/g;

export function followTasks(follower: Follower, query: Passage): void {
	for (const { 0: text, index: start } of query.text.matchAll(TASKS_INSTRUCTION)) {
		if (/^\s*#/.test(text)) continue;
		const line = query.slice(start).inner(text.replaceAll("\\\n", "  "), (span) => span);
		const { edits } = follower;
		const script = line.text.search(TASKS_SCRIPT);
		const known = edits.length;
		for (const { 0: whole, 1: subject = "", 2: name, 3: pattern = "", index } of line.text.matchAll(
			TASKS_FILTER,
		)) {
			const end = index + whole.length;
			const term = line.slice(end - (name ?? pattern).length, end);
			if (/^tag/i.test(subject) || term.text.includes("#")) {
				if (name) follower.followWholeName(term);
				else follower.warnOfPattern(term);
			}
		}
		if (script >= 0) followScript(follower, line.slice(script));
		else if (edits.length === known && !line.text.includes(" regex "))
			follower.warnOfMention(line, "text-search", true);
	}
}
