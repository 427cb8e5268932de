import type { Span } from "../../../../base/text";
import type { FieldName, Replacement } from "../../../../domain/references/reference";
import type { Found } from "../../../../domain/references/source";
import type { Passage } from "../../../../syntax/passage";
import { many, type Meaning, type Member, NOTHING, OTHER, PAGE, TAGS, UNCLEAR } from "./meaning";

/** A query reads on through a link into the linked note. To a script a link is an object of its own. */
export type Language = "query" | "script";

/** Without `hasEmojiDate`, any task is taken to have emoji dates. */
export interface FoundInVault extends Found {
	hasEmojiDate?(key: string): boolean;
}

const LINK: Meaning = { kind: "link" };
const FILE: Meaning = { kind: "file" };
const ITEMS: Meaning = { kind: "item", many: true };

function table(...rows: [keys: string, meaning: Meaning][]): ReadonlyMap<string, Meaning> {
	return new Map(rows.flatMap(([keys, meaning]) => keys.split(" ").map((key) => [key, meaning] as const)));
}

const FILE_MEMBERS = table(
	["link", LINK],
	["inlinks outlinks", many(LINK)],
	["lists", ITEMS],
	["tasks", { kind: "item", isTask: true, many: true }],
	["tags etags", TAGS],
	["frontmatter", { kind: "properties" }],
);
/** A list item that is not a task can have fields of these names. */
const ONLY_OF_TASKS = ["status", "checked", "completed", "fullyCompleted"];
const ITEM_MEMBERS = table(
	[`${ONLY_OF_TASKS.join(" ")} task real annotated symbol`, OTHER],
	["path line lineCount position list parent blockId", OTHER],
	["text visual", { kind: "text" }],
	["link section header", LINK],
	["outlinks", many(LINK)],
	["children subtasks", ITEMS],
	["tags", TAGS],
);
const FILE_SOURCES = new Map([
	["day", ["date", "day"]],
	["aliases", ["aliases", "alias"]],
	["tags", ["tags", "tag"]],
	["etags", ["tags", "tag"]],
]);
/** The dates that an item can have as an emoji, each with the other keys that Dataview takes it from. */
const ITEM_DATES = new Map([
	["created", ["ctime", "cday"]],
	["due", ["duetime", "dueday"]],
	["completion", ["completed", "comptime", "compday"]],
	["start", []],
	["scheduled", []],
]);

function fieldMember(field: FieldName, holder: Meaning, isTaken?: Member["isTaken"]): Member {
	return { field, meaning: { kind: "field", name: field, many: holder.many }, isTaken };
}

function recordMember(holder: Meaning & { kind: "record" }, key: string, language: Language): Member {
	const { members, rest } = holder;
	const own = members.get(key);
	const member = own ?? (rest ? memberOf(rest, key, language) : { meaning: UNCLEAR });
	return {
		...member,
		meaning: holder.many ? many(member.meaning) : member.meaning,
		isTaken: (name, rewriting) =>
			(name !== key && members.has(name)) ||
			// Another spelling of this field is bound here, and the rename would give both the same name.
			[...members].some(([bound, { field }]) => !own && field && rewriting.newNameOf(bound) === name) ||
			!!member.isTaken?.(name, rewriting),
	};
}

/** What `holder[key]` is. */
export function memberOf(holder: Meaning, key: string, language: Language): Member {
	const throughLinks = language === "query";
	const inEach = (meaning: Meaning): Meaning => (holder.many ? many(meaning) : meaning);
	switch (holder.kind) {
		case "link":
			return throughLinks ? memberOf(inEach(PAGE), key, language) : { meaning: OTHER };
		case "page":
			if (key === "file") return { meaning: inEach(FILE) };
			return fieldMember(
				{ keys: [key], match: "normalized", throughLinks },
				holder,
				(name) => name === "file",
			);
		case "file":
			if (holder.via && (key === "name" || key === "path"))
				return { meaning: inEach({ kind: "field", name: holder.via, form: "changed" }) };
			return { meaning: inEach(FILE_MEMBERS.get(key) ?? OTHER), derivedFrom: FILE_SOURCES.get(key) };
		case "properties":
			return fieldMember({ keys: [key], match: "exact" }, holder);
		case "item": {
			if (!holder.isTask && ONLY_OF_TASKS.includes(key)) return { meaning: UNCLEAR, isUnclear: true };
			const builtIn = key === "file" ? FILE : ITEM_MEMBERS.get(key);
			if (builtIn) return { meaning: inEach(builtIn) };
			const field: FieldName = { keys: [key], match: holder.inherits ? "normalized" : "exact", throughLinks };
			const member = fieldMember(field, holder, (name) => name === "file" || ITEM_MEMBERS.has(name));
			return { ...member, ofItems: true, derivedFrom: ITEM_DATES.get(key) };
		}
		case "field":
			if (holder.form) return { meaning: OTHER };
			if (key === "file" && holder.name.throughLinks)
				return { meaning: inEach({ kind: "file", via: holder.name }) };
			return fieldMember({ ...holder.name, keys: [...holder.name.keys, key] }, holder);
		case "record":
			return recordMember(holder, key, language);
		case "unknown":
			return key === "file" ? { meaning: FILE } : { meaning: UNCLEAR, isUnclear: true };
		case "nothing":
			return { meaning: NOTHING, isUnclear: true };
		default:
			return { meaning: OTHER };
	}
}

/** Whether the keys of this value are the names of fields. */
export function hasFields(holder: Meaning): boolean {
	if (holder.kind === "record") return !!holder.rest && hasFields(holder.rest);
	return holder.kind === "page" || holder.kind === "item" || holder.kind === "properties";
}

/** Adds the references of a key that is written at `span`. `write` puts a new name there. */
export function addMember(
	found: FoundInVault,
	member: Member,
	passage: Passage,
	span: Span,
	write: (name: string) => Replacement,
): void {
	const { field, isTaken, ofItems, derivedFrom = [], isUnclear } = member;
	if (isUnclear)
		found.add({ kind: "possible", reason: "member", passage, span, of: ["field"], match: "whole" });
	for (const name of derivedFrom) {
		const source = passage.inner(name, () => span);
		found.add({ kind: "possible", reason: "derived-field", passage: source, of: ["field"], match: "whole" });
	}
	if (!field) return;
	const [key = ""] = field.keys;
	// An emoji date has no key to rename, so the old name is still the only one that finds it.
	const mayBeEmoji = (): boolean => !!ofItems && ITEM_DATES.has(key) && (found.hasEmojiDate?.(key) ?? true);
	found.add({
		kind: "field",
		name: field,
		passage,
		span,
		rewrite: (name, rewriting) => (isTaken?.(name, rewriting) || mayBeEmoji() ? undefined : write(name)),
	});
}
