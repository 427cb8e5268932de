import type { AnyNode, AssignmentProperty, Identifier, MemberExpression } from "acorn";
import { asIs, type Replacement, UNKNOWN } from "../../../../domain/references/reference";
import type { Passage } from "../../../../syntax/passage";
import {
	either,
	many,
	type Meaning,
	type Member,
	NOTHING,
	one,
	OTHER,
	TAGS,
	UNCLEAR,
} from "../shared/meaning";
import { addMember, hasFields, memberOf } from "../shared/members";
import { addOpenTest, addString } from "../shared/strings";
import { quoteAt, type Reader, spanOfNode } from "./reader";
import { isText, stringLiteral } from "./text";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** The members of Dataview's lists. Any other key is read from each item. */
const LIST_MEMBERS = new Set(
	"length values settings where filter map flatMap mutate limit slice concat indexOf find findIndex includes join sort sortInPlace groupBy groupIn distinct every some none first last to into lwrap expand forEach array sum avg min max toString".split(
		" ",
	),
);
const DATAVIEW_MEMBERS =
	/^(?:app|container|component|currentFilePath|settings|luxon|value|func|io|widget|index)$/;

const isUntraced = ({ kind }: Meaning): boolean => kind === "unknown" || kind === "nothing";

/** The members that are known by their name alone, on objects of Obsidian and of other plugins. */
function wellKnown(holder: Meaning, key: string): Meaning | undefined {
	if (holder.kind === "dataview")
		return key === "api" ? holder : DATAVIEW_MEMBERS.test(key) ? OTHER : UNCLEAR;
	if (holder.kind !== "other" && !isUntraced(holder)) return undefined;
	if (key === "frontmatter") return { kind: "properties" };
	if (key === "dataview") return { kind: "dataview" };
	// The functions in `tp.user` are the user's own, and may return pages.
	if (key === "user") return UNCLEAR;
	// The keys of Meta Bind's `context.bound` are names that the block itself has chosen.
	if (key === "bound") return { kind: "record", members: new Map() };
	return /^e?tags?$/.test(key) ? TAGS : undefined;
}

/** What `holder[key]` is in a script. */
export function scriptMember({ flow }: Reader, holder: Meaning, key: string): Member {
	const isList = !!holder.many;
	if (key === "length" && (isList || isUntraced(holder) || holder.kind === "field"))
		return { meaning: OTHER };
	if (key === "values" && (isList || isUntraced(holder))) return { meaning: holder };
	if (isList && LIST_MEMBERS.has(key)) return { meaning: OTHER };
	const known = wellKnown(holder, key);
	if (known) return { meaning: known, isUnclear: isUntraced(holder) };
	if (holder.kind === "record" && !holder.rest) {
		const { members } = holder;
		const meaning = either(members.get(key)?.meaning ?? NOTHING, members.get(UNKNOWN)?.meaning ?? NOTHING);
		return { meaning: holder.many ? many(meaning) : meaning };
	}
	const member = memberOf(holder, key, "script");
	if (!member.field) return member;
	const assigned = holder.kind === "page" || holder.kind === "item" ? flow.assigned.members : undefined;
	const own = assigned?.get(key)?.meaning;
	if (own)
		return { meaning: /^(?:other|field|nothing)$/.test(own.kind) ? member.meaning : own, isUnclear: true };
	const isTaken: Member["isTaken"] = (name, rewriting) =>
		!!assigned?.has(name) || (isList && LIST_MEMBERS.has(name)) || !!member.isTaken?.(name, rewriting);
	return { ...member, isTaken };
}

function readName(
	reader: Reader,
	holder: Meaning,
	name: Identifier,
	write: (name: string) => Replacement,
): Meaning {
	const member = scriptMember(reader, holder, name.name);
	addMember(reader.found, member, reader.code, spanOfNode(name), write);
	return member.meaning;
}

/** Reads a string that is a key of `holder`. */
export function readKey(reader: Reader, holder: Meaning, key: Passage, anyCase = false): Meaning {
	let member = scriptMember(reader, holder, key.text);
	if (anyCase && member.field) {
		const field = { ...member.field, match: "any-case" } as const;
		member = { field, meaning: { kind: "field", name: field } };
	}
	// An object that is no page, such as a table of colours or counts, may have tags as its keys.
	if (!member.field && key.text.startsWith("#")) addString(reader.found, key, { mayName: ["field"] });
	else addMember(reader.found, member, key, { from: 0, to: key.text.length }, asIs);
	return member.meaning;
}

function readComputed(reader: Reader, holder: Meaning, key: AnyNode): Meaning {
	if (isText(key)) return reader.read(key, { kind: "key", holder });
	const isKeyed = hasFields(holder) && !holder.many;
	const index = reader.read(key, isKeyed ? { kind: "key", holder } : undefined);
	const place = { passage: reader.code, span: spanOfNode(key) };
	if (isKeyed && index.kind === "field")
		reader.found.add({ kind: "possible", reason: "computed-field", ...place, of: ["field"], match: "any" });
	else addOpenTest(reader.found, index, place);
	if (holder.many || holder.kind !== "record")
		return isKeyed && key.type !== "Literal" ? UNCLEAR : one(holder);
	return [...holder.members.values()].map(({ meaning }) => meaning).reduce(either, holder.rest ?? NOTHING);
}

/** Reads `holder.key` or `holder[key]`, where `holder` is the meaning of the node's object. */
export function readMember(reader: Reader, node: MemberExpression, holder: Meaning): Meaning {
	const { property } = node;
	if (node.computed) return readComputed(reader, holder, property);
	if (property.type !== "Identifier") return UNCLEAR;
	return readName(reader, holder, property, (name) => {
		if (IDENTIFIER.test(name)) return name;
		const insert = `[${stringLiteral(name, quoteAt(reader, node))}]`;
		if (node.optional) return insert;
		const dot = /\.\s*$/.exec(reader.code.text.slice(node.object.end, property.start));
		return dot ? [{ from: node.object.end + dot.index, to: property.end, insert }] : undefined;
	});
}

/** Reads the key of a destructured member. The variable keeps its name. */
export function readDestructured(reader: Reader, property: AssignmentProperty, holder: Meaning): Meaning {
	const { key } = property;
	if (property.computed || key.type !== "Identifier") return readComputed(reader, holder, key);
	return readName(reader, holder, key, (name) => {
		const written = IDENTIFIER.test(name) ? name : stringLiteral(name, quoteAt(reader, key));
		return property.shorthand ? `${written}: ${key.name}` : written;
	});
}

/** The key of a member or of a property, if it is spelled out. Otherwise `UNKNOWN`. */
export function keyName(key: AnyNode, isComputed: boolean): string {
	if (key.type === "Identifier" && !isComputed) return key.name;
	return key.type === "Literal" && typeof key.value === "string" ? key.value : UNKNOWN;
}

/** Reads the left side of `holder.key = value`. */
export function assignMember(
	reader: Reader,
	node: MemberExpression,
	holder: Meaning,
	meaning: Meaning,
): void {
	const key = keyName(node.property, node.computed);
	if (holder.many && key === UNKNOWN) reader.assign(node.object, many(meaning));
	else if (holder.kind === "record") reader.flow.addMember(holder, key, meaning);
	else if (holder.kind === "page" || holder.kind === "item")
		reader.flow.addMember(reader.flow.assigned, key, meaning);
	readMember(reader, node, holder);
}
