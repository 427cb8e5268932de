import { parseExpressionAt } from "acorn";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { openVault } from "../../../src/index";
import { hasCorpora, unpackVault } from "../../support/corpora";
import { readFiles } from "../../support/folders";

// The judge shares no code with the finder: `yaml` reads the file, and a JavaScript parser its expressions.

/** Gets the name of each property that a base reads, and gives the name to show in its place. */
type OnName = (name: string) => string;

const mapValues = (map, change) => Object.entries(map ?? {}).map(([key, value]) => [key, change(value, key)]);

/** A tree without positions, in which every way to read a property has the one form `{ property }`. */
function script(node, onName: OnName, bound: string[] = []) {
	if (Array.isArray(node)) return node.map((each) => script(each, onName, bound));
	if (node.type === "Identifier")
		return ["file", "formula", ...bound].includes(node.name) ? node.name : { property: onName(node.name) };
	if (node.type === "CallExpression") {
		const { object, property, name = property.name } = node.callee;
		const inner = /^(filter|map|reduce)$/.test(name) ? ["value", "index", "acc"] : bound;
		return [object && script(object, onName, bound), name, script(node.arguments, onName, inner)];
	}
	if (node.type === "MemberExpression") {
		const { object, property, computed } = node;
		const key = computed ? property.value : property.name;
		if (object.name === "note" || (object.type === "ThisExpression" && key !== "file"))
			return { property: onName(key), of: object.type === "ThisExpression" ? "this" : undefined };
		const isProperty = object.property?.name === "properties";
		return [script(object, onName, bound), isProperty ? { property: onName(key) } : key];
	}
	const parts = [node.left, node.right, node.argument].filter(Boolean);
	return [node.type, node.raw, node.operator, script(parts, onName, bound)];
}

/** All that a base says, with `onName` applied to each property. */
function meaningOf(text: string, onName: OnName) {
	const code = (value) =>
		typeof value === "string"
			? script(parseExpressionAt(value.replace(/\bif\(/g, "IF("), 0, { ecmaVersion: 2022 }), onName)
			: mapValues(value, code);
	const id = (value: string) =>
		/^(file|formula)\./.test(value) ? value : { property: onName(value.replace(/^(note|property)\./, "")) };
	const read = (value, key: string) => {
		if (key === "filters" || key === "formulas") return code(value);
		if (key === "order") return value.map(id);
		if (/^(properties|display|columnSize|summaries)$/.test(key))
			return Object.entries(value).map(([name, each]) => [id(name), each]);
		if (key === "property" || key === "column" || /^note\./.test(value)) return id(value);
		return value && typeof value === "object" ? mapValues(value, read) : value;
	};
	return read(parseYaml(text), "");
}

function namesIn(text: string): string[] {
	const names: string[] = [];
	meaningOf(text, (name) => (names.push(name), name));
	return names;
}

describe.skipIf(!hasCorpora)("the bases of the kepano vault", () => {
	it("follow the rename of every field that they name, and undo restores every byte", async () => {
		const folder = unpackVault("kepano");
		const before = readFiles(folder);
		const bases = Object.entries(before).filter(([path]) => path.endsWith(".base"));
		const names = new Map(bases.map(([path, text]) => [path, namesIn(text)]));
		const uses = [...names.values()].flat();
		const fields = [...new Set(uses)];
		const api = await openVault(folder);
		let rewritten = 0;

		for (const [position, field] of fields.entries()) {
			// Every other name needs brackets in an expression.
			const newName = position % 2 ? "renamed" : "new name";
			const report = await api.fields.rename(field, newName);
			const after = readFiles(folder);
			let followed = 0;
			for (const [path, text] of bases) {
				const count = names.get(path).filter((name) => name === field).length;
				if (count === 0) expect(after[path], `${field} in ${path}`).toBe(text);
				else if (namesIn(after[path]).includes(field))
					expect(report.warnings.join("\n"), `${field} is silent`).toContain(`${path}: `);
				else {
					const expected = meaningOf(text, (name) => (name === field ? newName : name));
					expect(meaningOf(after[path], String), `${field} in ${path}`).toEqual(expected);
					followed += count;
				}
			}
			expect(followed, field).toBeGreaterThanOrEqual(0.9 * uses.filter((name) => name === field).length);
			rewritten += followed;
			await api.history.undo();
			expect(readFiles(folder), `undoing ${field}`).toEqual(before);
		}
		expect([bases.length, fields.length, uses.length, rewritten]).toEqual([30, 47, 561, 561]);
	}, 180_000);
});
