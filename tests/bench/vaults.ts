import { hasCorpora, unpackVault } from "../support/corpora";
import { makeVault, readNotes } from "../support/folders";

/** About as large as the hub vault, with the same tags to merge. */
function generatedNotes(): [string, string][] {
	return Array.from({ length: 6571 }, (_, number) => {
		const prose = `Some words about [[Note ${(number * 7) % 6571}]], with \`code\` and a [link](https://example.org/${number}).\n\n`;
		const tag = number % 2 === 0 ? `placeholder/part${number % 5}` : `topic/t${number % 90}`;
		const head = `---\naliases:\n  - Other ${number}\ntags:\n  - seedling\npublish: true\n---\n`;
		return [
			`Folder ${number % 40}/Note ${number}.md`,
			`${head}# Note\n\n#${tag}\n\nrank:: ${number}\n\n${prose.repeat(24)}`,
		];
	});
}

export const VAULT_NAME = hasCorpora ? "the hub vault" : "a generated vault";

export function baseNotes() {
	return hasCorpora ? readNotes(unpackVault("hub")) : generatedNotes();
}

export function vaultOf(notes: [string, string][], copies = 1) {
	const copy = (_, number) =>
		notes.map(([path, text]) => [copies > 1 ? `Copy ${number}/${path}` : path, text]);
	return makeVault(Object.fromEntries(Array.from({ length: copies }, copy).flat()));
}

export const COPIES = Number(process.env.TAGSMITH_BENCH_COPIES ?? 1);
/** It fits in one row with and without its chips, so that both editors draw the same lines. */
const MARKED = "A #book|📕 and #m1, [rank:: 3], a [[link]]. ^{id: b, by: me}\n\n";
const PROSE =
	"Some plain words about a [[link]], long enough to go on over more than one row of the editor, as most paragraphs of a real note do, and then they end.\n\n";
const PROPERTIES = "---\nstatus: open\n---\n";

/** With these, every feature has something to do. */
export const FEATURE_FILES = {
	"tagsConfig.json": JSON.stringify({
		enumerations: { primary: [["m1", "m2"]] },
		aliases: { book: ["📕"] },
		types: { kind: ["book"] },
	}),
	"Ordinary.md": PROPERTIES + [PROSE, PROSE, MARKED, PROSE, PROSE].join("").repeat(12),
	"Dense.md": PROPERTIES + MARKED.repeat(600),
	"Shadow.md": '---\nshadows: ["[[Ordinary]]", "[[Dense]]"]\ntags: [lent]\n---\n',
};
