import fc from "fast-check";
import { expect, it } from "vitest";
import { openHost } from "./support/host";

const NOTE = [
	"Some #book|📕 and #book words, a [[link]] here. ^{id: b, by: me} ",
	"",
	"- An item with `code #book|📕 here` and $a b$ more ^{id: c,",
	"  by: you and me}",
	"- Then #two-words too",
	"",
	"```js",
	"Code #book|📕 here ^{id: d}",
	"```",
	"> Quoted *words #book|📕 here* end ^{id: e}",
].join("\n");
const CONFIG = { aliases: { book: ["📕"] }, labels: { "two-words": "Two words" } };
const key = fc.constantFrom(
	"a",
	"a",
	"é",
	"1",
	" ",
	" ",
	".",
	":",
	'"',
	"Backspace",
	"Backspace",
	"#",
	"`",
	"\n",
);
const bursts = fc.array(fc.tuple(fc.nat(NOTE.length), fc.array(key, { minLength: 1, maxLength: 6 })), {
	minLength: 1,
	maxLength: 4,
});

/** Runs in the page. After each key: the text, what the editor shows, and what it shows after a fresh look. */
function type({ text, bursts }) {
	const { cm } = window.app.workspace.activeEditor.editor;
	const shown = () =>
		cm.contentDOM
			.findAll(".tagsmith-chips, .tagsmith-tag-shown, .tagsmith-tag-name")
			.map((element) => `${cm.posAtDOM(element)} ${element.textContent} ${element.dataset.shown}`)
			.join("\n");
	cm.dispatch({ changes: { from: 0, to: cm.state.doc.length, insert: text } });
	return bursts.flatMap(([at, keys]) => {
		cm.dispatch({ selection: { anchor: Math.min(at, cm.state.doc.length) } });
		return keys.map((key) => {
			const to = cm.state.selection.main.head;
			const [from, insert] = key === "Backspace" ? [Math.max(0, to - 1), ""] : [to, key];
			cm.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
			const afterKey = shown();
			cm.dispatch({});
			return { text: cm.state.doc.toString(), afterKey, afresh: shown() };
		});
	});
}

it("shows after any keystroke the chips and aliases that a fresh look finds", async () => {
	const host = await openHost({ files: { "n.md": NOTE, "tagsConfig.json": JSON.stringify(CONFIG) } });
	await host.openNote("n.md");
	await host.page.locator(".tagsmith-tag-shown").first().waitFor();
	await host.page.locator(".tagsmith-chips").first().waitFor();
	await host.page.evaluate(() => window.app.workspace.activeEditor.editor.focus());
	// CodeMirror stops parsing after 20 ms, so on a busy machine the two looks could see different syntax trees.
	await host.page.clock.setFixedTime(Date.now());
	await fc.assert(
		fc.asyncProperty(bursts, async (bursts) => {
			for (const { text, afterKey, afresh } of await host.page.evaluate(type, { text: NOTE, bursts }))
				expect(afterKey, text).toEqual(afresh);
		}),
		{ numRuns: Number(process.env.TAGSMITH_RUNS ?? 150) },
	);
});

// The browser joins the lines itself, and drops text that it takes for invisible.
it.each([
	["typing over a selection across lines", { line: 0, ch: 3 }, "Onexwo"],
	["typing over a selection within the line", { line: 2, ch: 0 }, "One more\n\nxwo"],
])("keeps a hidden alias and block metadata when %s", async (_, anchor, start) => {
	const rest = " #book|📕 and #two-words, #book|📕 ^{id: b}\n\nEnd #book|📕";
	const host = await openHost({
		files: { "n.md": `One more\n\nTwo${rest}`, "tagsConfig.json": JSON.stringify(CONFIG) },
	});
	await host.openNote("n.md");
	await host.page.evaluate((anchor) => {
		const { editor } = window.app.workspace.activeEditor;
		editor.focus();
		editor.setSelection(anchor, { line: 2, ch: 1 });
	}, anchor);
	await expect.poll(() => host.page.locator(".tagsmith-tag-shown, .tagsmith-chips").count()).toBe(5);
	// As on a slow device: CodeMirror repairs the joined line only if it reads it within 50 ms of the key.
	await host.page.evaluate(() =>
		window.addEventListener("beforeinput", () => {
			for (const end = Date.now() + 80; Date.now() < end;);
		}),
	);
	await host.page.keyboard.type("x");
	await expect.poll(() => host.read("n.md")).toBe(start + rest);
});

it.each(["#book|📕", "#two-words"])(
	"puts the cursor behind a shown %s that ends its line, by click and by key",
	async (tag) => {
		const note = (ends: string[]) =>
			["Top", ...ends.map((end) => `A ${tag}${end}`), "A line that is longer than the others"].join("\n");
		const host = await openHost({
			files: { "n.md": note(["", "", ""]), "tagsConfig.json": JSON.stringify(CONFIG) },
		});
		const { keyboard } = host.page;
		await host.openNote("n.md");
		await expect.poll(() => host.page.locator(".tagsmith-tag-shown").count()).toBe(3);
		await host.page.locator(".cm-line").nth(1).click();
		await keyboard.type(" click");
		for (const key of ["Home", "ArrowDown", "End"]) await keyboard.press(key);
		await keyboard.type(" end");
		for (const key of ["Control+End", "ArrowUp"]) await keyboard.press(key);
		await keyboard.type(" up");
		await expect.poll(() => host.read("n.md")).toBe(note([" click", " end", " up"]));
	},
);
