import { describe, expect, it } from "vitest";
import { FILE, SAMPLE } from "../features/tags-config/support";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";
import { applyPlan, planDialog } from "./support/plans";

const CONFIG = JSON.stringify(SAMPLE);
const EDITOR_TAG = ".cm-hashtag-begin";
const RENDERED_TAG = "a.tag:visible";

async function open(files, options = {}, mode?) {
	const host = await openHost({ files: { [FILE]: CONFIG, ...files }, ...options });
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	await host.openNote("a.md", mode);
	return host;
}

const saved = (host, text: string, path = "a.md") => expect.poll(() => host.read(path)).toBe(text);
const searched = (host) =>
	host.page.evaluate(() =>
		window.app.internalPlugins.getPluginById("global-search").instance.getGlobalSearchQuery(),
	);

/** The text as it is drawn: with what the style sheet adds, and without what it hides. */
function seen(host, selector: string) {
	return host.page.locator(selector).evaluateAll((elements) => {
		const textOf = (node) => {
			if (node.nodeType === Node.TEXT_NODE) {
				const { fontSize, display } = getComputedStyle(node.parentElement);
				return fontSize === "0px" || display === "none" ? "" : node.data;
			}
			const added = /^"(.*)"$/.exec(getComputedStyle(node, "::after").content)?.[1] ?? "";
			return [...node.childNodes].map(textOf).join("") + added;
		};
		return elements.map(textOf);
	});
}

async function typeAtEnd(host, text: string) {
	await host.page.locator(".cm-content").focus();
	await host.page.keyboard.press("Control+End");
	await host.page.keyboard.type(text);
}

describe("enumerations", () => {
	const note = (tag: string) =>
		`Plan\n\n- [ ] first #m1\n- [ ] second #${tag} \`#m1\`\n- [ ] third #m1 #other\n`;

	it.each([
		["Live Preview", "live", EDITOR_TAG, false],
		["source mode on macOS", "source", EDITOR_TAG, true],
		["reading view", "reading", RENDERED_TAG, false],
	])("cycle both ways through both lists in %s", async (_, mode, selector, mac) => {
		const host = await open({ "a.md": note("m1") }, { mac, plugins: ["tag-wrangler"] }, mode);
		const primary = { modifiers: [mac ? "Meta" : "Control"] };
		const secondary = { modifiers: ["Control"], button: mac ? "left" : "right" };
		const back = (gesture) => ({ ...gesture, modifiers: [...gesture.modifiers, "Shift"] });
		const rounds = [
			[primary, "m2 m3 m1"],
			[back(primary), "m3 m2 m1"],
			[secondary, "s1 c1 m1"],
			[back(secondary), "c1 s1 m1"],
		];
		for (const [gesture, tags] of rounds) {
			for (const tag of tags.split(" ")) {
				await host.page.locator(selector).nth(1).click(gesture);
				await saved(host, note(tag));
				await host.page.locator(".cm-line:visible, li:visible", { hasText: `second #${tag}` }).waitFor();
			}
		}
		expect(await host.page.locator(".menu, .modal").count()).toBe(0);
	});

	it("step once for macOS's Ctrl-click and twice for a double click, and leave other tags their click", async () => {
		const host = await open({ "a.md": note("m1") }, { mac: true });
		const tags = host.page.locator(EDITOR_TAG);
		await tags.nth(1).evaluate((element) => {
			for (const type of ["mousedown", "contextmenu", "mouseup", "click"])
				element.dispatchEvent(new MouseEvent(type, { ctrlKey: true, bubbles: true, cancelable: true }));
		});
		await saved(host, note("s1"));
		await host.page.locator(".cm-content").focus();
		await host.page.evaluate(() => window.app.workspace.activeEditor.editor.undo());
		await saved(host, note("m1"));
		await tags.nth(3).click({ modifiers: ["Meta"] });
		await expect.poll(() => searched(host)).toBe("tag:#other");

		const slowDisk = host.fault({ on: "write", path: /journal/, hold: true });
		await tags.nth(1).dblclick({ modifiers: ["Meta"] });
		await slowDisk.reached;
		slowDisk.release();
		await saved(host, note("m3"));
	});

	it("step pills, embeds, tables and shown aliases, with a reassigned gesture", async () => {
		const text = (pill: string, alias: string, cell: string) =>
			`---\ntags: [x, ${pill}] # c\n---\nTop\n\nA #${alias} here\n\n| a |\n| - |\n| #${cell} |\n\n![[b]]\n`;
		const host = await open(
			{ "a.md": text("m1", "book|📕", "book\\|📕"), "b.md": "\uFEFF#c1 and #c1\r\n" },
			{ settings: { enumerations: { primary: "alt-click" } } },
		);
		const click = (selector: string) =>
			host.page
				.locator(selector)
				.last()
				.click({ modifiers: ["Alt"] });
		await click(".multi-select-pill-content:visible");
		await saved(host, text("m2", "book|📕", "book\\|📕"));
		await click(EDITOR_TAG);
		await saved(host, text("m2", "movie|🎬", "book\\|📕"));
		await click("td a.tag:visible");
		await saved(host, text("m2", "movie|🎬", "movie\\|🎬"));
		await click(".markdown-embed a.tag:visible");
		await saved(host, "\uFEFF#c1 and #c2\r\n", "b.md");
		await host.page.locator(".cm-content").focus();
		await host.page.keyboard.press("Control+z");
		await saved(host, text("m2", "movie|🎬", "book\\|📕"));
	});

	it("work by menu and command on a phone", async () => {
		const host = await open({ "a.md": "A #m1 and #book|📕" }, { mobile: true });
		await host.page.locator(EDITOR_TAG).first().click({ button: "right" });
		await expect
			.poll(async () => (await host.menuTitles()).filter((title) => title.startsWith("Step")))
			.toEqual(["Step to #m2", "Step back to #m3", "Step to #s1", "Step back to #c1"]);
		await host.screenshot("enumerations-menu-phone");
		await host.menuItem("Step to #s1").click();
		await saved(host, "A #s1 and #book|📕");
		await typeAtEnd(host, "");
		await host.runCommand("step-tag-primary");
		await saved(host, "A #s1 and #movie|🎬");
	});
});

describe("aliases and labels", () => {
	it("are shown in the place of their tags, but not in code, source mode or at the cursor", async () => {
		const line = "A #book|📕, #building-ideas/roofs and #book|other";
		const shown = "A #📕, #building ideas/roofs and #book|other";
		const host = await open({ "a.md": `Top\n\n${line}\n\n\`\`\`\n#book|📕\n\`\`\`\n` });
		const lines = async () => (await seen(host, ".cm-line")).filter((text) => text.includes("#"));
		await expect.poll(lines).toEqual([shown, "#book|📕"]);
		await host.screenshot("aliases-live-preview");
		await host.page.locator(EDITOR_TAG).first().click();
		await expect.poll(() => searched(host)).toBe("tag:#book");
		await host.page.locator(".cm-content").focus();
		await expect.poll(lines).toEqual([shown.replace("#📕", "#book|📕"), "#book|📕"]);
		await host.openNote("a.md", "source");
		await expect.poll(lines).toEqual([line, "#book|📕"]);

		await host.openNote("a.md", "reading");
		const paragraph = () => seen(host, "p:has(a.tag):visible");
		await expect.poll(paragraph).toEqual([shown]);
		await host.screenshot("aliases-reading");
		await host.page.locator(RENDERED_TAG).nth(1).click();
		await expect.poll(() => searched(host)).toBe("tag:#building-ideas/roofs");

		await host.write(FILE, "{\n\noops");
		await expect.poll(() => host.notices()).toEqual([expect.stringMatching(/line 3.*last good/)]);
		expect(await paragraph()).toEqual([shown]);
		await host.write(FILE, "{}");
		await expect.poll(paragraph).toEqual([line]);
		await expect.poll(() => host.notices()).toEqual([]);
	});

	it("label pills and the Tags view, and leave nothing when switched off", async () => {
		const text = "---\ntags: [building-ideas/roofs, m1]\n---\nTop\n\n#book|📕 #a_b_c\n";
		const labels = { ...SAMPLE.labels, a_b_c: "a b c" };
		const host = await open(
			{ "a.md": text, [FILE]: JSON.stringify({ ...SAMPLE, labels }) },
			{ settings: { features: { "tags-config": false, enumerations: false, shadows: false } } },
		);
		const switchAll = (isOn) =>
			host.page.evaluate(async (on) => {
				for (const id of ["tags-config", "enumerations", "shadows"])
					await window.app.plugins.plugins.tagsmith.core.settings.switchFeature(id, on);
			}, isOn);
		const shown = async () =>
			(await seen(host, ".multi-select-pill-content:visible, .tag-pane-tag .tree-item-inner")).join();
		// Before the count, since Playwright adds listeners to read the page.
		await expect.poll(shown).toContain("building-ideas/roofs");
		const left = await leftovers(host);
		await switchAll(true);
		await expect.poll(shown).toBe("building ideas/roofs,m1,a b c,book,building ideas,roofs,m1");
		await expect.poll(() => seen(host, ".cm-line:has(.cm-hashtag)")).toEqual(["#📕 #a b c"]);
		await host.screenshot("labels");

		await host.write("a.md", text.replace("m1", "a_b_c"));
		await expect.poll(shown).toBe("building ideas/roofs,a b c,a b c,book,building ideas,roofs");
		await switchAll(false);
		await expect.poll(shown).toBe("building-ideas/roofs,a_b_c,a_b_c,book,building-ideas,roofs");
		await expect.poll(left).toEqual([]);
	});

	it("do without the editor's token names and its list of suggesters", async () => {
		const host = await open({ "a.md": "Top\n\n#book|📕 #m1\n" });
		const report = async () => {
			await host.runCommand("check-compatibility");
			const text = await host.page.getByLabel("Compatibility report").inputValue();
			await host.page.keyboard.press("Escape");
			return text;
		};
		expect(await report()).toContain("present: The editor's syntax nodes for tags");
		await host.disablePlugin();
		await host.page.evaluate(() => {
			const { workspace } = window.app;
			const { syntaxTree } = window.testHost.require("@codemirror/language");
			syntaxTree(workspace.activeEditor.editor.cm.state).iterate({
				enter: ({ type }) => void (type.name = type.name.replaceAll("hashtag", "other")),
			});
			const { suggests } = workspace.editorSuggest;
			workspace.editorSuggest.suggests = Object.create(suggests);
		});
		await host.enablePlugin();
		expect((await report()).match(/missing: .*?(hashtag|suggests)/g)).toHaveLength(2);
		expect(await seen(host, ".cm-line:has(.cm-hashtag)")).toEqual(["#book|📕 #m1"]);
		await host.page
			.locator(EDITOR_TAG)
			.last()
			.click({ modifiers: ["Control"] });
		await saved(host, "Top\n\n#book|📕 #m2\n");
	});

	it("cost as much in a long note as in a short one", async () => {
		const note = (lines: number) => "Top\n" + "\nA #book|📕 and #other\n".repeat(lines);
		const host = await open({ "a.md": note(100), "long.md": note(10_000) });
		// When CodeMirror runs out of time, it parses the rest in the background, and that redraws what is in view.
		await host.page.clock.setFixedTime(Date.now());
		const workOfTyping = async (path: string) => {
			await host.openNote(path);
			await host.page.locator(".cm-line:visible").first().click();
			await host.page.locator(".tagsmith-tag-shown:visible").first().waitFor();
			await host.page.evaluate(() => {
				const { cm } = window.app.workspace.activeEditor.editor;
				const { doc } = cm.state;
				window.testHost.require("@codemirror/language").forceParsing(cm, doc.length);
				const text = Object.getPrototypeOf(doc);
				const slice = (window.slice ??= text.sliceString);
				window.work = 0;
				text.sliceString = function (...range) {
					const result = slice.apply(this, range);
					if (new Error().stack.includes("plugin:tagsmith")) window.work += result.length;
					return result;
				};
			});
			await host.page.keyboard.type("some text");
			return host.page.evaluate(() => window.work);
		};
		const short = await workOfTyping("a.md");
		expect(short).toBeGreaterThan(0);
		expect(await workOfTyping("long.md")).toBeLessThan(short * 3);
	});

	it("are offered while typing, and never applied unasked", async () => {
		const host = await open({ "a.md": "#airship\n\n" });
		const offers = () => host.page.locator(".suggestion-item").allInnerTexts();
		const accept = async (typed: string, offer: string) => {
			await typeAtEnd(host, typed);
			await expect.poll(offers).toEqual([expect.stringContaining(offer)]);
			await host.screenshot("completion");
			await host.page.keyboard.press("Enter");
		};
		await accept("#AI", "#science/formal/computing|AI");
		await accept(" #air", "airship");
		await accept("#garden plans#", "Shown as #garden plans");
		await accept(" #[seed list]", "#seed-list");
		await typeAtEnd(host, " #not taken# #one and #two \n\n```\n#two words#");
		expect(await offers()).toEqual([]);
		await saved(
			host,
			"#airship\n\n#science/formal/computing|AI #airship #garden-plans #seed-list #not taken# #one and #two \n\n```\n#two words#",
		);
		await saved(
			host,
			CONFIG.replace(/}}$/, ', "garden-plans": "garden plans", "seed-list": "seed list"}}'),
			FILE,
		);
	});

	it("are converted across the vault after a preview", async () => {
		const files = { "a.md": "#📕 and #[seed list]", "b.md": "---\ntags:\n  - building ideas\n---\n" };
		const host = await open(files);
		await host.runCommand("convert-tag-aliases");
		await planDialog(host).getByText("1 change in 1 file.").waitFor();
		expect(host.read("a.md")).toBe(files["a.md"]);
		await applyPlan(host);
		await host.runCommand("convert-multi-word-tags");
		await planDialog(host).getByText("3 changes in 3 files.").waitFor();
		await host.screenshot("multi-word-preview");
		await applyPlan(host);
		expect(readFiles(host.folder)).toEqual({
			"a.md": "#book|📕 and #seed-list",
			"b.md": "---\ntags:\n  - building-ideas\n---\n",
			[FILE]: CONFIG.replace(/}}$/, ', "seed-list": "seed list"}}'),
		});
	});
});

describe("the editor in the settings", () => {
	async function openEditor(files, options = {}) {
		const host = await openHost({ files, version: "1.12.0", ...options });
		await host.page.evaluate(() => {
			window.app.setting.open();
			window.app.setting.openTabById("tagsmith");
		});
		const group = host.page.locator('[data-feature="tags-config"]');
		const press = (name: string) => group.getByRole("button", { name, exact: true }).click();
		const says = (text: RegExp) => expect.poll(() => group.getByRole("status").innerText()).toMatch(text);
		return { host, group, press, says, area: group.locator("textarea") };
	}

	it("edits the file in place, and saves no mistake", async () => {
		const file = (inner: string) => `\uFEFF{\r\n  // mine\r\n  "aliases": {${inner}},\r\n}\r\n`;
		const { host, group, press, says, area } = await openEditor(
			{ [FILE]: file('"a": ["x"]') },
			{ dark: true },
		);
		await expect.poll(() => area.inputValue()).toContain("// mine");
		await area.fill((await area.inputValue()).replace('"x"', '"x y"'));
		await press("Save");
		await says(/not a tag.*line 3/);
		await host.screenshot("config-editor-dark");
		expect(host.read(FILE)).toBe(file('"a": ["x"]'));
		await area.fill((await area.inputValue()).replace("x y", "y"));
		await press("Save");
		await says(/Saved/);
		expect(host.read(FILE)).toBe(file('"a": ["y"]'));

		await host.write(FILE, file(""));
		await area.fill("{}");
		await press("Save");
		await says(/changed elsewhere/);
		await group.getByLabel("Place of the file").fill("Meta/tags.json");
		await host.page.keyboard.press("Tab");
		await expect.poll(() => readFiles(host.folder)).toEqual({ "Meta/tags.json": file("") });
	});

	it("makes the file from its form", async () => {
		const { host, group, press, says } = await openEditor({ "a.md": "#📕" }, { mobile: true });
		await group.getByLabel("New entry").selectOption("aliases");
		await group.getByLabel("Tag", { exact: true }).fill("book");
		await group.getByLabel("Its aliases").fill("📕");
		await press("Add");
		await says(/Saved/);
		await host.screenshot("config-editor-phone");
		expect(host.read(FILE)).toBe('{\n\t"aliases": {\n\t\t"book": ["📕"]\n\t}\n}\n');
		expect(
			await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.tags.notes("book")),
		).toEqual(["a.md"]);
	});
});
