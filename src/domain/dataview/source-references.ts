import type { Span } from "../../base/text";
import type { Passage } from "../../syntax/passage";
import type { QuerySource } from "../dataview-source";
import { branchOf, type Condition, negate } from "../references/conditions";
import { linkReference, linkTest, pathReference } from "../references/path-references";
import { asIs, UNKNOWN } from "../references/reference";
import type { Found } from "../references/source";
import { stringValue } from "./spelling";

/** Adds the note that a link leads to. `inside` is the text between the link's brackets. */
export function addLinkTarget(code: Passage, inside: Span, found: Found): void {
	const link = linkReference(code.slice(inside.from, inside.to));
	if (link && !link.name.includes(UNKNOWN)) found.add(link);
}

/** Adds the tags, folders and notes of a source that was parsed from `code`. */
export function addSourceReferences(
	code: Passage,
	source: QuerySource,
	found: Found,
	condition: Condition = { query: {} },
): void {
	if (source.kind === "not") addSourceReferences(code, source.source, found, negate(condition));
	else if (source.kind === "chain") {
		// A chain is read from left to right, so its last operator is the outermost.
		const operands: [QuerySource, Condition][] = [];
		let left = condition;
		for (const { operator, source: right } of [...source.rest].reverse()) {
			operands.unshift([right, branchOf(left, operator === "or")]);
			left = branchOf(left, operator === "or");
		}
		operands.unshift([source.first, left]);
		for (const [operand, own] of operands) addSourceReferences(code, operand, found, own);
	} else if (source.kind === "tag") {
		const { name, nameSpan: span } = source;
		found.add({ kind: "tag", name, passage: code, span, rewrite: asIs, ...condition });
	} else if (source.kind === "incoming" || source.kind === "outgoing") {
		addLinkTarget(code, source.nameSpan, found);
		if (source.kind === "incoming")
			found.add(linkTest({ passage: code, span: source.nameSpan }, `[[${source.name}]]`));
	} else if (source.kind === "path" && !source.name.includes(UNKNOWN)) {
		const path = pathReference(stringValue(code, source.nameSpan));
		if (path) found.add(path);
	}
}
