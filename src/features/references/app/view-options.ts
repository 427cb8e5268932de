import { ROOT_NAMES } from "../../../domain/expressions/names";
import { childrenOf, type Expression } from "../../../domain/expressions/tree";

/** Whether an expression has what only a formula would: a member of `note` or the like, or a call. */
function showsFormula(node: Expression, text: string): boolean {
	if (node.kind === "call" && text[node.name.to] === "(" && (node.receiver || node.args.length !== 1))
		return true;
	const object = node.kind === "member" || node.kind === "index" ? node.object : undefined;
	if (object?.kind === "identifier" && ROOT_NAMES.has(object.name)) return true;
	return childrenOf(node).some((child) => showsFormula(child, text));
}

/** Marks that a property's name seldom has, and a formula often does. `note.my-key` and `note.Price (net)` are ids. */
const FORMULA_MARK = /\S\(|[["'=<>!|*+]|&&|\..*\.|\s[-/%]\s/;

/**
 * What the text of a view's option is, given its tree if it parses: a property's id, a formula, something that may be a
 * formula, or plain text.
 */
export function optionKind(text: string, tree: Expression | undefined): "id" | "formula" | "code" | "text" {
	if (/^(?:note|formula|file)\./.test(text) && !(tree && FORMULA_MARK.test(text)))
		return text.includes(",") ? "code" : "id";
	if (tree && showsFormula(tree, text)) return "formula";
	return (tree ? childrenOf(tree).length > 0 : /note\.|\{\{|,/.test(text)) ? "code" : "text";
}
