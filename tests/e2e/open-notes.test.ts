import { expect, it } from "vitest";
import { writeFiles } from "../support/folders";
import { openCard } from "./support/embeds";
import { openHost } from "./support/host";

const rename = (host) =>
	host.page.evaluate(async () => {
		const { changed, skipped } = await window.app.plugins.plugins.tagsmith.api.tags.rename("fern", "moss");
		return { changed, skipped };
	});
const editorTexts = (host) =>
	host.page.evaluate(() =>
		window.app.workspace.getLeavesOfType("markdown").map(({ view }) => view.editor.getValue()),
	);

async function typeAtEnd(host, text: string) {
	await host.page.locator(".cm-content").last().click();
	await host.page.keyboard.press("Control+End");
	await host.page.keyboard.type(text);
}

it("keeps typing in the second of two panes, once, and undoes there with Ctrl+Z", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n" } });
	await host.openNote("n.md");
	await host.page.evaluate(() =>
		window.app.workspace.getLeaf("split").openFile(window.app.vault.getFileByPath("n.md")),
	);
	await typeAtEnd(host, "Typed");
	await host.page.evaluate(() => {
		const { workspace, plugins } = window.app;
		// The other pane has not heard of this keystroke when the run starts.
		workspace.activeEditor.editor.replaceSelection("!");
		return plugins.plugins.tagsmith.api.tags.rename("fern", "moss").then(() => undefined);
	});
	expect(host.read("n.md")).toBe("#moss\nTyped!");
	await expect.poll(() => editorTexts(host)).toEqual(["#moss\nTyped!", "#moss\nTyped!"]);
	await host.page.keyboard.press("Control+z");
	await expect.poll(() => host.read("n.md")).toBe("#fern\nTyped!");
	expect((await host.notices()).join()).not.toContain("modified externally");
});

it("keeps the cursor and the folds through thousands of edits, which it hands over as a few", async () => {
	const text = (tag) =>
		["One", "Two", "Three", "Four"].map((name) => `# ${name}\n${`Some #${tag} here\n`.repeat(500)}`).join("");
	const host = await openHost({ files: { "n.md": text("fern") } });
	const folds = [{ from: 501, to: 1001 }];
	const cursor = { line: 1700, ch: 13 };
	await host.openNote("n.md");
	const shown = () =>
		host.page.evaluate(() => {
			const { editor, currentMode } = window.app.workspace.activeEditor;
			return { cursor: editor.getCursor(), folds: currentMode.getFoldInfo().folds };
		});
	const fold = (state) => {
		const { editor, currentMode } = window.app.workspace.activeEditor;
		editor.setCursor(state.cursor);
		currentMode.applyFoldInfo({ folds: state.folds, lines: editor.lineCount() });
	};
	// The editor parses a long note bit by bit, and folds only what it has parsed.
	await expect.poll(() => host.page.evaluate(fold, { cursor, folds }).then(shown)).toEqual({ cursor, folds });
	const sizes = await host.page.evaluate(async () => {
		const { workspace, plugins } = window.app;
		const { cm } = workspace.activeEditor.editor;
		const dispatch = cm.dispatch.bind(cm);
		const sizes = [];
		cm.dispatch = (spec) => (spec.changes && sizes.push(spec.changes.length), dispatch(spec));
		await plugins.plugins.tagsmith.api.tags.rename("fern", "mosses");
		return sizes;
	});
	expect(sizes).toHaveLength(1);
	expect(sizes[0]).toBeLessThan(300);
	expect(host.read("n.md")).toBe(text("mosses"));
	expect(await shown()).toEqual({ cursor: { ...cursor, ch: 15 }, folds });
	await host.page.evaluate(() => window.app.workspace.activeEditor.editor.undo());
	await expect.poll(() => host.read("n.md")).toBe(text("fern"));
});

it("does not save an editor over a change by sync that the app has yet to hear of", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n\nMiddle\n\n" } });
	await host.openNote("n.md");
	await typeAtEnd(host, "Typed");
	await host.page.evaluate(() => {
		// A slow file watcher.
		const original = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
		Object.defineProperty(MessageEvent.prototype, "data", {
			get() {
				const data = original.get.call(this);
				if (!data?.changes || data.id !== undefined) return data;
				Object.defineProperty(MessageEvent.prototype, "data", original);
				const relay = this.target;
				setTimeout(() => relay.dispatchEvent(new MessageEvent("message", { data })), 500);
				return {};
			},
		});
	});
	writeFiles(host.folder, { "n.md": "#fern\n\nMiddle, synced\n\n" });
	expect(await rename(host)).toEqual({ changed: ["n.md"], skipped: [] });
	expect(host.read("n.md")).toBe("#moss\n\nMiddle, synced\n\nTyped");
});

it("keeps CRLF until the editor saves, as it does after Ctrl+Z", async () => {
	const host = await openHost({ files: { "n.md": "One\r\n#fern\r\n" } });
	await host.openNote("n.md");
	await rename(host);
	await expect.poll(() => editorTexts(host)).toEqual(["One\n#moss\n"]);
	expect(host.read("n.md")).toBe("One\r\n#moss\r\n");
	await host.page.locator(".cm-content").focus();
	await host.page.keyboard.press("Control+z");
	await expect.poll(() => host.read("n.md")).toBe("One\n#fern\n");
	await host.runCommand("undo");
	// A note that was changed back by hand is in conflict, and stays as it is.
	await host.page.getByText("changed 0 files, skipped 1.").waitFor();
	expect(host.read("n.md")).toBe("One\n#fern\n");
});

it("does not take the app's view of an open UTF-16 note for typing", async () => {
	const bytes = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
	const host = await openHost({ files: { "n.md": bytes("#fern") } });
	await host.openNote("n.md");
	await host.disablePlugin();
	await host.enablePlugin();
	await rename(host);
	expect(host.read("n.md", "latin1")).toBe(bytes("#moss").toString("latin1"));
});

it("writes an open note through the vault when the editor has no `cm`, with its typing", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n" } });
	await host.openNote("n.md");
	await typeAtEnd(host, "Typed");
	await host.page.evaluate(() => {
		const { view } = window.app.workspace.getMostRecentLeaf();
		const { editor } = view;
		const get = (_, name) => (name === "cm" ? undefined : (editor[name]?.bind?.(editor) ?? editor[name]));
		Object.defineProperty(view, "editor", { value: new Proxy({}, { get }) });
	});
	await rename(host);
	expect(host.read("n.md")).toBe("#moss\nTyped");
	await expect.poll(() => editorTexts(host)).toEqual(["#moss\nTyped"]);
});

it("waits for unsaved typing in a canvas card, which would save over the change", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n" } });
	await openCard(host, "n.md");
	await typeAtEnd(host, "Typed");
	expect(await rename(host)).toEqual({ changed: ["n.md"], skipped: [] });
	await expect.poll(() => host.read("n.md"), { timeout: 5000 }).toBe("#moss\nTyped");
});

it("keeps a BOM even if the adapter drops it from text", async () => {
	const host = await openHost({ files: { "n.md": "\uFEFF#fern\n" }, mobile: true });
	await host.page.evaluate(() => {
		const { adapter } = window.app.vault;
		const [read, process] = [adapter.read.bind(adapter), adapter.process.bind(adapter)];
		const drop = (text) => text.replace(/^\uFEFF/, "");
		adapter.read = async (path) => drop(await read(path));
		adapter.process = (path, change, options) => process(path, (text) => change(drop(text)), options);
	});
	await rename(host);
	expect(host.read("n.md")).toBe("\uFEFF#moss\n");
});
