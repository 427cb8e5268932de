import fc from "fast-check";
import { RULES } from "../../../src/features/format/rules";
import { formatText } from "../../../src/index";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { parseMarkdown, walk } from "../../host/markdown";

export const ALL_RULES = Object.fromEntries(RULES.map(({ alias }) => [alias, true]));

export const FILE = {
	name: "Plot 7",
	created: new Date(2024, 0, 2),
	modified: new Date(2024, 2, 5),
	now: new Date(2024, 5, 1),
};

export function format(text: string, rules, file = {}) {
	return formatText(text, rules, { ...FILE, ...file });
}

/** What no rule may change, as the reference parser and plain patterns see it. It shares no code with the rules. */
export function protectedParts(text: string) {
	const parts: string[] = [];
	walk(parseMarkdown(`${text.trimEnd()}\n`), ({ type, value, source, url, task, children, position }) => {
		if (["code", "math", "html"].includes(type)) parts.push(`${type} ${value?.trimEnd()}`);
		else if (["inlineCode", "inlineMath"].includes(type)) parts.push(`${type} ${value}`);
		else if (["wikilink", "embed", "tag", "blockId"].includes(type)) parts.push(`${type} ${source}`);
		else if (["link", "image", "definition"].includes(type)) parts.push(`${type} ${url}`);
		else if (type === "table") parts.push(`table ${children?.map((row) => row.children?.length)}`);
		// An open task without text is an empty list marker, which one rule is there to remove.
		else if (task && (task !== " " || /^.*?\].*\S/.test(text.slice(position.start.offset))))
			parts.push(`task ${task}`);
	});
	const patterns = [
		/<%[^]*?%>/g,
		/> ?\[![\w-]+\][+-]?/g,
		/[[(][\w -]+::[^\n[\]()]*[\])]/g,
		/ \^\{\w+:[^}]*\}$/gm,
	];
	const yaml = /^\uFEFF?---\r?\n([^]*?\n)??---/.exec(text)?.[0] ?? "";
	for (const pattern of patterns) parts.push(...(text.slice(yaml.length).match(pattern) ?? []));
	parts.push(...(yaml.match(patterns[0]) ?? []));
	parts.push(...(yaml.match(/# .*/g) ?? []));
	return parts.sort();
}

/** Whether the two parsers read the text differently, as they do some unindented lines in list items. */
export function isDisputed(text: string) {
	const found = { code: [], blockId: [], html: [] };
	walk(parseMarkdown(text), ({ type, value }) => found[type]?.push(value));
	const { codeBlocks, blockIds, regions } = scanNote(text);
	const html = regions.filter(({ kind }) => kind === "html").map(({ from, to }) => text.slice(from, to));
	const lineCount = (parts) => parts.join("\n").trim().split("\n").length;
	return (
		found.code.length !== codeBlocks.length ||
		found.blockId.length !== blockIds.length ||
		lineCount(found.html) !== lineCount(html)
	);
}

/** The letters of `before` that `after` has fewer of. Footnote labels and the frontmatter are left out. */
export function lostLetters(before: string, after: string) {
	const letters = (text) =>
		text
			.replace(/^\uFEFF?---\r?\n([^]*?\n)??---/, "")
			.replace(/\[\^[^\]\s]+\]/g, "")
			.toUpperCase()
			.match(/\p{L}/gu) ?? [];
	const counts = new Map();
	for (const letter of letters(after)) counts.set(letter, (counts.get(letter) ?? 0) + 1);
	return letters(before).filter(
		(letter) => counts.set(letter, (counts.get(letter) ?? 0) - 1).get(letter) < 0,
	);
}

const WORDS = [
	...["the", "Kale", "of", "com- post", "sow...", "end.", "中文a", "B树", "(x)", "**a  b**", "a:", "1", "-"],
	...[
		"[^a]",
		"[^b].",
		"[^1],",
		"[^2]",
		"`a...  b- c`",
		"$a...b  c$",
		"#tag中a",
		"[[A...  b|c中d]]",
		"![[p  q.png]]",
	],
	...[
		"[t...](u...中a)",
		"https://a.b/c...d中e",
		'<b a="x  y...">',
		"<% a...  b中c %>",
		"[k  a:: v...  w]",
		"&amp;",
	],
];
const PREFIXES = [
	...[
		"",
		"",
		"",
		"",
		"",
		"# ",
		"### ",
		"- ",
		"-   ",
		"- - ",
		"1.  ",
		"- [ ] ",
		"- [x]  ",
		"> ",
		"> - ",
		"  - ",
		"    - ",
	],
	...["\t- ", "    ", "[^a]: ", "[^b]: ", "[^1]: ", "key:: "],
];
const BLOCKS = [
	...["", "", "", "", "", " ", "-", "- ", ">", "---", "===", "^id", "> [!note]- a  b", "\n%%\na...  \n%%"],
	...[
		"```\na...  \n\n\n    # b\n```",
		"$$\na...  b \n$$",
		"<div>\na  b... \n</div>",
		"| a  | b... |\n| - | - |\n| 中a | d |",
	],
	...["<%*\nlet a  = [...b] \n\n\n%>", "<!-- linter-disable -->", "<!-- linter-enable -->"],
];
const HEADS = [
	...[
		"",
		"",
		"---\n---\n",
		"---\n\ntags: [#a, #b] # c\n\n---\n",
		"---\n# top\ntitle: old # d\ntext: |+\n  a\n\n---\n",
	],
	...["---\ntags:\n  - #a # e\ndate created: long ago\n---\n\n\n", "---\na: [\n---\n"],
];

const words = fc.array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(" ", " ", " ", "  ")), {
	maxLength: 5,
});
const line = fc
	.tuple(
		fc.constantFrom(...PREFIXES),
		words,
		fc.constantFrom("", "", "", " ", "  ", " ^id", " ^{a: b...  c}"),
	)
	.map(([prefix, parts, end]) => prefix + parts.flat().join("").trimEnd() + end);

/** Notes dense with what rules change and with what they must not. */
export const messyNote = fc
	.tuple(
		fc.constantFrom(...HEADS),
		fc.array(fc.oneof(line, fc.constantFrom(...BLOCKS)), { maxLength: 14, size: "max" }),
	)
	.map(([head, lines]) => head + lines.join("\n"));

/** Some of the rules, or all, with any options that are switches or choices. */
export const someRules = fc
	.tuple(
		fc.oneof(
			fc.constant(RULES),
			fc.subarray([...RULES], { minLength: 1 }),
			fc.constantFrom(...RULES.map((rule) => [rule])),
		),
		fc.array(fc.nat(5), { minLength: 9, maxLength: 9 }),
	)
	.map(([rules, picks]) => {
		let turn = 0;
		const pick = ({ choices, default: fallback }) => {
			const values = choices ?? { boolean: [true, false], number: [2, 4] }[typeof fallback] ?? [fallback];
			return values[picks[turn++ % picks.length] % values.length];
		};
		const optionsOf = (rule) =>
			Object.entries(rule.options ?? {}).map(([key, option]) => [key, pick(option)]);
		return Object.fromEntries(rules.map((rule) => [rule.alias, Object.fromEntries(optionsOf(rule))]));
	});
