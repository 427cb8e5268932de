/** A vault in which every action has something to do, in `In/` and again in `Out/`. */
export const EXAMPLE_VAULT = {
	...Object.fromEntries(
		["In", "Out"].flatMap((folder) => [
			[
				`${folder}/a.md`,
				"---\nfileClass: Herb\nrank: 1\n---\n#fern #📕 #two words# [[Page]] Wait...\n\nAn idea\n\n![[Part]]\n",
			],
			[`${folder}/BM.md`, "---\ntags: [abbreviation]\ndefinition: Bulb\n---\n"],
			[`${folder}/x.pdf`, ""],
		]),
	),
	"Page.md": '---\naliases: ["#fern"]\n---\n',
	"Part.md": "A part\n",
	"Classes/Herb.md": "---\nfields:\n  - name: due\n    type: Date\n---\n",
	"tagsConfig.json": '{ "aliases": { "book": ["📕"] } }',
	".obsidian/plugins/tagsmith/data.json": '{ "fields": { "classFolder": "Classes" } }',
};

/** Parameters with which each action changes that vault. Tests run every action with them, and fail on one without. */
export const EXAMPLES = {
	"tags.rename": { from: "fern", to: "moss" },
	"tags.createPage": { tag: "oak" },
	"tags.renamePage": { tag: "fern" },
	"tags.toLinks": { tag: "fern" },
	"tags.fromLinks": { tag: "fern" },
	"tags.add": { tag: "new", paths: ["In", "Out/a.md"] },
	"tags.split": { tag: "fern", into: ["oak", "ash"] },
	"tags.toProperty": { tag: "fern", property: "plant" },
	"tags.toText": { tag: "fern" },
	"tags.remove": { tag: "fern", children: false },
	"fields.toTags": { property: "rank", parent: "rank" },
	"tags.convertAliases": {},
	"tags.convertMultiWord": {},
	"shadows.create": { path: "Out/x.pdf" },
	"fields.set": { path: "Out/a.md", field: "rank", value: 2 },
	"fields.remove": { path: "Out/a.md", field: "rank" },
	"fields.rename": { field: "rank", newKey: "place" },
	"fields.edit": { paths: ["In", "Out"], field: "rank", change: "replace", old: 1, value: 3 },
	"fields.insertMissing": { paths: ["In", "Out"] },
	"fields.setAll": { field: "rank", value: 2 },
	"fields.delete": { field: "rank" },
	"fields.mapValues": { field: "rank", mapping: { 1: 3 } },
	"statuses.change": { paths: ["In", "Out"], status: "done" },
	"blocks.extract": { path: "Out/a.md", line: 7 },
	"blocks.inline": { path: "Out/a.md", line: 9 },
	"glossary.addContext": { context: "Part.md", abbreviations: ["BM=Bulb"] },
	format: { paths: ["In", "Out"], rules: ["proper-ellipsis"] },
};

/** Parameters as the text that a command line takes. A list or a mapping is given as JSON. */
export function asTexts(params: object): [string, string][] {
	return Object.entries(params).map(([name, value]) => [
		name,
		typeof value === "object" ? JSON.stringify(value) : String(value),
	]);
}
