import type { Passage } from "../../syntax/passage";
import { branchOf, type Condition, negate } from "../references/conditions";
import type { Place, Reference, Replacement } from "../references/reference";
import { constantValue, Literals, type Test } from "./comparisons";
import {
	asList,
	bind,
	computedFrom,
	fieldName,
	fieldsIn,
	fileField,
	itemOf,
	type Meaning,
	oneOf,
	resultOf,
	UNRELATED,
} from "./meaning";
import { isPlainName, memberAccess, propertyAccess, quoted, ROOT_NAMES, variablesBoundBy } from "./names";
import { childrenOf, type Expression, type ExpressionOf } from "./tree";

/** What surrounds an expression. */
export interface Surroundings extends Condition {
	/** What each formula of the base gives, so that `formula.x == "a"` can be a test of a field. */
	formulas?: ReadonlyMap<string, Meaning>;
	variables?: ReadonlyMap<string, Meaning>;
}

type Variables = ReadonlyMap<string, Meaning>;

const ROOTS = new Map<string, Meaning>([
	["note", { kind: "properties" }],
	["file", { kind: "file" }],
	["formula", { kind: "formulas" }],
	["this", { kind: "this" }],
]);
const TESTS = new Map<string, Test>([
	...["==", "!="].map((name): [string, Test] => [name, "equal"]),
	...["<", "<=", ">", ">="].map((name): [string, Test] => [name, "order"]),
	...["contains", "containsAny", "containsAll", "containsNone"].map((name): [string, Test] => [
		name,
		"contains",
	]),
	...["startsWith", "endsWith"].map((name): [string, Test] => [name, "part"]),
]);
/** Before Obsidian 1.9.2 these were global functions that took their receiver as the first argument. */
const ONCE_GLOBAL = /^(?:contains(?:Any|All|None)?|(?:starts|ends)With|taggedWith|inFolder|linksTo)$/;
const DATE_PART = /^(?:year|month|week|day|hour|minute|second|millisecond)s?$/;

/** What takes the place of a member's name, or of the string in its brackets. */
function renamedMember(
	code: Passage,
	node: ExpressionOf<"member" | "index">,
	object: Meaning,
	name: string,
): Replacement {
	const needsNote = object.kind === "this" && ROOT_NAMES.has(name);
	if (!needsNote && (node.kind === "index" || isPlainName(name))) return name;
	const [mark, key] = node.kind === "member" ? [".", node.name] : ["[", node.index];
	const insert = needsNote ? `.note[${quoted(name)}]` : memberAccess(name);
	return [{ passage: code, from: code.text.lastIndexOf(mark, key.from), to: node.to, insert }];
}

/** Goes through one expression, from the inside out, and works out what each part means. */
class Reader {
	private readonly literals: Literals;
	private readonly seen: Expression[] = [];

	constructor(
		private readonly code: Passage,
		private readonly add: (reference: Reference) => void,
		private readonly formulas: Variables | undefined,
	) {
		this.literals = new Literals(code, add);
	}

	whole(root: Expression, { variables = new Map(), query, negated }: Surroundings): Meaning {
		const meaning = this.read(root, variables, { query, negated });
		this.literals.explainRest(this.seen);
		return meaning;
	}

	private read(node: Expression, variables: Variables, condition: Condition = {}): Meaning {
		const inner = (child: Expression): Meaning => this.read(child, variables);
		switch (node.kind) {
			case "literal":
			case "regex":
				this.seen.push(node);
				return { kind: "constant", nodes: node.kind === "literal" && node.value === null ? [] : [node] };
			case "identifier":
				return (
					variables.get(node.name) ??
					ROOTS.get(node.name) ??
					this.field([node.name], { passage: this.code, span: node }, (name) =>
						propertyAccess(name, [...variables.keys()]),
					)
				);
			case "member":
			case "index":
				return this.access(node, variables);
			case "call":
				return this.call(node, variables, condition);
			case "list":
				return asList(oneOf(node.items.map(inner)));
			case "object":
				return computedFrom(childrenOf(node).map(inner));
			case "unary":
				if (constantValue(node) !== undefined) return { kind: "constant", nodes: [node] };
				if (node.operator !== "!") return computedFrom([inner(node.operand)]);
				this.read(node.operand, variables, negate(condition));
				return UNRELATED;
			case "binary":
				return this.binary(node, variables, condition);
		}
	}

	private field(keys: readonly string[], place: Place, rewrite: (name: string) => Replacement): Meaning {
		this.add({ kind: "field", name: fieldName(keys), ...place, rewrite });
		return { kind: "field", keys };
	}

	private binary(node: ExpressionOf<"binary">, variables: Variables, condition: Condition): Meaning {
		const { operator } = node;
		if (operator === "&&" || operator === "||") {
			for (const side of childrenOf(node)) this.read(side, variables, branchOf(condition, operator === "||"));
			return UNRELATED;
		}
		const [left, right] = [this.read(node.left, variables), this.read(node.right, variables)];
		const test = TESTS.get(operator);
		if (!test) {
			const start = left.kind === "computed" ? left.start : node.left;
			return { ...computedFrom([left, right]), start: operator === "+" ? start : undefined };
		}
		const own = operator === "!=" ? negate(condition) : condition;
		this.literals.compare(left, right, test, node, own);
		this.literals.compare(right, left, test, node, own);
		return UNRELATED;
	}

	/** Reads `object.name` and `object[index]`. */
	private access(node: ExpressionOf<"member" | "index">, variables: Variables): Meaning {
		const { code, literals } = this;
		const object = this.read(node.object, variables);
		const index = node.kind === "index" ? this.read(node.index, variables) : UNRELATED;
		const passage =
			node.kind === "index" ? literals.string(node.index) : code.slice(node.name.from, node.name.to);
		const isNote = object.kind === "properties" || object.kind === "this";
		if (!passage) {
			if (!isNote) return itemOf(object);
			literals.propertyNames(index, node);
			return computedFrom([]);
		}
		literals.take(index);
		const name = passage.text;
		const root = object.kind === "this" ? ROOTS.get(name) : undefined;
		if (root) return root;
		if (object.kind === "formulas") return this.formulas?.get(name) ?? computedFrom([]);
		const mayBeField = (): void =>
			this.add({ kind: "possible", reason: "member", passage, of: ["field"], match: "whole" });
		if (isNote || object.kind === "field") {
			const parents = object.kind === "field" ? object.keys : [];
			// In older bases, `property.x` is what `note.x` is now.
			const isOldForm = parents.join() === "property";
			if (isOldForm) mayBeField();
			const field = this.field([...parents, name], { passage }, (newName) =>
				renamedMember(code, node, object, newName),
			);
			return isOldForm && name === "tags" ? { kind: "field", keys: [name] } : field;
		}
		if (name === "length") return UNRELATED;
		// A value that is not followed may be a file, or an object that holds a note's properties.
		const known = object.kind === "file" || name === "properties" ? fileField(name) : undefined;
		const isOtherFile = object.kind === "file" && node.object.kind === "call";
		if (!known && (isOtherFile || (object.kind === "computed" && !DATE_PART.test(name)))) mayBeField();
		return known ?? computedFrom([object]);
	}

	private call(node: ExpressionOf<"call">, variables: Variables, condition: Condition): Meaning {
		const { literals } = this;
		const name = node.name.text;
		const isOldForm = !node.receiver && ONCE_GLOBAL.test(name);
		const receiverNode = isOldForm ? node.args[0] : node.receiver;
		const receiver = receiverNode && this.read(receiverNode, variables);
		const args = node.args.slice(isOldForm ? 1 : 0).map((arg, position) => {
			const bound = variablesBoundBy(node, position);
			const own = name === "not" ? negate(condition) : {};
			return this.read(arg, bound.length > 0 && receiver ? bind(variables, bound, receiver) : variables, own);
		});
		const [first = UNRELATED] = args;
		if (!receiver) {
			if (name === "if") return oneOf(args.slice(1));
			if (name === "list") return asList(oneOf(args));
			if (name !== "link" && name !== "file" && constantValue(node) === undefined)
				return resultOf(name, UNRELATED, args);
			if (name !== "date") literals.links(first);
			if (constantValue(node) !== undefined) return { kind: "constant", nodes: [node] };
			return name === "file" || first.kind === "file" || first.kind === "this"
				? { kind: "file" }
				: computedFrom([first]);
		}

		// Of several arguments, any one is enough, except for `containsAll`.
		const whole = name === "containsNone" ? negate(condition) : condition;
		const each = (): Condition => branchOf(whole, name !== "containsAll", args.length);
		const test = TESTS.get(name);
		if (test) {
			// In `["a", "b"].contains(x)` the constants are on the left. Several arguments would share them.
			const reverse = test === "contains" && !literals.string(receiverNode) ? "equal" : "order";
			const items = args.length > 1 ? itemOf(receiver) : receiver;
			const count = receiver.kind === "constant" ? receiver.nodes.length : 1;
			for (const arg of args) {
				literals.compare(receiver, arg, test, node, each());
				literals.compare(arg, items, reverse, node, branchOf(whole, true, count));
			}
		} else if (name === "hasTag" || name === "taggedWith")
			for (const arg of args) literals.tags(arg, node, each());
		else if (name === "hasProperty") literals.propertyNames(first, node);
		else if (name === "inFolder") literals.paths("folder", first, "equal");
		else if (name === "hasLink" || name === "linksTo") {
			literals.links(first);
			literals.linkTests(first);
		} else if (name === "matches") {
			for (const keys of fieldsIn(first))
				literals.possible(node, "regex", "value", { field: fieldName(keys) });
		} else return resultOf(name, receiver, args);
		return UNRELATED;
	}
}

/** Adds the references in an expression, whose tree was parsed from `code`. Returns what its value means. */
export function findInExpression(
	code: Passage,
	root: Expression,
	add: (reference: Reference) => void,
	surroundings: Surroundings = {},
): Meaning {
	const meaning = new Reader(code, add, surroundings.formulas).whole(root, surroundings);
	// The nodes of this expression mean nothing in another one.
	return meaning.kind === "constant" || meaning.kind === "computed" ? computedFrom([meaning]) : meaning;
}
