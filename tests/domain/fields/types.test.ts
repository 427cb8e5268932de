import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import {
	defaultValueOf,
	define,
	holdsList,
	isReadOnly,
	valueFromText,
} from "../../../src/domain/fields/definition";
import { fitToValue } from "../../../src/domain/fields/resolve-definition";
import { FIELD_TYPE_NAMES, FIELD_TYPES, fieldTypeOf } from "../../../src/domain/fields/types";
import { valueProblem } from "../../../src/domain/fields/validate";

/** Only a date that is not empty needs Moment, and these tests have none. */
const moment = undefined;
const NAMES = new Set<string>(FIELD_TYPE_NAMES);
const NAME_IN_PATTERN = new RegExp(`(?<![A-Za-z])(${FIELD_TYPE_NAMES.join("|")})(?![A-Za-z])`);
const COMPARISONS = ["===", "!==", "==", "!="];
const SEARCHES = ["startsWith", "endsWith", "includes", "indexOf", "has", "match"];

function isName(node: ts.Node | undefined): boolean {
	return !!node && ts.isStringLiteralLike(node) && NAMES.has(node.text);
}

/** Whether a node tells types apart by name. Giving a field a type, as in `define("a", "Number")`, does not. */
function isBranch(node: ts.Node): boolean {
	if (ts.isBinaryExpression(node))
		return COMPARISONS.includes(node.operatorToken.getText()) && [node.left, node.right].some(isName);
	if (ts.isCaseClause(node)) return isName(node.expression);
	if (ts.isRegularExpressionLiteral(node)) return NAME_IN_PATTERN.test(node.text);
	if (ts.isArrayLiteralExpression(node)) {
		const names = node.elements.filter(isName).length;
		return (
			names > 1 || (names === 1 && node.elements.every((each) => isName(each) || ts.isSpreadElement(each)))
		);
	}
	if (ts.isObjectLiteralExpression(node))
		return node.properties.some(({ name }) => NAMES.has(name?.getText().replaceAll('"', "") ?? ""));
	if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression))
		return SEARCHES.includes(node.expression.name.text) && node.arguments.some(isName);
	return false;
}

function branchesIn(code: string): string[] {
	const found: string[] = [];
	const visit = (node: ts.Node): void => {
		if (isBranch(node)) found.push(node.getText());
		ts.forEachChild(node, visit);
	};
	visit(ts.createSourceFile("source.ts", code, ts.ScriptTarget.Latest, true));
	return found;
}

describe("branches on a type's name", () => {
	it.each([
		'type === "Date"',
		'"Multi" !== definition.type',
		'switch (type) { case "Cycle": break; }',
		"/^(Object|YAML)/.test(type)",
		'type.endsWith("Media")',
		'["Boolean", "Cycle"].includes(type)',
		'const large = ["Object", ...others]',
		"const controls = { Number: numberControl }",
	])("are found in %s", (code) => expect(branchesIn(code)).toHaveLength(1));

	it("are nowhere outside the registry's folder", () => {
		const found = readdirSync("src", { recursive: true })
			.map((path) => `src/${String(path).replaceAll("\\", "/")}`)
			.filter((path) => path.endsWith(".ts") && !path.startsWith("src/domain/fields/types/"))
			// The layers below the registry cannot know its names, and the reader of scripts means JavaScript's types.
			.filter((path) => !/^src\/(base|syntax|features\/references\/plugins\/script)\//.test(path))
			.flatMap((path) => branchesIn(readFileSync(path, "utf8")).map((code) => `${path}: ${code}`));
		expect(found).toEqual([]);
	});
});

describe("the registry", () => {
	it.each(FIELD_TYPE_NAMES)("gives %s a default that is valid for it", (name) => {
		const definition = define("field", name);
		expect(valueProblem(moment, definition, defaultValueOf(definition))).toBeUndefined();
	});

	it.each(FIELD_TYPE_NAMES)("has members for %s that agree with each other", (name) => {
		const { control, itemType, shape, date, isReadOnly } = FIELD_TYPES[name];
		expect(date !== undefined).toBe(control === "date");
		expect(isReadOnly).toBe(control === "read-only");
		expect(itemType !== undefined).toBe(control === "list" || control === "checklist");
		expect(FIELD_TYPES[itemType ?? name].shape).toBe(shape);
	});

	it("is listed in the manual", () => {
		const manual = readFileSync("docs/fields.md", "utf8");
		expect(FIELD_TYPE_NAMES.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
	});
});

it.each(["Rating", "constructor", ""])(
	"takes any value for the unknown type “%s”, and edits it by its value",
	(type) => {
		const definition = { ...define("field"), type };
		expect([holdsList(definition), isReadOnly(definition)]).toEqual([false, false]);
		expect(fieldTypeOf(definition).isAllowedInline).toBe(true);
		expect(valueProblem(moment, definition, { any: ["thing"] })).toBeUndefined();
		expect(valueFromText(definition, "12", "old")).toBe(12);
		expect(defaultValueOf(definition)).toBeNull();
		expect([3, "2025-01-02", ["a"]].map((value) => fitToValue(definition, value).type)).toEqual([
			"Number",
			"Date",
			"MultiInput",
		]);
	},
);
