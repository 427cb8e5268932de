import { describe, expect, it } from "vitest";
import { outcomeOf } from "../../../src/base/errors";
import { describeOutcome } from "../../../src/base/outcomes";
import {
	adding,
	ALL_PROPERTIES,
	anyOf,
	commentsOn,
	fieldAnywhere,
	ownField,
	REFERENCES,
	tagsWhere,
} from "../../../src/syntax/facts/allowance";
import { planFile } from "../../../src/vault/changes/plan-file";
import { codesOf, openTestVault } from "../../support/history";

/** Plans the edits that are marked in a text as `⟨old→new⟩`. Gives the reason for a refusal, or else "allowed". */
function verdict(marked: string, changes, kinds = undefined) {
	const edits = [];
	let text = "";
	for (const [, plain, old = "", insert] of marked.matchAll(/([^⟨]*)(?:⟨([^→]*)→([^⟩]*)⟩)?/g)) {
		text += plain;
		if (insert !== undefined) edits.push({ from: text.length, to: text.length + old.length, insert });
		text += old;
	}
	const step = { paths: [], operation: () => edits, changes, kinds };
	try {
		planFile({ path: "a.md", steps: [step], initialText: undefined }, text);
		return "allowed";
	} catch (error) {
		return describeOutcome(outcomeOf(error));
	}
}

const NO_FACTS = () => false;
const tagA = tagsWhere((name) => /^[ab]$/.test(name));
const appendV = adding(ownField("v"));

describe("the check of a planned change", () => {
	it.each([
		["a tag in the text and the properties", "---\ntags: [⟨a→b⟩, c]\n---\n#⟨a→b⟩ #c", tagA],
		["a tag within a field, a comment and a heading", "k:: #⟨a→b⟩\n\n%% #⟨a→b⟩ %%\n\n# T #⟨a→b⟩\n", tagA],
		["a tag that is a field's key", "#⟨a→b⟩:: sore\n", tagA],
		["a task that held only the tag", "- x\n⟨- [ ] #a\n→⟩", tagA],
		["tags that become a list", "---\ntags:⟨ c, d→\n  - c\n  - d\n  - a⟩\n---\n", tagA],
		["a first property", "⟨→---\nv: 1\n---\n⟩Text #c", appendV],
		["an appended item", "v:: 007, 012⟨→, 101⟩\n", appendV],
		[
			"an item before a block id, and one in a comment",
			"v:: 007⟨→, 1⟩ ^id\n\n- %% v:: a⟨→, b⟩ %%\n",
			appendV,
		],
		["a comment that passes to the next property", "---\n# why\n⟨v: 1\n→⟩z: 2\n---\n", ownField("v")],
		["links and tags in a new value", "v:: ⟨1→[[A]] #c `x`⟩\n", ownField("v")],
		["a name in other letter case", "---\nFirst Issued: ⟨1→2⟩\n---\n", ownField("first-issued")],
		["a nested field", "---\nP:\n  - a: ⟨1→2⟩\n    b: 1\n---\n", ownField("P[0].a")],
		["a key with a dot", "---\na.b: ⟨1→2⟩\n---\n", ownField("a.b")],
		["a task's field where that is declared", "- [ ] x [v:: ⟨1→2⟩]\n", fieldAnywhere("v")],
		[
			"the comment of a removed item",
			"---\nv:\n⟨  - a # one\n→⟩  - b\n---\n",
			anyOf(ownField("v"), commentsOn("v")),
		],
		["a query", "```dataview\nLIST FROM #⟨a→b⟩\n```\n", REFERENCES],
		["prose", "Some ⟨words→text⟩ #c", NO_FACTS],
	])("allows %s", (_, marked, changes) => expect(verdict(marked, changes)).toBe("allowed"));

	it.each([
		["x\n#⟨a→b⟩ #⟨c→d⟩", tagA, "removed the tag “#c” on line 2"],
		["---\ntags: [⟨a, c→b⟩]\n---\n", tagA, "the tag “#c”"],
		["v:: ⟨007, 012→7, 12, 101⟩\n", appendV, "the inline field “v”"],
		["---\nv: [⟨1.10→1.1, 2⟩]\n---\n", appendV, "the property “v”"],
		["---\nv: ⟨1→2⟩\nw: ⟨007→7⟩\n---\n", ownField("v"), "the property “w” on line 3"],
		["---\nv: ⟨1→2⟩\nw:\n  x: ⟨1.10→1.1⟩\n---\n", ownField("v"), "the property “w.x”"],
		["---\nP:\n  a: ⟨1→2⟩\n  b: ⟨1→2⟩\n---\n", ownField("P.a"), "the property “P.b”"],
		["---\nv: &x ⟨1→2⟩\nw: *x\n---\n", ownField("v"), "the property “w”"],
		["---\nv: ⟨1 # why→2⟩\n---\n", ownField("v"), "the comment “# why”"],
		["- [ ] Send [v:: ⟨high→⟩]\n", ownField("v"), "the task's field “v”"],
		["Text ^{v: ⟨1→2⟩}\n", ownField("v"), "the block's field “v”"],
		["w:: 1⟨→ [v:: 2]⟩\n", ownField("v"), "the inline field “w”"],
		["[v:: ⟨1→%%⟩]\n\nText %%\n", ownField("v"), "added or altered the comment"],
		["[v:: 1] ⟨→`⟩[[A]] `\n", ownField("v"), "the link “[[A]]”"],
		["Text\n\n⟨→v:: 1\n⟩---\n", appendV, "added or altered the heading"],
		["v:: ⟨1 ^id→2⟩\n", ownField("v"), "the block id “^id”"],
		["Gate #a⟨ ^id→⟩\n", tagA, "the block id “^id”"],
		["- [⟨ →x⟩] Dig\n", tagA, "the checkbox “[ ]”"],
		["<% ⟨a→b⟩ %>\n", tagA, "the Templater command"],
		["```js\n⟨a→b⟩\n```\n", tagA, "the code"],
		["```dataview\nLIST⟨\n```→⟩\n\n#c\n", REFERENCES, "the tag “#c”"],
		["---\nv: ⟨1→[⟩\n---\n", ALL_PROPERTIES, "made its properties invalid"],
		["⟨→---\nv: 1\n---\n⟩\n---\ntags: [c]\n---\n", appendV, "a second block of properties"],
	])("refuses %j", (marked, changes, reason) => expect(verdict(marked, changes)).toContain(reason));

	it("refuses a kind of note that the change is not for", () => {
		const board = "---\nkanban-plugin: board\n---\n⟨a→b⟩";
		expect(verdict(board, NO_FACTS, ["ordinary"])).toContain("a Kanban board");
		expect(verdict(board, NO_FACTS, ["board"])).toBe("allowed");
	});

	it("skips only the note concerned, and lets a step declare more than its job", async () => {
		const { core, files } = await openTestVault({ "a.md": "#a", "b.md": "#c", "c.md": "#c" });
		const operation = () => [{ from: 1, to: 2, insert: "b" }];
		const steps = [
			{ paths: ["a.md", "b.md"], operation },
			{ paths: ["c.md"], operation, changes: tagsWhere(() => true) },
		];
		const report = await core.run({ title: "Test", steps, changes: tagA });
		expect(codesOf(report)).toEqual({ "b.md": "undeclared-change" });
		expect(files()).toEqual({ "a.md": "#b", "b.md": "#c", "c.md": "#b" });
	});
});

it("leaves a board the property that makes it one", async () => {
	const { api } = await openTestVault({ "a.md": "---\nkanban-plugin: board\n---\n## Now\n" });
	expect(codesOf(await api.fields.delete("kanban-plugin"))).toEqual({ "a.md": "breaks-plugin-data" });
	expect(codesOf(await api.fields.rename("kanban-plugin", "view"))).toEqual({ "a.md": "breaks-plugin-data" });
});
