import { describe, expect, it } from "vitest";
import { heard, openWithProbe } from "../../e2e/support/probe";

const text = (host) => host.page.evaluate(() => window.app.workspace.activeEditor.editor.getValue());
const onDisk = (host, path) => expect.poll(() => host.read(path), { timeout: 10_000 });

async function openNote(note, mode, others = {}) {
	const host = await openWithProbe({ "a.md": note, ...others });
	await host.openNote("a.md", mode);
	return host;
}

describe("the host's editor", () => {
	it("writes nothing on opening, and saves typing as LF without a BOM", async () => {
		const host = await openNote("\uFEFFone\r\ntwo\r\n", "live", { "b.md": "" });
		await host.openNote("b.md");
		expect(host.read("a.md")).toBe("\uFEFFone\r\ntwo\r\n");
		await host.openNote("a.md");
		await host.page.keyboard.type("x");
		await onDisk(host, "a.md").toBe("xone\ntwo\n");
		await host.page.keyboard.press("Control+z");
		await host.page.keyboard.press("Control+s");
		await onDisk(host, "a.md").toBe("one\ntwo\n");
	});

	it("reloads an outside change, and merges one into unsaved text", async () => {
		const host = await openNote("one\ntwo\n", "source");
		await host.write("a.md", "one\nthree\n");
		await expect.poll(() => text(host)).toBe("one\nthree\n");
		await host.page.evaluate(async () => {
			const { editor, file } = window.app.workspace.activeEditor;
			editor.replaceRange("mine ", { line: 0, ch: 0 });
			await window.app.vault.modify(file, "one\nthree theirs\n");
		});
		await onDisk(host, "a.md").toBe("mine one\nthree theirs\n");
	});

	it("makes one undo step of a transaction and keeps folds", async () => {
		const host = await openNote("# A\nbody\n# B\nend", "source");
		await host.runCommand("editor:toggle-fold");
		const folds = await host.page.evaluate(() => {
			const { editor, currentMode } = window.app.workspace.activeEditor;
			const changes = [2, 3].map((line) => ({ from: { line, ch: 3 }, text: "!" }));
			editor.transaction({ changes });
			return currentMode.getFoldInfo();
		});
		expect(folds).toEqual({ folds: [{ from: 0, to: 1 }], lines: 4 });
		expect(await text(host)).toBe("# A\nbody\n# B!\nend!");
		await host.page.keyboard.press("Control+z");
		expect(await text(host)).toBe("# A\nbody\n# B\nend");
	});

	it("splits a tag at underscores and marks none in code, math, links or frontmatter", async () => {
		const host = await openNote(
			"---\na: b #c\n---\n#to_do/x `x #no` $a #no$ [[b #no]] a#no #12 _#em_\n",
			"source",
		);
		const pieces = await host.page.locator(".cm-hashtag").allTextContents();
		expect(pieces).toEqual(["#", "to", "_", "do/x", "#", "em"]);
		expect(await host.page.locator(".cm-hashtag-end").allTextContents()).toEqual(["do/x", "em"]);
	});

	it("moves the cursor on right-click, and fills one menu for a link", async () => {
		const host = await openNote("top\n\n#tag and [[b|other]]\n", "live", { "b.md": "" });
		await host.page.locator(".cm-hashtag-end").click({ button: "right" });
		await host.menuItem("at #tag").click();
		expect(await heard(host)).toEqual(["editor-menu at #tag"]);
		await host.page.locator(".cm-underline").click({ button: "right" });
		await host.menuItem("b.md").waitFor();
		await host.menuItem("at b").waitFor();
		expect(await heard(host)).toEqual(["file-menu b.md link-context-menu", "editor-menu at b"]);
	});

	it("follows a link to its heading, and previews it with the Mod key", async () => {
		const host = await openNote("top\n\n[[b#Two]]", "live", { "b.md": "# One\nfirst\n# Two\nsecond" });
		await host.page.locator(".cm-hmd-internal-link > .cm-underline").hover();
		await host.page.keyboard.press("Control");
		await expect.poll(() => host.page.locator(".hover-popover p").allTextContents()).toEqual(["second"]);
		await host.page.locator(".cm-underline").click();
		const cursor = () => host.page.evaluate(() => window.app.workspace.activeEditor.editor.getCursor());
		await expect.poll(cursor).toEqual({ line: 2, ch: 0 });
		expect(await text(host)).toContain("# Two");
	});

	it("renders a code block until the cursor enters it", async () => {
		const host = await openNote("top\n\n```probe\nrows\n```\n", "live");
		const block = host.page.locator(".block-language-probe");
		expect(await block.textContent()).toBe("rows at 2 of a.md");
		await block.hover();
		await host.page.getByLabel("Edit this block").click();
		await block.waitFor({ state: "detached" });
		expect(await heard(host)).toEqual(["unload rows"]);
	});

	it("completes a tag", async () => {
		const host = await openNote("", "live", { "b.md": "#garden" });
		await host.page.keyboard.type("#gdn");
		await host.page.locator(".suggestion-item", { hasText: "garden" }).waitFor();
		await host.page.keyboard.press("Enter");
		expect(await text(host)).toBe("#garden ");
	});
});

describe("the host's reading view", () => {
	it("renders again only the sections that changed", async () => {
		const host = await openNote("one #tag\n\ntwo\n", "reading");
		expect(await host.page.locator("a.tag").getAttribute("href")).toBe("#tag");
		expect(await heard(host)).toEqual(["section one #tag", "section two"]);
		await host.write("a.md", "new\n\none #tag\n\ntwo\n");
		await host.page.getByText("new", { exact: true }).waitFor();
		expect(await heard(host)).toEqual(["section new"]);
	});

	it("counts an embed's lines from its excerpt, and ticks the right task", async () => {
		const other = "# One\n- [ ] first\n# Two\n- [ ] second\n\n```probe\nrows\n```\n";
		const host = await openNote("![[b#Two]]", "reading", { "b.md": other });
		const embed = host.page.locator('.markdown-reading-view .internal-embed.markdown-embed[src="b#Two"]');
		expect(await embed.locator(".block-language-probe").textContent()).toBe("rows at 3 of b.md");
		await embed.getByRole("checkbox").click();
		await onDisk(host, "b.md").toBe(other.replace("[ ] second", "[x] second"));
	});

	it("does not save what is written to the hidden editor", async () => {
		const host = await openNote("kept", "reading");
		await host.page.evaluate(async () => {
			window.app.workspace.activeEditor.editor.setValue("lost");
			await window.app.workspace.activeEditor.save();
		});
		expect(host.read("a.md")).toBe("kept");
	});

	it("keeps scripts out of a note's HTML", async () => {
		const host = await openNote(
			'<b onclick="x()">bold</b> <a href="javascript:x()">link</a><script>x()</script>',
			"reading",
		);
		expect(await host.page.locator(".el-p").innerHTML()).toBe("<p><b>bold</b> <a>link</a></p>");
	});
});
