import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseExpressionAt } from "acorn";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { ExpressionError } from "../../../src/domain/expressions/error";
import { propertyAccess, quoted } from "../../../src/domain/expressions/names";
import { EXPRESSION_LIMITS, parseExpression } from "../../../src/domain/expressions/parse";
import { childrenOf, type Expression } from "../../../src/domain/expressions/tree";
import { hasCorpora, readCorpus, unpackVault } from "../../support/corpora";

/** The tree with every operation in parentheses, and each node's span after an `@` if `spans` is set. */
function show(node: Expression, spans = false): string {
	const parts = childrenOf(node).map((child) => show(child, spans));
	const head = (() => {
		switch (node.kind) {
			case "literal":
				return JSON.stringify(node.value);
			case "regex":
				return `/${node.pattern}/${node.flags}`;
			case "identifier":
				return node.name;
			case "member":
				return `.${node.name.text}`;
			case "call":
				return `${node.receiver ? "." : ""}${node.name.text}()`;
			case "object":
				return `{${node.entries.map(({ key }) => key.text).join()}}`;
			case "unary":
			case "binary":
				return node.operator;
			default:
				return node.kind;
		}
	})();
	return written(head, parts, spans ? `@${node.from}-${node.to}` : "");
}

function written(head: string, parts: string[], span: string): string {
	return (parts.length > 0 ? `(${head} ${parts.join(" ")})` : head) + span;
}

/** The same form for JavaScript's tree, which the language is modelled on. */
function showScript(node): string {
	const form = (head: string, parts = []) =>
		written(head, parts.map(showScript), `@${node.start}-${node.end}`);
	switch (node.type) {
		case "Literal":
			return form(node.regex ? node.raw : JSON.stringify(node.value));
		case "Identifier":
			return form(node.name);
		case "ThisExpression":
			return form("this");
		case "ArrayExpression":
			return form("list", node.elements);
		case "ObjectExpression":
			return form(
				`{${node.properties.map(({ key }) => key.value).join()}}`,
				node.properties.map(({ value }) => value),
			);
		case "MemberExpression":
			return node.computed
				? form("index", [node.object, node.property])
				: form(`.${node.property.name}`, [node.object]);
		case "CallExpression":
			return node.callee.object
				? form(`.${node.callee.property.name}()`, [node.callee.object, ...node.arguments])
				: form(`${node.callee.name.replace("IF", "if")}()`, node.arguments);
		default:
			return form(node.operator, node.argument ? [node.argument] : [node.left, node.right]);
	}
}

function expectSameAsAcorn(text: string): void {
	const script = parseExpressionAt(text.replace(/\bif\(/g, "IF("), 0, { ecmaVersion: 2022 });
	expect(show(parseExpression(text), true), text).toBe(showScript(script));
}

function errorOf(text: string): ExpressionError {
	try {
		parseExpression(text);
	} catch (error) {
		if (error instanceof ExpressionError) return error;
		throw error;
	}
	throw new Error(`${text} was accepted.`);
}

describe("parseExpression", () => {
	it.each([
		"a || b && c == d < e + f * -g",
		"a - b - c / d / e % 2",
		"!(a == 1) != !b.c[0].d(1, 'x',)",
		'(a + b).round(2) / (c) / note["Unit price"]',
		"/a[/]\\/b/gi.matches(x) && y.replace(/,/, '')",
		'if(\n\tthis.größe >= .5e3,\n\t[true, null, []],\n\t{"a": 1}\n)',
		String.raw`"a\"b\\\n\u00e9" + 'it\'s'`,
		"note.true + 状态",
	])("reads %j as JavaScript does, with the same spans", expectSameAsAcorn);

	it.each([
		["5.isEmpty()", "(.isEmpty() 5)"],
		["2.5.round()", "(.round() 2.5)"],
		["my-key", "(- my key)"],
		["⭐ > 3", "(> ⭐ 3)"],
		["{a: +1}", "({a} (+ 1))"],
	])("reads %j", (text, tree) => expect(show(parseExpression(text))).toBe(tree));

	it.each([
		["", "Expected a value, but the expression ends", 1, 1],
		['status = "x"', "To compare two values, write ==", 1, 8],
		["a and b", "Write && in its place", 1, 3],
		["if(a,\n  b c)", "Expected “,” or “)”, but found “c”", 2, 5],
		['a == "open', "no closing quote", 1, 6],
		["a == “open”", "straight quotes", 1, 6],
		["/[/", "no closing slash", 1, 1],
		["note.1", "Expected a name after the dot", 1, 6],
		["(a", "Expected “)”", 1, 3],
		["a[0](1)", "Expected an operator", 1, 5],
		["#tag", "file.hasTag", 1, 1],
	])("names the place of the mistake in %j", (text, reason, line, column) => {
		expect(errorOf(text)).toMatchObject({ reason: expect.stringContaining(reason), line, column });
	});

	it("limits length and depth, however the depth comes about", () => {
		const { characters, depth } = EXPRESSION_LIMITS;
		expect(errorOf(`"${"a".repeat(characters)}"`).reason).toContain("longer than");
		for (const unit of ["(", "[", "!", "f(", "{a:", "a+", "a.", "a[0].", "a||b&&c==d<e+f*("])
			expect(errorOf(`${unit.repeat(depth * 2)}a`).reason, unit).toContain("levels deep");
		expect(parseExpression(`${"a||".repeat(depth - 1)}a`).kind).toBe("binary");
		expect(childrenOf(parseExpression(`[${"1,".repeat(20_000)}]`))).toHaveLength(20_000);
	});

	it("gives a tree or an ExpressionError for any mixture of tokens", () => {
		const units = [..."a1.,:()[]{}\"'/\\!-+<= \n", "==", "&&", "if(", "😀"];
		let seed = 1;
		const pick = () => units[(seed = (seed * 48271) % 2147483647) % units.length];
		let accepted = 0;
		for (let round = 0; round < 5000; round++) {
			try {
				parseExpression(Array.from({ length: 1 + (round % 9) }, pick).join(""));
				accepted++;
			} catch (error) {
				if (!(error instanceof ExpressionError)) throw error;
			}
		}
		expect(accepted).toBeGreaterThan(50);
	});
});

describe("writing names and strings", () => {
	it.each([
		["year", "year"],
		["größe", "größe"],
		["first issued", 'note["first issued"]'],
		["my-key", 'note["my-key"]'],
		["file", 'note["file"]'],
		["true", 'note["true"]'],
		["1e3", 'note["1e3"]'],
	])("reads the property %j as %s", (name, code) => expect(propertyAccess(name)).toBe(code));

	it.each(['"', "'"] as const)("reads back what it puts between %s", (quote) => {
		const value = "a\"b'c\\'\\\"\n\té";
		expect(parseExpression(quoted(value, quote))).toMatchObject({ value });
	});
});

describe.skipIf(!hasCorpora)("real expressions", () => {
	it("reads every recorded expression as JavaScript does", () => {
		const texts: string[] = readCorpus("recorded-bases-expressions.json").cases.map(
			(each) => each.expression,
		);
		expect(texts).toHaveLength(188);
		// JavaScript has no method on a bare number.
		for (const text of texts)
			if (/^\d+\.[a-z]/.test(text)) expect(parseExpression(text).kind).toBe("call");
			else expectSameAsAcorn(text);
	});

	it("reads every filter and formula of the kepano vault as JavaScript does", () => {
		const root = unpackVault("kepano");
		const strings = (value): string[] =>
			typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(strings);
		const texts = readdirSync(root, { recursive: true, encoding: "utf8" })
			.filter((path) => path.endsWith(".base"))
			.map((path) => parseYaml(readFileSync(join(root, path), "utf8")))
			.flatMap((base) => strings([base.filters, base.formulas, base.views.map((view) => view.filters)]));
		expect(texts.length).toBeGreaterThan(100);
		texts.forEach(expectSameAsAcorn);
	});
});
