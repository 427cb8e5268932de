import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { applyEdits } from "../../../src/base/text";
import { editFrontmatter, frontmatterEdits, renameKeyEdits } from "../../../src/syntax/frontmatter-edits";
import { formatString } from "../../../src/syntax/frontmatter-edits/scalar";
import {
	awkwardString,
	chooser,
	generateYaml,
	isObject,
	newValue,
	randomEdit,
	shuffle,
	tape,
} from "./generate";

const runs = { numRuns: Number(process.env.TAGSMITH_RUNS ?? 200) };
const wrap = (yaml) => `---\n${yaml}---\nBody.\n`;
const unwrap = (note) => (note === "Body.\n" ? "" : /^---\n(.*)---\nBody\.\n$/s.exec(note)[1]);
const read = (yaml) => parse(yaml, { logLevel: "error", maxAliasCount: -1 }) ?? {};
const at = (value, path) => path.reduce((parent, key) => parent[key], value);
const found = (text, pattern) => [...text.matchAll(pattern)].map(([match]) => match).sort();
const WHOLE_LINE = /# line\d+\./g;
const ANY_COMMENT = /# (?:line|own)\d+\./g;

/** Applies a change, checks the value against a plain parse and both line endings against each other. */
function edited(yaml, change, { checkOrder = true } = {}) {
	const wanted = read(yaml);
	change(wanted);
	const note = editFrontmatter(wrap(yaml), change);
	const result = unwrap(note);
	expect(read(result)).toEqual(wanted);
	if (checkOrder) expect(JSON.stringify(read(result))).toBe(JSON.stringify(wanted));
	expect(found(result, WHOLE_LINE)).toEqual(found(yaml, WHOLE_LINE));
	expect(editFrontmatter(wrap(yaml).replaceAll("\n", "\r\n"), change)).toBe(note.replaceAll("\n", "\r\n"));
	return result;
}

/** A generated text with one of its entries. */
const target = fc
	.tuple(tape(400), fc.nat())
	.map(([choices, index]) => {
		const { yaml, entries } = generateYaml(choices, { aliases: false });
		const entry = entries[index % entries.length];
		// An entry in brackets has the span of the nearest block entry around it.
		const around = entries.findLast(({ path, to }) => to && path.every((key, i) => key === entry.path[i]));
		return { yaml, path: entry?.path, from: around?.from ?? 0, to: around?.to ?? yaml.length };
	})
	.filter(({ path }) => path !== undefined);

/** What follows a block scalar may lose white space that the scalar would take in. */
function expectSameEnd(result, end) {
	const afterScalar = /[|>]/.test(result.replaceAll("%>", ""));
	const rest = afterScalar ? end.trimStart() : end;
	expect(result.slice(result.length - rest.length)).toBe(rest);
}

function isSubsequence(part, whole) {
	let index = 0;
	for (const item of whole.split("")) if (item === part[index]) index++;
	return index === part.length;
}

describe("on generated YAML", () => {
	test("no change is no edit", () => {
		const property = fc.property(tape(400), (choices) => {
			const { yaml } = generateYaml(choices, { aliases: true });
			expect(frontmatterEdits(wrap(yaml), (fm) => Object.assign(fm, read(yaml)))).toEqual([]);
		});
		fc.assert(property, runs);
	});

	test("a changed value touches only its entry", () => {
		const property = fc.property(target, newValue, ({ yaml, path, from, to }, value) => {
			const isList = typeof path.at(-1) === "number";
			const parent = at(read(yaml), path.slice(0, -1));
			fc.pre(!isList || !parent.some((item) => JSON.stringify(item) === JSON.stringify(value)));
			const result = edited(yaml, (fm) => (at(fm, path.slice(0, -1))[path.at(-1)] = value));
			expect(result.slice(0, from)).toBe(yaml.slice(0, from));
			// New entries of a collection go below the comments that close it.
			if (isObject(value)) expect(isSubsequence(yaml.slice(to).replace(/\s/g, ""), result)).toBe(true);
			else expectSameEnd(result, yaml.slice(to));
			if (!isObject(parent[path.at(-1)]))
				expect(found(result, ANY_COMMENT)).toEqual(found(yaml, ANY_COMMENT));
		});
		fc.assert(property, runs);
	});

	test("an added entry only inserts", () => {
		const property = fc.property(target, fc.nat(), ({ yaml, path, from, to }, position) => {
			const result = edited(yaml, (fm) => {
				const parent = at(fm, path.slice(0, -1));
				if (Array.isArray(parent)) parent.splice(position % (parent.length + 1), 0, "new");
				else parent.added = "new";
			});
			// In brackets, commas and the white space around them may move.
			const inside = yaml.slice(from, to);
			const kept = /[[{]/.test(inside) ? inside.replace(/[\s,]/g, "") : inside;
			expect(isSubsequence(yaml.slice(0, from) + kept + yaml.slice(to), result)).toBe(true);
		});
		fc.assert(property, runs);
	});

	test("a deleted key takes nothing else", () => {
		const property = fc.property(target, ({ yaml, path, from, to }) => {
			const parent = at(read(yaml), path.slice(0, -1));
			fc.pre(!Array.isArray(parent) && Object.keys(parent).length > 1);
			const result = edited(yaml, (fm) => delete at(fm, path.slice(0, -1))[path.at(-1)]);
			expect(result.startsWith(yaml.slice(0, from).trimEnd())).toBe(true);
			// The next key may move up to the line of a dash.
			const isCompact = /[-:] +$/.test(yaml.slice(0, from));
			expectSameEnd(result, isCompact ? yaml.slice(to).trimStart() : yaml.slice(to));
			expect(found(result, ANY_COMMENT)).toEqual(
				expect.arrayContaining(found(yaml.slice(0, from) + yaml.slice(to), ANY_COMMENT)),
			);
		});
		fc.assert(property, runs);
	});

	test("a key renamed in place is the only change", () => {
		const property = fc.property(target, ({ yaml, path }) => {
			const key = path.at(-1);
			fc.pre(typeof key === "string");
			const note = wrap(yaml);
			const edits = renameKeyEdits(note, path, "renamed");
			expect(edits).toHaveLength(1);
			const [{ from, to, insert }] = edits;
			expect(insert).toBe(note.slice(from, to).replace(key, "renamed"));
			expect(at(read(unwrap(applyEdits(note, edits))), path.slice(0, -1))).toHaveProperty("renamed");
		});
		fc.assert(property, runs);
	});

	test("reordering keeps every comment and every word as written", () => {
		const property = fc.property(target, tape(8), ({ yaml, path }, choices) => {
			const result = edited(yaml, (fm) => shuffle(at(fm, path.slice(0, -1)), chooser(choices)));
			expect(found(result, /[^\s,[\]{}]+/g)).toEqual(found(yaml, /[^\s,[\]{}]+/g));
		});
		fc.assert(property, runs);
	});

	test("any number of edits, with anchors and aliases, give the wanted value", () => {
		const edits = fc.array(fc.tuple(tape(12), awkwardString, newValue), { minLength: 1, maxLength: 5 });
		const property = fc.property(tape(400), edits, (choices, edits) => {
			const { yaml } = generateYaml(choices, { aliases: true });
			const change = (fm) => {
				for (const [picks, name, value] of edits)
					randomEdit(fm, chooser(picks), name, structuredClone(value));
			};
			// A renamed integer key has no place in the object to follow.
			edited(yaml, change, { checkOrder: !/"\d+":/.test(JSON.stringify(read(yaml))) });
		});
		fc.assert(property, runs);
	});
});

test("every string reads back from every style and place", () => {
	const style = fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE");
	const property = fc.property(
		fc.oneof(awkwardString, fc.string({ unit: "binary" })),
		style,
		(value, style) => {
			const written = (place) => formatString(value, { style, ...place });
			expect(read(`a: ${written({})}\nb: [${written({ flow: true })}]`)).toEqual({ a: value, b: [value] });
			expect(Object.keys(read(`${written({ key: true })}: 1`))).toEqual([value]);
			for (const header of ["|", ">", "|+"]) edited(`a: ${header}\n   x\nb: 1\n`, (fm) => (fm.a = value));
		},
	);
	fc.assert(property, runs);
});
