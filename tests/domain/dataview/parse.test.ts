import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { QuerySource } from "../../../src/domain/dataview-source";
import { parseExpression, parseQuery } from "../../../src/domain/dataview/parse";
import type { Clause, Expression, NamedExpression } from "../../../src/domain/dataview/tree";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { hasCorpora, unpackVault } from "../../support/corpora";
import { dataviewExpression, dataviewQuery, type DataviewNode } from "../../support/dataview-parser";
import { readFiles } from "../../support/folders";

/** Both parsers' trees are reduced to nested lists of this form. */
type Shape = unknown;

function ours(node: Expression): Shape {
	switch (node.kind) {
		case "variable":
			return ["variable", node.name];
		case "member":
			return ["index", ours(node.object), ["string", node.property.name]];
		case "index":
			return ["index", ours(node.object), ours(node.index)];
		case "call":
			return ["call", ours(node.callee), node.args.map(ours)];
		case "lambda":
			return ["lambda", node.parameters, ours(node.body)];
		case "list":
			return ["list", node.items.map(ours)];
		case "object":
			return ["object", Object.fromEntries(node.entries.map(({ key, value }) => [key.name, ours(value)]))];
		case "not":
			return ["not", ours(node.operand)];
		case "binary":
			return [node.operator, ours(node.left), ours(node.right)];
		case "string":
			return [node.kind, node.value];
		default:
			return [node.kind];
	}
}

function theirs(node: DataviewNode): Shape {
	const { type, value } = node;
	if (type === "variable") return ["variable", node.name];
	if (type === "index") return ["index", theirs(node.object), theirs(node.index)];
	if (type === "function") return ["call", theirs(node.func), node.arguments.map(theirs)];
	if (type === "lambda") return ["lambda", node.arguments, theirs(value)];
	if (type === "list") return ["list", node.values.map(theirs)];
	if (type === "negated") return ["not", theirs(node.child)];
	if (type === "binaryop") return [node.op, theirs(node.left), theirs(node.right)];
	if (type === "object") {
		const entries = Object.entries<DataviewNode>(node.values);
		return ["object", Object.fromEntries(entries.map(([key, each]) => [key, theirs(each)]))];
	}
	if (typeof value === "string") return ["string", value];
	if (value === null || typeof value !== "object") return [value === null ? "null" : typeof value];
	return [value.isLuxonDateTime ? "date" : value.isLuxonDuration ? "duration" : "link"];
}

function ourSource(source: QuerySource): Shape {
	if (source.kind === "not") return ["not", ourSource(source.source)];
	if (source.kind === "chain")
		return source.rest.reduce<Shape>(
			(left, { operator, source }) => [operator, left, ourSource(source)],
			ourSource(source.first),
		);
	return [source.kind, /incoming|outgoing/.test(source.kind) ? source.name.split(/[#|]/)[0] : source.name];
}

function theirSource(source: DataviewNode): Shape {
	const { type } = source;
	if (type === "negate") return ["not", theirSource(source.child)];
	if (type === "binaryop")
		return [source.op === "&" ? "and" : "or", theirSource(source.left), theirSource(source.right)];
	if (type === "link") return [source.direction, source.file];
	return type === "tag"
		? [type, source.tag.slice(1)]
		: [type === "csv" ? type : "path", source.folder ?? source.path];
}

const ourNamed = ({ name, expression }: NamedExpression) => [name, ours(expression)];
const theirNamed = ({ name, field }: DataviewNode) => [name, theirs(field)];

function ourClause(clause: Clause): Shape {
	if (clause.kind === "from") return ourSource(clause.source);
	if (clause.kind === "sort") return clause.keys.map((key) => [ours(key.expression), key.descending]);
	return [clause.kind, "field" in clause ? ourNamed(clause.field) : ours(clause.expression)];
}

function theirClause(clause: DataviewNode): Shape {
	const { type } = clause;
	if (type === "sort")
		return clause.fields.map((key: DataviewNode) => [theirs(key.field), key.direction === "descending"]);
	if (type === "where" || type === "limit") return [type, theirs(clause.clause ?? clause.amount)];
	return type === "flatten" || type === "group" ? [type, theirNamed(clause.field)] : theirSource(clause);
}

/** Returns whether the text is a valid query. */
function agreesOnQuery(text: string): boolean {
	const [mine, real] = [parseQuery(text), dataviewQuery(text)];
	expect(!!mine, text).toBe(!!real);
	if (!mine || !real) return false;
	const { header } = real;
	expect(mine.type).toBe(header.type);
	if (header.type === "list")
		expect(mine.columns.map(({ expression }) => ours(expression))).toEqual(
			[header.format ?? []].flat().map(theirs),
		);
	else
		expect(mine.columns.map(ourNamed), text).toEqual(
			(header.fields ?? [header.field ?? []].flat()).map(theirNamed),
		);
	const clauses = mine.clauses.map(ourClause);
	if (mine.clauses[0]?.kind !== "from") clauses.unshift(["path", ""]);
	expect(clauses, text).toEqual([real.source, ...real.operations].map(theirClause));
	return true;
}

function agreesOnExpression(text: string): boolean {
	const [mine, real] = [parseExpression(text), dataviewExpression(text)];
	expect(mine && ours(mine), text).toEqual(real && theirs(real));
	return !!mine;
}

describe("the parser agrees with Dataview's own", () => {
	it.each([
		'table without id a AS "A b", (b), c\n + d as e from -(#a/b or "x\\"y") & outgoing([[N|n]]) sort a desc, b',
		'// first\nLIST a.b-c["d"][0] // why\nFROM csv("a.csv")\nWHERE !e AND ![[x]] GROUP BY f LIMIT 3',
		'TASK WHERE due < date(today) + dur(1 day, 2h) FLATTEN ((x, y) => { a: x, "b": [y] })(1, 2) AS z',
		"CALENDAR date(todays) WHERE date(2020-01-02T10:00:00+01:00) > dur(days)",
		"LIST 📷 + 👩‍💻-x + größe + 🇩🇪",
		"LIST trueish",
		"LIST null-able",
		"LIST a AS b",
		"TABLE group",
		"TABLE\nSORT a",
		"LIST WHERE a andb",
		"LIST GROUP  BY a",
	])("on %j", (text) => void agreesOnQuery(text));

	it("on generated text", () => {
		const parts = [
			..."()[]{},.:!-*=<& \n",
			...["a", "b-c", "1", '"s"', "[[L]]", "null", "True", "date(", "dur(", "now", "2d", "(x) => ", " or "],
			...[" AS ", " WHERE ", " SORT ", " DESC", " FLATTEN ", " GROUP BY ", "// c\n", "f(a)", "a[1]"],
		];
		let valid = 0;
		fc.assert(
			fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 6 }), (pieces) => {
				const text = pieces.join("");
				valid += Number(agreesOnExpression(text)) + Number(agreesOnQuery(`TABLE a${text}`));
			}),
			{ numRuns: 3000, seed: 1 },
		);
		expect(valid).toBeGreaterThan(300);
	});

	it.skipIf(!hasCorpora)("on every query of the real vaults", () => {
		const queries = new Set<string>();
		const expressions = new Set<string>();
		const files = ["dataview-examples", "hub"].flatMap((name) => Object.values(readFiles(unpackVault(name))));
		for (const text of files.filter((each) => /```dataview|`=/.test(each))) {
			const { codeBlocks, inlineCode } = scanNote(text);
			for (const { language, lines } of codeBlocks)
				if (language === "dataview")
					queries.add(lines.map(({ from, to }) => text.slice(from, to)).join("\n"));
			for (const { from, to } of inlineCode)
				if (text.startsWith("`=", from)) expressions.add(text.slice(from + 2, to - 1));
		}
		expect([...queries].filter(agreesOnQuery).length).toBeGreaterThan(200);
		expect([...expressions].filter(agreesOnExpression).length).toBeGreaterThan(15);
	});
});

it("gives spans", () => {
	const text = '(a.b) + f("c")';
	const tree = parseExpression(text);
	const parts = tree?.kind === "binary" ? [tree, tree.left, tree.right] : [];
	expect(parts.map(({ from, to }) => text.slice(from, to))).toEqual([text, "a.b", 'f("c")']);
});

it.each(["(", "[", "!", "a+", "a.", "f(", "(x) => "])("gives up on 50,000 times %s", (piece) => {
	expect(parseExpression(`${piece.repeat(50_000)}a`)).toBeUndefined();
});
