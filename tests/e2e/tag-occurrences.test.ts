import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { openHost } from "./support/host";

/** A plugin around the code under test. On a `locate` event it tells the file, and the text that follows the tag. */
function locator() {
	const contents = `
		import { scanNote } from "./src/syntax/markdown/scan";
		import { tagElementAt } from "./src/obsidian/internals/tag-elements";
		import { trackOccurrences } from "./src/obsidian/shell/tag-occurrences";
		export function start(plugin) {
			const occurrenceOf = trackOccurrences(plugin);
			const locate = async (event) => {
				const { path, find } = occurrenceOf(tagElementAt(event));
				const text = await plugin.app.vault.adapter.read(path);
				return path + ":" + /\\w+/.exec(text.slice(find(scanNote(text)).to))[0];
			};
			plugin.registerMarkdownCodeBlockProcessor("list", (_, el) => el.createEl("a", { cls: "tag", href: "#t", text: "#t" }));
			plugin.registerDomEvent(window, "locate", (event) => (window.found = locate(event).catch((error) => error.message)), true);
		}`;
	const { outputFiles } = buildSync({
		stdin: { contents, resolveDir: "." },
		bundle: true,
		write: false,
		globalName: "built",
		external: ["obsidian", "@codemirror/*"],
	});
	return { id: "locator", onload: `${outputFiles[0].text}; built.start(this);` };
}

const FILES = {
	"Note.md": [
		"\uFEFF---\ntags: [t, one, t, two]\n---\nTop\n",
		"#t a `#t code` %% #t hidden %% #t b\n",
		"> [!note] #t c\n> #t d\n",
		"| h | i |\n| - | - |\n| #t e | #t f |\n",
		"![[Inner#Part]]\n",
		"```list\n```\n",
		"#t last\n",
	]
		.join("\n")
		.replaceAll("\n", "\r\n"),
	"Inner.md": "#t before\n\n# Part\n\n#t g ![[Deep]] #t i\n",
	"Deep.md": "#t h\n",
};
const UNKNOWN = "Tagsmith cannot tell where this #t is written. Change it in its note's text.";
const inNote = (...words) => words.map((word) => `Note.md:${word}`);
const EMBEDDED = ["Inner.md:g", "Deep.md:h", "Inner.md:i"];

describe("the occurrence behind a tag on screen", () => {
	let host;
	beforeAll(async () => {
		host = await openHost({ files: FILES, tagsmith: false, plugins: [locator()] });
		await host.page.setViewportSize({ width: 1280, height: 1400 });
	});

	const found = (selector: string) =>
		expect.poll(() =>
			host.page
				.locator(selector)
				.evaluateAll((elements) =>
					Promise.all(
						elements.map((element) => (element.dispatchEvent(new UIEvent("locate")), window.found)),
					),
				),
		);

	it("is found in reading view and nested embeds, and never in a query's output", async () => {
		await host.openNote("Note.md", "reading");
		await found("a.tag:visible").toEqual([...inNote(..."abcdef"), ...EMBEDDED, UNKNOWN, "Note.md:last"]);
	});

	it("is found in Live Preview, with its callouts and tables", async () => {
		await host.openNote("Note.md", "live");
		await found("a.tag:visible").toEqual([...inNote(..."cdef"), ...EMBEDDED, UNKNOWN]);
		await found(".cm-hashtag-end >> nth=-1").toEqual(inNote("last"));
		await found(".cm-hashtag-begin >> nth=0").toEqual(inNote("a"));
	});

	it("is found for a repeated pill, and not for a row of the Tags view", async () => {
		await found('[data-type=markdown] .multi-select-pill:has(:text-is("t"))').toEqual(inNote("one", "two"));
		await found('.tag-pane-tag:has(:text-is("t"))').toEqual([UNKNOWN]);
	});
});
