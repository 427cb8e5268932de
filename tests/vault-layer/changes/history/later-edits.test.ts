// Every kind of operation, then random edits, then undo and redo. The right text is worked out here without a merge:
// each edit names a line by its text, and is made once to the text after the run and once to the text before it.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { define } from "../../../../src/domain/fields/definition";
import { fieldJob, renameFieldJob } from "../../../../src/domain/fields/jobs";
import { scanNote } from "../../../../src/syntax/markdown/scan";
import { renameTagJob } from "../../../../src/domain/tags/rename";
import { addIdJob, extractJob, inlineJob } from "../../../../src/features/block-metadata/jobs";
import { paragraphAt } from "../../../../src/features/block-metadata/paragraph";
import { insertMissingJob } from "../../../../src/features/fields/missing";
import { formatJob } from "../../../../src/features/format/job";
import { RULES } from "../../../../src/features/format/rules";
import { statusJob, statusSetOf } from "../../../../src/features/statuses/changes";
import {
	addTagJob,
	plainTextJob,
	removeTagJob,
	splitTagJob,
} from "../../../../src/features/tag-operations/jobs";
import { propertyToTagsJob, tagToPropertyJob } from "../../../../src/features/tag-operations/properties";
import { linksToTagsJob, tagsToLinksJob } from "../../../../src/features/tag-pages/conversion";
import { movePagesJob } from "../../../../src/features/tag-pages/move-pages";
import { convertAliasesJob } from "../../../../src/features/tags-config/aliases";
import { convertMultiWordJob } from "../../../../src/features/tags-config/multi-word-job";
import { hasCorpora, unpackVault, VAULTS } from "../../../support/corpora";
import { readNotes } from "../../../support/folders";
import { openTestVault } from "../../../support/history";

const NOTES = Number(process.env.TAGSMITH_RUNS ?? 40);

const FIXED = {
	"tagsConfig.json": '{ "aliases": { "book": ["📕"] } }',
	"Page.md": '---\naliases: ["#fern"]\n---\nAbout ferns\n',
	"Blocks.md": "First words\n\nAn idea ^{k: 007}\n\nBetween them\n\n![[Part]]\n\nLast words\n",
	"Part.md": "A part\n",
};
const blockAt = (word: string) => paragraphAt(FIXED["Blocks.md"], FIXED["Blocks.md"].indexOf(word)).locate;
const field = (change) => (core, paths) => fieldJob(core, paths, { field: "rank", change });

const OPERATIONS = {
	rename: (core) => renameTagJob(core, { from: "fern", to: "bracken" }),
	merge: (core) => renameTagJob(core, { from: "fern", to: "moss" }),
	"delete a tag": (core) => removeTagJob(core, { tag: "fern" }),
	"add a tag": (core, paths) => addTagJob(core, "new", paths),
	split: (core) => splitTagJob(core, { tag: "fern" }, ["oak", "ash"]),
	"tag to text": (core) => plainTextJob(core, { tag: "fern" }),
	"tag to property": (core) => tagToPropertyJob(core, { tag: "fern" }, "plant", "fern"),
	"property to tags": (core) => propertyToTagsJob(core, { property: "rank", parent: "rank", value: "" }),
	"tags to links": (core) => tagsToLinksJob(core, { tag: "fern", page: "Page.md" }),
	"links to tags": (core) => linksToTagsJob(core, { tag: "fern", page: "Page.md" }),
	"rename a page": (core) => movePagesJob(core, [{ from: "Page.md", to: "Fern.md" }]),
	aliases: (core) => convertAliasesJob(core),
	"multi-word tags": (core) => convertMultiWordJob(core, {}),
	"set a field": field({ kind: "set", value: 12 }),
	"append to a field": field({ kind: "append", value: "x" }),
	"remove a field": field({ kind: "remove" }),
	"rename a field": (core) => renameFieldJob(core, { field: "rank", newKey: "place" }),
	"insert missing fields": (core, paths) => insertMissingJob(core, paths, () => [define("due", "Date")]),
	status: (core, paths) => statusJob(core, paths, "set", statusSetOf(core).all[0]),
	format: (core, paths) => formatJob(core, { paths, rules: RULES.map(({ alias }) => alias) }),
	extract: ({ index }) =>
		extractJob(index, "Blocks.md", scanNote(FIXED["Blocks.md"]), blockAt("idea"), "Idea"),
	inline: () => inlineJob("Blocks.md", blockAt("Part"), "Part.md", scanNote(FIXED["Part.md"])),
	"block id": () => addIdJob("Blocks.md", blockAt("idea"), "b1"),
};

const PROPERTIES = [
	["tags: [fern, moss]", "tags:\n  - fern # why\n  - ivy", 'tags: "fern"'],
	["rank: 007", "rank: [1.10, b]", "rank:\n  - one # first"],
	["id: 1234567890123456789"],
	["# A comment"],
	['up: "[[Page]]"'],
];
const LINES = [
	...["", "", "#fern", "- [ ] #fern Call", "- [ ] #moss Call", "#moss", "rank:: 3", "## heading %", "Line %"],
	...[
		"Line %",
		"Line % has #fern in it...",
		"*  item % [[Page]]",
		"#📕 %",
		"#two words# %",
		"Sow.[^%]\n[^%]: May %",
	],
];
const generated = fc
	.tuple(
		fc.subarray(PROPERTIES),
		fc.nat(),
		fc.array(fc.constantFrom(...LINES), { minLength: 2, maxLength: 14 }),
		fc.constantFrom("\n", "\n", ""),
		fc.constantFrom("\n", "\n", "\r\n"),
	)
	.map(([properties, choice, lines, end, ending]) => {
		const yaml = properties.map((forms) => `${forms[choice % forms.length]}\n`).join("");
		const body = lines.map((line, number) => line.replaceAll("%", String(number))).join("\n");
		return `${yaml && `---\n${yaml}---\n`}${body}${end}`.replaceAll("\n", ending);
	});

/** Notes of the public vaults, whose first tag and first plain property get the names that the operations look for. */
function realNotes() {
	const all = VAULTS.flatMap((name) =>
		fc.sample(fc.constantFrom(...readNotes(unpackVault(name))), NOTES / 4),
	);
	return all.map(([, text]) => {
		const tag = scanNote(text).tags[0];
		const tagged = tag ? text.slice(0, tag.to - tag.name.length) + "fern" + text.slice(tag.to) : text;
		return `${tagged.replace(/^(?!tags|aliases)\w+:(?= )/m, "rank:")}\n[[Page]] #📕 #two words#\n\n#fern\nrank:: 1\n`;
	});
}

const script = fc.array(fc.tuple(fc.constantFrom("type", "type", "extend", "delete"), fc.nat()), {
	maxLength: 3,
});
const linesOf = (text: string) => text.split(/\r?\n/);
const count = (lines: string[], line: string) => lines.filter((other) => other === line).length;

/** Makes a script's edits to `after`, and gives what the undo may then do. */
function editLater(before: string, after: string, steps) {
	const ending = after.includes("\r\n") ? "\r\n" : "\n";
	const [old, written] = [linesOf(before), linesOf(after)];
	const [expected, edited] = [[...old], [...written]];
	const isShared = (line) => /\p{L}/u.test(line) && count(old, line) === 1 && count(written, line) === 1;
	const typed = [];
	let mustConflict = false;
	for (const [kind, number] of steps) {
		const at = number % edited.length;
		const line = edited[at];
		// A key that is typed into a list, or deleted above one, would give the items to another property.
		const isAboveItem =
			edited[0] === "---" && at < edited.indexOf("---", 1) && /^(\s|- )/.test(edited[at + 1]);
		if (isAboveItem && kind !== "extend") continue;
		if (kind === "type") {
			typed.push(`typed${typed.length}: x`);
			edited.splice(at + 1, 0, typed.at(-1));
		} else if (isShared(line) && expected.includes(line)) {
			for (const lines of [expected, edited])
				lines.splice(lines.indexOf(line), 1, ...(kind === "extend" ? [`${line} more`] : []));
		} else if (/\p{L}/u.test(line) && count(old, line) === 0 && count(written, line) === 1) {
			edited[at] = `${line} more`;
			mustConflict = true;
		}
	}
	const isRight = (result: string) => {
		const lines = linesOf(result);
		// Fences that the run added stay around a property that was typed between them.
		const keepsFences = lines[0] === "---" && expected[0] !== "---";
		const rest = lines.filter((line) => !typed.includes(line)).slice(keepsFences ? 2 : 0);
		expect(rest).toEqual(expected);
		for (const line of typed) {
			expect(count(lines, line)).toBe(1);
			const [was, is] = [edited.indexOf(line), lines.indexOf(line)];
			if (isShared(edited[was - 1]) && isShared(edited[was + 1] ?? ""))
				expect([lines[is - 1] === edited[was - 1], lines[is + 1] === edited[was + 1]]).toContain(true);
		}
		if (typed.length === 0 && !/[^\r]\n/.test(ending === "\r\n" ? before : ""))
			expect(result).toBe(expected.join(before.includes("\r\n") ? "\r\n" : "\n"));
	};
	return { text: steps.length > 0 ? edited.join(ending) : after, mustConflict, isRight };
}

describe.each([
	["generated", true, () => fc.sample(generated, NOTES)],
	["real", hasCorpora, realNotes],
])("on %s notes", (_kind, isAvailable, makeNotes) => {
	let notes;
	it.skipIf(!isAvailable).each(Object.keys(OPERATIONS))(
		"%s is undone exactly or not at all",
		async (name) => {
			notes ??= Object.fromEntries(makeNotes().map((text, number) => [`${number}.md`, text]));
			const { core, api, files, write, titles } = await openTestVault({ ...notes, ...FIXED });
			const before = files();
			await core.run(() => OPERATIONS[name](core, Object.keys(notes)));
			const after = files();
			const changed = Object.keys(after).filter((path) => path in before && before[path] !== after[path]);
			expect(changed).not.toEqual([]);

			const scripts = fc.sample(script, changed.length + name.length).slice(name.length);
			const edits = new Map(
				changed.map((path, at) => [
					path,
					editLater(before[path], after[path], path.endsWith(".md") ? scripts[at] : []),
				]),
			);
			write(Object.fromEntries([...edits].map(([path, { text }]) => [path, text])));
			const edited = files();
			const foretold = await api.history.undo(undefined, { dryRun: true });
			const report = await api.history.undo();
			expect([report.changed, report.skipped, report.diff()]).toEqual([
				foretold.changed,
				foretold.skipped,
				foretold.diff(),
			]);

			const undone = files();
			const named = report.skipped.map(({ path }) => path);
			for (const [path, { mustConflict, isRight }] of edits) {
				if (mustConflict) expect(named).toContain(path);
				if (named.includes(path)) expect(undone[path]).toBe(edited[path]);
				else isRight(undone[path]);
			}
			expect(await titles()).toHaveLength(named.length > 0 ? 1 : 0);
			if (named.length === 0) expect(Object.keys(undone)).toEqual(Object.keys(before));
			if (report.changed.length > 0) await api.history.redo();
			expect(files()).toEqual(edited);
		},
	);
});

it.skipIf(!hasCorpora)(
	"merges 95% of the hub's notes after a rename and a line typed anywhere into each",
	async () => {
		const before = Object.fromEntries(readNotes(unpackVault("hub")));
		const { api, files, write } = await openTestVault(before);
		const { changed } = await api.tags.rename("placeholder", "stub");
		const after = files();
		const places = fc.sample(fc.nat(), changed.length);
		const typeInto = (text: string, at: number) => {
			const lines = text.split("\n");
			lines.splice(places[at] % (lines.length + 1), 0, "A line typed later.");
			return lines.join("\n");
		};
		write(Object.fromEntries(changed.map((path, at) => [path, typeInto(after[path], at)])));
		const merged = new Set((await api.history.undo()).changed);
		const undone = files();
		for (const [at, path] of changed.entries())
			expect(undone[path]).toBe(typeInto((merged.has(path) ? before : after)[path], at));
		expect(changed.length).toBeGreaterThan(3000);
		expect(merged.size / changed.length).toBeGreaterThanOrEqual(0.95);
	},
);
