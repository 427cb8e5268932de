import type { Doubt } from "../../base/outcomes/references";
import type { Span } from "../../base/text";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { Passage } from "../../syntax/passage";
import type { Condition } from "../references/conditions";
import { linkReference, linkTest, pathReference } from "../references/path-references";
import {
	asIs,
	type FieldName,
	type Literal,
	type PossibleReference,
	type Reference,
	type ReferenceKind,
	type TagReference,
	UNKNOWN,
	type ValueReference,
} from "../references/reference";
import { wholeTag } from "../references/source";
import { fieldName, fieldsIn, holdsTags, type Meaning } from "./meaning";
import { quoted } from "./names";
import type { Expression } from "./tree";

/** How two values are compared. `part` never asks for the whole value, and `order` is `<` and the like. */
export type Test = "equal" | "contains" | "part" | "order";

const COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const DATE = /^\d{4}-\d\d-\d\d/;

/** Finds the references in the literals of one expression, from what they are compared with or passed to. */
export class Literals {
	/** The literals whose purpose is known. */
	private readonly explained = new Set<Expression>();

	constructor(
		private readonly code: Passage,
		private readonly add: (reference: Reference) => void,
	) {}

	/** The value of a string literal. */
	string(node: Expression | undefined): Passage | undefined {
		return node?.kind === "literal" && typeof node.value === "string" ? this.code.string(node) : undefined;
	}

	/** The strings among the constants of a value, which then count as explained. */
	take(meaning: Meaning): Passage[] {
		const nodes = meaning.kind === "constant" ? meaning.nodes : [];
		for (const node of nodes) this.explained.add(node);
		return nodes.flatMap((node) => this.string(node) ?? []);
	}

	possible(span: Span, reason: Doubt, of: ReferenceKind, more: Partial<PossibleReference> = {}): void {
		this.add({ kind: "possible", reason, of: [of], match: "any", passage: this.code, span, ...more });
	}

	/** `subject` is compared with `other` by the expression at `span`. */
	compare(subject: Meaning, other: Meaning, test: Test, span: Span, condition: Condition): void {
		// A comparison with null asks only whether there is a value.
		if (other.kind === "constant" && other.nodes.length === 0) return;
		if (holdsTags(subject)) {
			const isPartial = test === "part" || (subject.kind === "tags" && !!subject.isText);
			const isLower = subject.kind === "tags" && !!subject.isLower;
			const rewrite = (name: string): string => (isLower ? name.toLowerCase() : name);
			this.tags(other, span, { ...condition, partial: isPartial, rewrite });
		}
		if (subject.kind === "file") this.linkTests(other);
		if (subject.kind === "property-names") this.propertyNames(other, span);
		else if (subject.kind === "path" || subject.kind === "folder") this.paths(subject.kind, other, test);
		else if (
			subject.kind === "field" &&
			other.kind === "constant" &&
			(test === "equal" || test === "contains")
		) {
			const anyCase = test === "contains";
			const how = { ...condition, partial: anyCase && !subject.isList, anyCase };
			for (const node of other.nodes)
				this.value(fieldName(subject.keys), node, { ...how, rewrite: this.rewriterOf(node) });
		} else if (/^(?:constant|computed|field|file|this)$/.test(other.kind)) {
			// A field that is compared with itself, as in `status == this.status`, changes on both sides.
			const same = subject.kind === "field" && other.kind === "field" && other.keys.join(".");
			const reason = test === "part" ? "partial-value" : "comparison";
			for (const keys of fieldsIn(subject))
				if (keys.join(".") !== same) this.possible(span, reason, "value", { field: fieldName(keys) });
		}
		if (subject.kind === "constant" || subject.kind === "computed") return;
		// Text that is compared with something other than tags does not change with them, even if it looks like one.
		for (const text of this.take(other))
			if (!holdsTags(subject))
				this.add({ kind: "possible", reason: "string", passage: text, of: ["tag"], match: "hashed" });
	}

	tags(given: Meaning, span: Span, how: Partial<TagReference>): void {
		const start = given.kind === "computed" ? given.start : undefined;
		const known = this.string(start);
		if (start && known && /[^#]/.test(known.text)) {
			this.explained.add(start);
			const reference = wholeTag(known.inner(known.text + UNKNOWN, (same) => same));
			if (reference) return this.add(reference);
		}
		if (given.kind !== "constant" && !holdsTags(given)) return this.possible(span, "computed-tag", "tag");
		for (const passage of this.take(given)) {
			const reference = wholeTag(passage, how);
			this.add(reference ?? { kind: "possible", reason: "string", passage, of: ["tag"], match: "word" });
		}
	}

	/** Names of properties, as `file.hasProperty` takes them. */
	propertyNames(given: Meaning, span: Span): void {
		if (given.kind === "constant") {
			for (const passage of this.take(given))
				this.add({ kind: "field", name: fieldName([passage.text]), passage, rewrite: asIs });
		} else if (given.kind !== "property-names") this.possible(span, "computed-field", "field");
	}

	paths(subject: "path" | "folder", given: Meaning, test: Test): void {
		for (const passage of this.take(given)) {
			const reference = pathReference(passage, subject === "folder" ? "folder" : "note");
			if (test !== "equal")
				this.add({ kind: "possible", reason: "string", passage, of: ["path"], match: "word" });
			else if (reference) this.add(reference);
		}
	}

	/** The targets of links, as `link` and `file` take them. */
	links(given: Meaning): void {
		for (const passage of this.take(given)) {
			const reference = linkReference(passage);
			if (reference) this.add(reference);
		}
	}

	/** The notes that a file's links are searched for. */
	linkTests(given: Meaning): void {
		for (const node of given.kind === "constant" ? given.nodes : []) {
			const value = constantValue(node);
			if (typeof value === "string")
				this.add(linkTest({ passage: this.code, span: node }, `[[${linkTarget(value) ?? value}]]`));
		}
	}

	/** Lists or follows the tags in strings and patterns whose purpose is not known. Call it last. */
	explainRest(literals: readonly Expression[]): void {
		const handlesTags = /#|tag/i.test(this.code.text);
		for (const node of literals.filter((each) => !this.explained.has(each))) {
			if (node.kind === "regex" && handlesTags) {
				const passage = this.code.slice(node.from + 1, node.from + 1 + node.pattern.length);
				this.add({ kind: "possible", reason: "regex", passage, of: ["tag"], match: "pattern" });
			}
			const passage = this.string(node);
			if (!passage) continue;
			const tag = wholeTag(passage, { guessed: {} });
			if (tag && passage.text.startsWith("#") && !COLOUR.test(passage.text)) this.add(tag);
			else {
				const match = tag && handlesTags ? "word" : "hashed";
				this.add({ kind: "possible", reason: "string", passage, of: ["tag"], match });
			}
		}
	}

	private value(field: FieldName, node: Expression, how: Partial<ValueReference>): void {
		const name = constantValue(node);
		if (name === undefined || name === "") return;
		const isLink = node.kind === "call" && node.name.text === "link";
		const partial = how.partial && !isLink && typeof name === "string";
		this.add({ kind: "value", field, name, passage: this.code, span: node, ...how, partial });
	}

	/** Writes a new value in the form of the old one, as far as that can hold it. */
	private rewriterOf(node: Expression): (value: Literal) => string | undefined {
		const literal = node.kind === "call" ? (node.args[0] ?? node) : node;
		const quote = this.code.text[literal.from] === "'" ? "'" : '"';
		const withArgument = (text: string): string =>
			this.code.text.slice(node.from, literal.from) +
			quoted(text, quote) +
			this.code.text.slice(literal.to, node.to);
		return (value) => {
			if (typeof value !== "string") return String(value);
			const target = linkTarget(value)?.replace(/\|.*/, "");
			const callee = node.kind === "call" ? node.name.text : undefined;
			if (callee === "date") return DATE.test(value) ? withArgument(value) : undefined;
			if (target === undefined || (!callee && linkTarget(constantValue(node)) !== undefined))
				return quoted(value, quote);
			return callee ? withArgument(target) : `link(${quoted(target, quote)})`;
		};
	}
}

/** The value that a literal, a negative number, `link("…")` or `date("…")` stands for in a note. */
export function constantValue(node: Expression): Literal | undefined {
	if (node.kind === "literal") return node.value ?? undefined;
	const inner = node.kind === "unary" ? node.operand : node.kind === "call" ? node.args[0] : undefined;
	const value = inner?.kind === "literal" ? inner.value : undefined;
	if (node.kind === "unary") return node.operator === "-" && typeof value === "number" ? -value : undefined;
	if (node.kind !== "call" || node.receiver || typeof value !== "string") return undefined;
	if (node.name.text === "link") return `[[${linkTarget(value) ?? value}]]`;
	return node.name.text === "date" ? value : undefined;
}
