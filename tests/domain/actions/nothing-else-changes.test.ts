import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { actionsOf } from "../../../src/domain/actions/actions";
import { jobOf } from "../../../src/domain/actions/job-of";
import { readParams } from "../../../src/domain/actions/param";
import { FEATURES } from "../../../src/features";
import { EXAMPLE_VAULT, EXAMPLES } from "../../support/action-examples";
import { openTestVault } from "../../support/history";

const PROPERTIES = [
	"# above the id",
	"id: 12345678901234567890",
	"agent: 007 # beside the agent",
	"versions: [1.1, 1.10, '45,000', +4954321]",
	"guests:\n  - Ann # vegan\n  - Ann # no nuts",
	"nested:\n  zip: 01235 # inside\n  empty:",
	"sown: 2023-03-14",
];

const PARAGRAPHS = [
	"rooms:: 007, 012",
	"[Likes:: damp] [Likes:: shade] #other [[Elsewhere|a link]]",
	"- [ ] Send [due:: 2020-01-01] [status:: high] ^task",
	"A block ^{due: 1.10, status: x}",
	"%% a comment... %% <!-- another... --> `#fern rank:: 1...`",
	"```js\nconst rank = '#fern...';\n```",
];

/** Only these actions are documented to reach a field that a task or a block has. */
const REACH_PARTS = ["fields.rename"];
const SAME_NAME_IN_PARTS = ["- [x] Ring [rank:: 1]", "Another block ^{rank: 1}"];

/** For each kind of note, the text above its properties, a property that marks it, and the end of its body. */
const KINDS = {
	ordinary: ["", "plain: true", "The end"],
	template: ['<%* const who = "a..." -%>\n', 'day: "[[<% tp.date.now("YYYY") %>]]"', "<% who... %>"],
	drawing: [
		"",
		"excalidraw-plugin: parsed",
		'# Excalidraw Data\n\n## Text Elements\nShed   door... ^aB3dE5fG\n\n%%\n## Drawing\n```json\n{"elements":[]}\n```\n%%',
	],
	board: [
		"",
		"kanban-plugin: board",
		'## Now...\n\n- [ ] Dig\n\n%% kanban:settings\n```\n{"kanban-plugin":"board"}\n```\n%%',
	],
};

/** The example vault with awkward notes of one kind, and the pieces of text that no action is asked to change. */
function awkwardVault(id: string, kind: string, lineEnding: string) {
	const [above, mark, end] = KINDS[kind];
	const paragraphs = [...PARAGRAPHS, ...(REACH_PARTS.includes(id) ? [] : SAME_NAME_IN_PARTS), end];
	const withEnding = (text: string) => text.replaceAll("\n", lineEnding);
	const files = { ...EXAMPLE_VAULT };
	for (const path of ["In/a.md", "Out/a.md"]) {
		const text = files[path].replace("\n---\n", `\n${[...PROPERTIES, mark].join("\n")}\n---\n`);
		files[path] = withEnding(`${above}${text}\n${paragraphs.join("\n\n")}\n`);
	}
	const addedLines = `${above}${[...PROPERTIES, mark].join("\n")}`.split("\n").length;
	const given = EXAMPLES[id];
	return {
		files,
		params: "line" in given ? { ...given, line: given.line + addedLines } : given,
		pieces: [above, ...PROPERTIES, mark, ...paragraphs].filter(Boolean).map(withEnding),
	};
}

/** The properties as the `yaml` library reads them. Throws if they are invalid. */
function propertiesOf(text: string) {
	return parse(text.replace(/<%.*?%>/g, "").split(/^---\r?\n/m)[1], { intAsBigInt: true });
}

describe.each(actionsOf(FEATURES))("$id", (action) => {
	const { id, kinds } = action;

	it.each([
		["ordinary", "\n"],
		["ordinary", "\r\n"],
		["template", "\n"],
		["drawing", "\n"],
		["board", "\n"],
	])(
		"changes nothing that it was not asked to in a note of the kind %s, with %j",
		async (kind, lineEnding) => {
			const { files, params, pieces } = awkwardVault(id, kind, lineEnding);
			const vault = await openTestVault(files);
			const before = vault.files();
			const report = await vault.api.run(id, params).catch((error) => {
				if (error.outcome?.code !== "kind-of-note") throw error;
			});
			if (kinds.includes(kind)) {
				// The check is only a net: the operations themselves must be right.
				expect(report.skipped.map(({ code }) => code)).not.toContain("undeclared-change");
				expect(report.changed).not.toEqual([]);
			} else expect(vault.read("Out/a.md")).toBe(files["Out/a.md"]);
			for (const path of ["In/a.md", "Out/a.md"]) {
				const text = vault.read(path);
				expect(pieces.filter((piece) => text.split(piece).length !== 2)).toEqual([]);
				expect(text.match(/^---\r?$/gm)).toHaveLength(2);
				expect(propertiesOf(text)).toMatchObject(parse(PROPERTIES.join("\n"), { intAsBigInt: true }));
			}
			if (report?.id) await vault.api.history.undo();
			expect(vault.files()).toEqual(before);
		},
	);

	it("is stopped by the check when its operation makes a mistake", async () => {
		const { files, params } = awkwardVault(id, "ordinary", "\n");
		const { core, read } = await openTestVault(files);
		// An opening fence turns the fields, tags and links below it into code.
		const operation = ({ text }) => [
			{ from: text.indexOf("rooms::"), to: text.indexOf("rooms::"), insert: "```\n" },
		];
		const faulty = {
			...action,
			job: () => ({ title: "Mistake", steps: [{ paths: ["Out/a.md"], operation }] }),
		};
		const report = await core.run(() =>
			jobOf(core, faulty, readParams(action.params, params), { scope: undefined }),
		);
		expect(report.skipped).toMatchObject([{ path: "Out/a.md", code: "undeclared-change" }]);
		expect(read("Out/a.md")).toBe(files["Out/a.md"]);
	});
});

it.each(["fields.setAll", "fields.edit", "statuses.change", "tags.add"])(
	"%s skips a block that is almost valid, also in a vault of one note",
	async (id) => {
		const { api } = await openTestVault({ "a.md": "---\nrank: 1\n...\n" });
		const params = id === "fields.edit" ? { field: "rank", value: 2 } : EXAMPLES[id];
		const report = await api.run(id, id === "fields.setAll" ? params : { ...params, paths: [""] });
		expect(report).toMatchObject({
			changed: [],
			skipped: [{ reason: expect.stringContaining("not “...”") }],
		});
	},
);
