import type { Passage } from "../../syntax/passage";
import { isTagName, isWithinTag } from "../../syntax/tag-name";
import { UNKNOWN, type Follower } from "./follower";
import { dqlTokens, scriptTokens } from "./tokens";
import { TEST, usagesOf, type Usage } from "./usage";

const TAKES_PATTERN = /^(?:regex.*|match|matchall|search)$/;
/** The string arguments of these functions are paths, headings or selectors, even if they look like tags. */
const TAKES_NO_TAG = /folder|link|select|byid|^(?:\$|page|file|closest|matches|load|csv|hasproperty)$/;
const TAKES_SOURCE = /^page(?:s|paths)$/;
const TAKES_DQL = /^(?:(?:try)?(?:query(?:markdown)?|evaluate)|execute)$/;
const LOOKS_LIKE_DQL = /^\s*(?:table|list|task|calendar)\s(?:[^]*\s)?(?:from|where)\s/i;
const COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const CLAUSE = /^(?:from|where|sort|group|flatten|limit)$/i;
/** A field of one of these names cannot be told from the language's own word. */
const BUILT_IN =
	/^(?:table|list|task|calendar|from|where|sort|group|by|flatten|limit|and|or|as|asc|desc|id|file|this|rows?|key|text|status|due|completed|tags|name|link|path|length|values?|today)$/i;
const DQL_NAME = /^\p{L}[\p{L}\w-]*$/u;
const SCRIPT_NAME = /^[\p{L}_][\p{L}\w]*$/u;

/**
 * Renames a field that is named after the tag, and returns false for any other name. `canWrite` says whether the new
 * name is valid in this place.
 */
function followField(follower: Follower, name: Passage, canWrite: (name: string) => boolean): boolean {
	if (!follower.fields.has(name.text)) return false;
	const renamed = follower.fields.get(name.text);
	if (renamed !== undefined && canWrite(renamed)) follower.replace(name, 0, name.text.length, renamed);
	else follower.warnAt(name, 0, { field: name.text });
	return true;
}

function followWord(follower: Follower, code: Passage, word: Usage, valid: RegExp | undefined): void {
	const { text, from } = word;
	if (word.after === "(" || !follower.fields.has(text)) return;
	const canWrite = (name: string): boolean =>
		!!valid?.test(name) && !BUILT_IN.test(name) && !BUILT_IN.test(text);
	followField(follower, code.slice(from, from + text.length), canWrite);
}

/** The value of a string. It ends in `UNKNOWN` if what is added to it could make its last word longer. */
function valueOf(code: Passage, usage: Usage, added: Usage | undefined): Passage {
	const isOpen = usage.after === "+" && !(added?.kind === "string" && /^[\s)]/.test(added.text));
	const { from, text } = usage;
	return code
		.slice(from)
		.inner(text + (isOpen ? UNKNOWN : ""), (span) => span)
		.unescape();
}

function followString(follower: Follower, value: Passage, usage: Usage, handlesTags: boolean): void {
	const { callee, comparesTags, before } = usage;
	const { text } = value;
	if (TAKES_NO_TAG.test(callee) || (usage.isKey && followField(follower, value, () => true))) return;
	if (TAKES_PATTERN.test(callee)) {
		if (handlesTags) follower.warnOfPattern(value);
		return;
	}
	// `find` takes a selector on an element, and a function on a list.
	const isInPage = usage.assignee === "href" || (callee.startsWith("find") && before === "(");
	const isTag = comparesTags || (text.startsWith("#") && !COLOUR.test(text) && !isInPage);
	if (isTag && follower.followWholeName(value)) return;
	const comparesOther = usage.isKey || TEST.test(callee) || /==|!=/.test(before);
	const isName = isTagName(text) && (isWithinTag(text, follower.from) || follower.fields.has(text));
	if (isName && handlesTags && !comparesOther) follower.warnAt(value, 0, "string");
	else follower.warnOfMention(value, "string", true);
}

function handlesTags({ text }: Passage): boolean {
	return /#|tag/i.test(text);
}

/** Follows a rename in a Dataview query or expression. With `isSource`, the code is only what would follow `FROM`. */
export function followDql(follower: Follower, code: Passage, isSource = false): void {
	const usages = usagesOf(dqlTokens(code.text), /^!?=$/);
	const hasTags = handlesTags(code);
	let inSource = isSource;
	usages.forEach((usage, index) => {
		const { kind, text, from, before } = usage;
		if (kind === "tag") follower.followName(code, from + 1, text.slice(1));
		else if (kind === "word" && before !== "." && CLAUSE.test(text)) inSource = /from/i.test(text);
		// A string is a folder in a source, and a column's title after AS.
		else if (inSource || before === "as") return;
		else if (kind === "word") followWord(follower, code, usage, DQL_NAME);
		else if (kind === "string") {
			// A lone = compares here, where in a script it assigns.
			const compared = before === "=" ? { ...usage, before: "==" } : usage;
			followString(follower, valueOf(code, usage, usages[index + 2]), compared, hasTags);
		}
	});
}

/**
 * Whether a string looks like a Dataview source, such as `#a and -"Folder"`. A lone tag is treated as an ordinary
 * string.
 */
function looksLikeSource(text: string): boolean {
	const tokens = text.includes("#") ? dqlTokens(text) : [];
	const fits = tokens.every(
		(token) => token.kind === "tag" || token.kind === "string" || /^(?:and|or|[-!&|()\0])$/i.test(token.text),
	);
	return fits && tokens.length > 1 && tokens.some(({ kind }) => kind === "tag");
}

/** Follows a rename in JavaScript or in a formula of Bases. The code is only read, and never run. */
export function followScript(follower: Follower, code: Passage): void {
	const usages = usagesOf(scriptTokens(code.text), /^[=!]==?$/);
	const hasTags = handlesTags(code);
	usages.forEach((usage, index) => {
		const { kind, text, from, callee, before } = usage;
		if (kind === "word") followWord(follower, code, usage, before.endsWith(".") ? SCRIPT_NAME : undefined);
		else if (kind === "regex" && hasTags) follower.warnOfPattern(code.slice(from, from + text.length));
		else if (kind === "string") {
			const value = valueOf(code, usage, usages[index + 2]);
			const isQuery = (TAKES_DQL.test(callee) && before === "(") || LOOKS_LIKE_DQL.test(value.text);
			// A later string may continue a quoted folder name, so it counts as a source only if it looks like one.
			const isSource =
				(TAKES_SOURCE.test(callee) && before === "(") ||
				(!TAKES_NO_TAG.test(callee) && !TAKES_PATTERN.test(callee) && looksLikeSource(value.text));
			if (isQuery || isSource) followDql(follower, value, !isQuery);
			else followString(follower, value, usage, hasTags);
		}
	});
}
