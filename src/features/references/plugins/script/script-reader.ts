import type {
	AnyNode,
	AssignmentExpression,
	BinaryExpression,
	Function as FunctionNode,
	Identifier,
	ObjectExpression,
} from "acorn";
import { addToList } from "../../../../base/values";
import { UNKNOWN } from "../../../../domain/references/reference";
import type { Passage } from "../../../../syntax/passage";
import {
	calculatedFrom,
	either,
	isSameMeaning,
	many,
	type Meaning,
	NOTHING,
	one,
	OTHER,
	UNCLEAR,
} from "../shared/meaning";
import type { FoundInVault } from "../shared/members";
import { addComparison, addOpenComparison, addPattern, handlesTags, type Test } from "../shared/strings";
import { callFunction } from "./arguments";
import { readCall } from "./calls";
import type { Flow } from "./flow";
import { assignMember, keyName, readDestructured, readMember } from "./members";
import { childrenOf } from "./parse";
import { quoteAt, type Reader, type ScriptOptions, spanOfNode, type Use } from "./reader";
import type { Variable } from "./scopes";
import { readString } from "./strings";
import { constantOf, isText, textOf } from "./text";

const PLAIN: Use = { kind: "plain" };

function isSameUse(a: Use, b: Use): boolean {
	return a.kind === "key" && b.kind === "key" ? isSameMeaning(a.holder, b.holder) : a.kind === b.kind;
}

/** Reads a script once, with what `flow` knows so far, and adds to that. The script is never run. */
export class ScriptReader implements Reader {
	readonly handlesTags: boolean;
	/** The strings that each variable is given, and what is done with the variable. */
	private readonly strings = new Map<Variable, Passage[]>();
	private readonly uses = new Map<Variable, Use[]>();
	private readonly functions: FunctionNode[] = [];

	constructor(
		readonly code: Passage,
		readonly found: FoundInVault,
		readonly flow: Flow,
		readonly options: ScriptOptions,
	) {
		this.handlesTags = handlesTags(code);
	}

	/** A string in a variable is read as if it stood where the variable is used, provided that all those uses are alike. */
	readProgram(program: AnyNode): void {
		this.read(program);
		for (const [variable, strings] of this.strings) {
			const [first = PLAIN, ...others] = this.uses.get(variable) ?? [];
			const use = others.every((other) => isSameUse(first, other)) ? first : PLAIN;
			for (const string of strings) readString(this, string, use);
		}
	}

	read(node: AnyNode, use: Use = PLAIN): Meaning {
		if (isText(node)) {
			const { passage, computed } = textOf(this.code, node);
			const parts = computed.map((part) => this.read(part));
			const meaning = readString(this, passage, use);
			return use.kind === "key" ? meaning : calculatedFrom(parts);
		}
		switch (node.type) {
			case "Identifier":
				return this.identifier(node, use);
			case "Literal":
				if (node.regex)
					addPattern(
						this.found,
						this.code.slice(node.start + 1, node.start + 1 + node.regex.pattern.length),
						this.handlesTags,
					);
				return node.raw === "null" ? NOTHING : OTHER;
			case "ThisExpression":
				return this.options.host === "dataview" ? { kind: "dataview" } : UNCLEAR;
			case "MemberExpression":
				return readMember(this, node, this.read(node.object));
			case "CallExpression":
			case "NewExpression":
				return readCall(this, node);
			case "ChainExpression":
				return this.read(node.expression, use);
			case "AwaitExpression":
			case "SpreadElement":
				return this.read(node.argument, use);
			case "ArrayExpression": {
				const itemUse = use.kind === "label" ? use : PLAIN;
				return many(
					node.elements.map((item) => (item ? this.read(item, itemUse) : NOTHING)).reduce(either, NOTHING),
				);
			}
			case "ObjectExpression":
				return this.object(node);
			case "ConditionalExpression":
				this.read(node.test);
				return either(this.read(node.consequent, use), this.read(node.alternate, use));
			case "LogicalExpression":
				return this.alternatives(this.read(node.left), node.operator, node.right);
			case "BinaryExpression":
				return this.binary(node);
			case "AssignmentExpression":
				return this.assignment(node);
			case "FunctionDeclaration":
			case "FunctionExpression":
			case "ArrowFunctionExpression":
				return this.function(node);
			default:
				this.statement(node);
				return node.type === "UnaryExpression" || node.type === "UpdateExpression" ? OTHER : UNCLEAR;
		}
	}

	assign(target: AnyNode, meaning: Meaning): void {
		if (target.type === "Identifier") {
			const variable = this.flow.variableOf(target);
			if (variable) this.flow.add(variable, meaning);
		} else if (target.type === "MemberExpression")
			assignMember(this, target, this.read(target.object), meaning);
		else if (target.type === "VariableDeclaration")
			for (const { id } of target.declarations) this.assign(id, meaning);
		else if (target.type === "RestElement") this.assign(target.argument, meaning);
		else if (target.type === "AssignmentPattern")
			this.assign(target.left, this.alternatives(meaning, "??", target.right));
		else if (target.type === "ArrayPattern") {
			for (const item of target.elements)
				if (item) this.assign(item, item.type === "RestElement" ? meaning : one(meaning));
		} else if (target.type === "ObjectPattern") {
			for (const property of target.properties) {
				if (property.type === "RestElement") this.assign(property, meaning);
				else this.assign(property.value, readDestructured(this, property, meaning));
			}
		}
	}

	bind(parameter: AnyNode, meaning: Meaning): void {
		if (parameter.type === "Identifier") this.assign(parameter, meaning);
		else this.flow.add(parameter, meaning);
	}

	pass(target: AnyNode, value: AnyNode): Meaning {
		const variable = target.type === "Identifier" && this.flow.variableOf(target);
		const text = variable && isText(value) && textOf(this.code, value);
		if (text) addToList(this.strings, variable, text.passage);
		const meaning = text ? calculatedFrom(text.computed.map((part) => this.read(part))) : this.read(value);
		this.assign(target, meaning);
		return meaning;
	}

	invoke(callback: AnyNode, args: readonly Meaning[]): Meaning {
		const valueAt = (at: number): Meaning => args[at] ?? UNCLEAR;
		// Giving the parameters their values first saves a reading for each link of a chain of calls.
		if (!("params" in callback)) return callFunction(this, this.read(callback), valueAt);
		callback.params.forEach((parameter, at) => this.bind(parameter, valueAt(at)));
		this.read(callback);
		return this.flow.get(callback);
	}

	compare(subject: Meaning, other: AnyNode, test: Test): void {
		for (const node of other.type === "ArrayExpression" ? other.elements : [other]) {
			if (!node) continue;
			const constant = constantOf(this.code, node, quoteAt(this, node));
			if (constant) addComparison(this.found, subject, constant, test);
			else if (!/^(?:null|undefined)$/.test(this.code.text.slice(node.start, node.end)))
				addOpenComparison(this.found, subject, this.read(node), {
					passage: this.code,
					span: spanOfNode(node),
				});
		}
	}

	private identifier(node: Identifier, use: Use): Meaning {
		const variable = this.flow.variableOf(node);
		if (variable) addToList(this.uses, variable, use);
		return this.flow.meaningOf(node);
	}

	private object(node: ObjectExpression): Meaning {
		const spreads = node.properties.some(({ type }) => type === "SpreadElement");
		const record = this.flow.recordAt(node, spreads ? UNCLEAR : undefined);
		for (const property of node.properties) {
			if (property.type === "SpreadElement") this.read(property);
			else {
				const key = keyName(property.key, property.computed);
				if (key === UNKNOWN || key.startsWith("#")) this.read(property.key);
				this.flow.addMember(
					record,
					key,
					this.read(property.value, key === "href" ? { kind: "page" } : PLAIN),
				);
			}
		}
		return record;
	}

	/** In `p.status ?? "open"` the constant takes the place of a value of that field. */
	private alternatives(left: Meaning, operator: string, right: AnyNode): Meaning {
		if (operator === "&&") return this.read(right);
		if (right.type === "ObjectExpression" && right.properties.length === 0) return left;
		if (left.kind !== "field" || !constantOf(this.code, right, "")) return either(left, this.read(right));
		this.compare(left, right, {});
		return left;
	}

	private binary({ operator, left, right }: BinaryExpression): Meaning {
		if (operator === "in") this.read(left, { kind: "key", holder: this.read(right) });
		else if (!/^(?:[=!]==?|[<>]=?)$/.test(operator))
			return calculatedFrom([this.read(left), this.read(right)]);
		else {
			const isSpelledOut = left.type === "Literal" || isText(left);
			this.compare(this.read(isSpelledOut ? right : left), isSpelledOut ? left : right, {
				ordered: /[<>]/.test(operator),
			});
		}
		return OTHER;
	}

	private assignment({ operator, left, right }: AssignmentExpression): Meaning {
		if (left.type !== "MemberExpression") {
			// An operator such as `+=` also uses the variable's value.
			if (operator !== "=") this.read(left);
			return this.pass(left, right);
		}
		const holder = this.read(left.object);
		if (holder.kind === "properties" || holder.kind === "field") {
			// A script that sets a property to a value must set the new one after a rename.
			this.compare(readMember(this, left, holder), right, {});
			return OTHER;
		}
		const meaning = this.read(
			right,
			keyName(left.property, left.computed) === "href" ? { kind: "page" } : PLAIN,
		);
		assignMember(this, left, holder, meaning);
		return meaning;
	}

	private function(node: FunctionNode & AnyNode): Meaning {
		const meaning: Meaning = { kind: "function", id: node };
		if (node.id) this.assign(node.id, meaning);
		for (const parameter of node.params) this.assign(parameter, this.flow.get(parameter));
		this.functions.push(node);
		if (node.expression) this.flow.add(node, this.read(node.body));
		else this.read(node.body);
		this.functions.pop();
		return meaning;
	}

	private statement(node: AnyNode): void {
		if (node.type === "VariableDeclarator") {
			if (node.init) this.pass(node.id, node.init);
		} else if (node.type === "ReturnStatement") {
			const meaning = node.argument ? this.read(node.argument) : NOTHING;
			this.flow.add(this.functions.at(-1) ?? node, meaning);
		} else if (node.type === "ForOfStatement" || node.type === "ForInStatement") {
			const items = this.read(node.right);
			this.assign(node.left, node.type === "ForOfStatement" ? one(items) : UNCLEAR);
			this.read(node.body);
		} else if (node.type === "SwitchStatement") {
			const subject = this.read(node.discriminant);
			for (const { test, consequent } of node.cases) {
				if (test) this.compare(subject, test, {});
				for (const statement of consequent) this.read(statement);
			}
		} else for (const child of childrenOf(node)) this.read(child);
	}
}
