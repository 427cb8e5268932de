import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { type Findings, ReferenceFinder } from "../../../../src/domain/references/finder";
import { openVault } from "../../../../src/index";
import { canonicalKey } from "../../../../src/syntax/fields";
import { scanNote } from "../../../../src/syntax/markdown/scan";
import { hasCorpora, unpackVault } from "../../../support/corpora";
import { dataviewExpression, dataviewQuery, type DataviewNode } from "../../../support/dataview-parser";
import { readFiles } from "../../../support/folders";

/** The code of a note, in text order. A script, and a query that Dataview refuses, has no tree. */
interface Code {
	text: string;
	firstLine: number;
	lastLine: number;
	tree: DataviewNode | undefined;
	/** The fields that it reads. */
	names: string[];
}

const trees = new Map<string, DataviewNode | undefined>();

function codeOf(text: string): Code[] {
	const { codeBlocks, inlineCode } = scanNote(text);
	const lineAt = (offset: number) => text.slice(0, offset).split("\n").length;
	const code = (from: number, to: number, source: string, parse?: typeof dataviewQuery): Code => {
		if (parse && !trees.has(source)) trees.set(source, parse(source));
		const tree = trees.get(source);
		const names = !parse ? membersIn(source) : tree ? fieldsIn(tree) : [];
		return { text: source, firstLine: lineAt(from), lastLine: lineAt(to), tree, names };
	};
	const blocks = codeBlocks.flatMap(({ language, lines, from, to }) => {
		const source = lines.map((line) => text.slice(line.from, line.to)).join("\n");
		return /^dataview(?:js)?$/.test(language)
			? code(from, to, source, language === "dataview" ? dataviewQuery : undefined)
			: [];
	});
	const inline = inlineCode.flatMap(({ from, to }) => {
		const [, dollar, source] = /^`(\$?)=([^=`][^`]*)`$/.exec(text.slice(from, to)) ?? [];
		return source ? code(from, to, source, dollar ? undefined : dataviewExpression) : [];
	});
	return [...blocks, ...inline];
}

/** The tree with `row["x"]` as the variable `x`, and without the titles of columns, which repeat their expressions. */
function plain(node) {
	if (Array.isArray(node)) return node.map(plain);
	if (typeof node !== "object" || !node) return node;
	if (node.constructor !== Object) return node.isLuxonDateTime ? "a date" : JSON.stringify(node);
	if (node.type === "index" && node.object.name === "row" && node.index.type === "literal")
		return { type: "variable", name: node.index.value };
	const entries = Object.entries(node).filter(([key]) => key !== "name" || !node.field);
	return Object.fromEntries(entries.map(([key, each]) => [key, plain(each)]));
}

/** The old and new texts of the names in which two trees differ. Any other difference fails. */
function differences(before, after): string[][] {
	if (typeof before === "string") return before === after ? [] : [[before, after]];
	if (typeof before !== "object" || !before) return before === after ? [] : [[String(before), String(after)]];
	expect(Object.keys(after)).toEqual(Object.keys(before));
	return Object.keys(before).flatMap((key) => differences(before[key], after[key]));
}

const OF_TASKS = /^(?:status|completed|checked|text|tags|section|link|path|line)$/;

/** The names in a tree that are read from a note: a simple rule that shares no code with the sources. */
function fieldsIn(tree: DataviewNode): string[] {
	const names: string[] = [];
	const isTask = tree.header?.type === "task";
	const bound = new Set<string>(["this", "row", "rows", "key", "file"]);
	const items = new Set<string>();
	const visit = (node): void => {
		if (typeof node !== "object" || !node) return;
		const { type, object, index } = node;
		if (type === "variable" && !bound.has(node.name) && !(isTask && OF_TASKS.test(node.name)))
			names.push(node.name);
		if (type === "lambda") for (const name of node.arguments) bound.add(name);
		if (type === "index" && typeof index.value === "string" && index.value !== "file") {
			const isOfItem = items.has(object.name) && !OF_TASKS.test(index.value);
			const isOfRow = /^(?:rows?|r)$/.test(object.name) && !bound.has(index.value);
			if (isOfItem || isOfRow || object.name === "this" || object.value?.path) names.push(index.value);
		}
		for (const [key, child] of Object.entries(node))
			if (key !== "func" || node.func.type !== "variable") visit(child);
	};
	for (const operation of tree.operations ?? []) {
		visit(operation);
		const { name, field } = operation.field ?? {};
		if (
			field &&
			(field.type !== "variable" || field.name !== name) &&
			name !== `row[${JSON.stringify(field.index?.value)}]`
		)
			bound.add(name);
		if (field?.index?.value === "lists") items.add(name);
	}
	visit(tree.header ?? tree);
	return names;
}

/** The members that a script reads from what the vault's scripts call their pages and tasks. */
function membersIn(script: string): string[] {
	const access = /(?:\b(?:p|page|me|m|l|t|task|pages)|dv\.current\(\))(?:\??\.(\w+)(?![\w(])|\["([^"]+)"\])/g;
	return Array.from(script.matchAll(access), (match) => match[1] ?? match[2]).filter(
		(name) => !/^(?:text|completed|link|count)$/.test(name),
	);
}

/** What a file refers to does not depend on the rename, so each text is parsed once and not for every field. */
function rememberFindings(): void {
	const { prototype } = ReferenceFinder;
	const find = Reflect.get(prototype, "find");
	const known = new Map<string, { text: string; findings: Findings }>();
	prototype.find = function (file) {
		if (known.get(file.path)?.text !== file.text)
			known.set(file.path, { text: file.text, findings: find.call(this, file) });
		return known.get(file.path).findings;
	};
	onTestFinished(() => void (prototype.find = find));
}

it.skipIf(!hasCorpora)("follows every field that a query names in the Dataview example vault", async () => {
	rememberFindings();
	const folder = unpackVault("dataview-examples");
	const original = readFiles(folder);
	const bytes = readFiles(folder, "latin1");
	const notes = Object.entries(original).filter(([path]) => path.endsWith(".md"));
	const code = new Map(notes.map(([path, text]) => [path, codeOf(text)]));
	const named = new Set([...code.values()].flat().flatMap(({ names }) => names));
	const keys = new Set(
		notes
			.map(([, text]) => scanNote(text))
			.flatMap((note) => [...Object.keys(note.frontmatter ?? {}), ...note.fields.map(({ key }) => key)]),
	);
	const fields = [...keys].filter((key) => named.has(key) || named.has(canonicalKey(key))).sort();
	const api = await openVault(folder);
	const silent: string[] = [];
	const mostlyListed: string[] = [];
	let total = 0;

	for (const [position, field] of fields.entries()) {
		const newName = position % 2 ? "Renamed field" : "renamed";
		const alias = canonicalKey(field);
		const isOld = (name: string) => name === field || name === alias;
		const report = await api.fields.rename(field, newName);
		let rewritten = 0;
		let listed = 0;
		for (const [path, before] of code) {
			const after = report.changed.includes(path) ? codeOf(readFileSync(join(folder, path), "utf8")) : before;
			const lines = report.warnings.flatMap((text) =>
				text.startsWith(`${path}: `) ? Number(/on line (\d+)/.exec(text)?.[1]) : [],
			);
			before.forEach((old, at) => {
				const now = after[at];
				if (old.tree && old.text !== now.text) {
					expect(now.tree, now.text).toBeDefined();
					for (const [from, to] of differences(plain(old.tree), plain(now.tree)))
						expect([canonicalKey(from), canonicalKey(to)], now.text).toEqual([
							canonicalKey(field),
							canonicalKey(newName),
						]);
				}
				const left = now.names.filter(isOld).length;
				const isListed = lines.some((line) => old.firstLine <= line && line <= old.lastLine);
				if (left > 0 && !isListed) silent.push(`${field} in ${path}: ${now.text}`);
				rewritten += old.names.filter(isOld).length - left;
				listed += left;
			});
		}
		if (rewritten < 0.9 * (rewritten + listed)) mostlyListed.push(field);
		total += rewritten;
		await api.history.undo();
		for (const path of report.changed) expect(readFileSync(join(folder, path), "latin1")).toBe(bytes[path]);
	}
	expect(silent).toEqual([]);
	// Some tasks have this date as an emoji, which keeps the old name.
	expect(mostlyListed).toEqual(["completion"]);
	expect(fields.length).toBeGreaterThan(70);
	expect(total).toBeGreaterThan(600);
	expect(readFiles(folder, "latin1")).toEqual(bytes);
});
