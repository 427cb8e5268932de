import { expect, it } from "vitest";
import { openVault } from "../../../src/index";
import { tagsmith } from "../../support/command-line";
import { makeVault } from "../../support/folders";

const ID = "12345678901234567890";
const NOTE = `---\nk: 007\nlist: [1.10, 1.1]\ndeep: { id: ${ID} }\nby: "[[o]]"\n---\nprice:: 45,000\n\n# S\n[k2:: 0012]\n\n- [ ] t [k3:: 2.50]\n\nText ^{k4: 1.0}\n`;

it.each([
	["columns: [k, list, deep.id, price, by.k]", `007,"1.10, 1.1",${ID},"45,000",-0.50`],
	["flatten: list\ncolumns: [list]", "1.10\r\n1.1"],
	["rows: sections\ncolumns: [k2]", "0012"],
	["rows: tasks\ncolumns: [k3]", "2.50"],
	["rows: blocks\ncolumns: [k4]", "1.0"],
])("keeps spellings in the CSV of %j", async (spec, rows) => {
	const folder = makeVault({ "n.md": NOTE, "o.md": "k:: -0.50", "q.yaml": `from: '"n"'\n${spec}` });
	const { out } = await tagsmith(folder, ["query", "q.yaml", "--csv"]);
	expect(out.slice(out.indexOf("\n") + 1)).toBe(`${rows}\r\n`);
});

it("filters by meaning, and gives scripts plain JSON", async () => {
	const api = await openVault(makeVault({ "n.md": NOTE }));
	const { rows } = await api.query({ where: { k: 7 }, columns: ["k", "list"] });
	expect(rows).toStrictEqual([[7, [1.1, 1.1]]]);
});
