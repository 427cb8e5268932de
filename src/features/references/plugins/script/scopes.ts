import type { AnyNode, Identifier, Pattern, Program } from "acorn";
import { childrenOf } from "./parse";

export interface Variable {
	name: string;
	/** The script neither declares it nor assigns to it. */
	isGlobal: boolean;
	/** The keys that the script reads from its member `file`, such as `link` for `p.file.link`. */
	fileKeys: Set<string>;
}

interface Scope {
	variables: Map<string, Variable>;
	outer?: Scope | undefined;
	isFunction: boolean;
}

const FUNCTION = /Function(?:Declaration|Expression)$/;
const BLOCK = /^(?:BlockStatement|For\w*Statement|SwitchStatement|CatchClause)$/;

function namesIn(pattern: Pattern | null | undefined): string[] {
	switch (pattern?.type) {
		case "Identifier":
			return [pattern.name];
		case "ObjectPattern":
			return pattern.properties.flatMap((each) => namesIn(each.type === "Property" ? each.value : each));
		case "ArrayPattern":
			return pattern.elements.flatMap(namesIn);
		case "AssignmentPattern":
			return namesIn(pattern.left);
		case "RestElement":
			return namesIn(pattern.argument);
		default:
			return [];
	}
}

function variableIn(scope: Scope, name: string, isGlobal: boolean): Variable {
	const variable = scope.variables.get(name) ?? { name, isGlobal, fileKeys: new Set() };
	scope.variables.set(name, variable);
	return variable;
}

function declare(scope: Scope, pattern: Pattern | null | undefined): void {
	for (const name of namesIn(pattern)) variableIn(scope, name, false);
}

/** Returns the scope of the node's children. */
function enter(node: AnyNode, outer: Scope): Scope {
	const isFunction = FUNCTION.test(node.type);
	const scope: Scope =
		isFunction || BLOCK.test(node.type) ? { variables: new Map(), outer, isFunction } : outer;
	let hoisted = outer;
	while (!hoisted.isFunction && hoisted.outer) hoisted = hoisted.outer;
	if ("params" in node) for (const parameter of node.params) declare(scope, parameter);
	if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") declare(hoisted, node.id);
	else if (node.type === "FunctionExpression") declare(scope, node.id);
	else if (node.type === "CatchClause") declare(scope, node.param);
	else if (node.type === "VariableDeclaration")
		for (const { id } of node.declarations) declare(node.kind === "var" ? hoisted : scope, id);
	return scope;
}

/** For `x.file.key`, the identifier `x` and the key. */
function fileAccess(node: AnyNode): [Identifier, string] | undefined {
	if (node.type !== "MemberExpression" || node.property.type !== "Identifier") return undefined;
	const { object: file } = node;
	if (file.type !== "MemberExpression" || file.object.type !== "Identifier") return undefined;
	return file.property.type === "Identifier" && file.property.name === "file"
		? [file.object, node.property.name]
		: undefined;
}

/** Tells for each identifier of a script which variable it would name. */
export function resolveVariables(program: Program): ReadonlyMap<Identifier, Variable> {
	const top: Scope = { variables: new Map(), isFunction: true };
	const uses = new Map<Identifier, Scope>();
	const assigned = new Set<string>();
	const fileAccesses: [Identifier, string][] = [];
	const visit = (node: AnyNode, outer: Scope): void => {
		if (node.type === "Identifier") uses.set(node, outer);
		if (/^(?:AssignmentExpression|ForOfStatement)$/.test(node.type) && "left" in node)
			for (const name of namesIn(node.left as Pattern)) assigned.add(name);
		const access = fileAccess(node);
		if (access) fileAccesses.push(access);
		const scope = enter(node, outer);
		for (const child of childrenOf(node)) visit(child, scope);
	};
	visit(program, top);

	const variables = new Map<Identifier, Variable>();
	for (const [identifier, innermost] of uses) {
		const { name } = identifier;
		let scope = innermost;
		while (!scope.variables.has(name) && scope.outer) scope = scope.outer;
		variables.set(identifier, variableIn(scope, name, !assigned.has(name)));
	}
	for (const [identifier, key] of fileAccesses) variables.get(identifier)?.fileKeys.add(key);
	return variables;
}
