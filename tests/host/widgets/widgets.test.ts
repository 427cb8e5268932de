import { describe, expect, it } from "vitest";
import { openHost } from "../../e2e/support/host";

/** A host in which `script` has run with the API in `window.api` and a list to write to in `window.log`. */
async function hostWith(script, options = {}) {
	const host = await openHost({ tagsmith: false, ...options });
	await host.page.evaluate(() =>
		Object.assign(window, { api: window.testHost.require("obsidian"), log: [] }),
	);
	const result = await host.page.evaluate(script);
	const log = () => host.page.evaluate(() => window.log);
	const press = async (...keys) => {
		for (const key of keys) await host.page.keyboard.press(key);
	};
	return { host, page: host.page, result, log, press };
}

it("keeps the order and the edges of the base classes", async () => {
	const { result, log } = await hostWith(() => {
		const named = (name) =>
			Object.assign(new api.Component(), {
				onload: () => window.log.push(`+${name}`),
				onunload: () => window.log.push(`-${name}`),
			});
		const parent = named("parent");
		parent.addChild(named("child"));
		parent.register(() => window.log.push("cleanup"));
		parent.load();
		parent.unload();

		const debounced = api.debounce((text) => window.log.push(text), 1000);
		debounced("first")("last").run();

		const color = new api.ColorComponent(createDiv()).setValueHsl({ h: 210, s: 50, l: 40 });
		const el = createDiv();
		api.renderResults(el, "project/alpha", api.prepareFuzzySearch("pal")("project/alpha"));
		return {
			color: [color.getValue(), color.getValueHsl()],
			matched: el.findAll(".suggestion-highlight").map((part) => part.getText()),
			simple: api.prepareSimpleSearch("b a")("a b").matches,
			icons: ["tag", "lucide-trash-2", "no-such-icon"].map((id) => api.getIcon(id)?.getAttr("class") ?? null),
			clicks: [{}, { ctrlKey: true }, { ctrlKey: true, altKey: true }, { button: 1 }].map((init) =>
				api.Keymap.isModEvent(new MouseEvent("click", init)),
			),
		};
	});
	expect(await log()).toEqual(["+parent", "+child", "-child", "cleanup", "-parent", "last"]);
	expect(result).toEqual({
		color: ["#336699", { h: 210, s: 50, l: 40 }],
		matched: ["p", "al"],
		simple: [
			[0, 1],
			[2, 3],
		],
		icons: ["svg-icon lucide-tag", "svg-icon lucide-trash-2", null],
		clicks: [false, "tab", "split", "tab"],
	});
});

describe("menus", () => {
	function twoHandlers() {
		const add = (menu, title, section = "") =>
			menu.addItem((item) =>
				item
					.setTitle(title)
					.setIcon("tag")
					.setSection(section)
					.onClick(() => window.log.push(title)),
			);
		document.addEventListener("contextmenu", (event) => {
			const menu = api.Menu.forEvent(event).addSections(["open", "", "danger"]);
			menu.addItem((item) =>
				item.setTitle("Delete").setIcon("trash-2").setWarning(true).setSection("danger"),
			);
			add(menu, "Plain").addItem((item) => item.setTitle("Off").setDisabled(true).setChecked(true));
			menu.addItem((item) => add(item.setTitle("More").setSubmenu(), "Inner"));
		});
		window.addEventListener("contextmenu", (event) =>
			add(add(api.Menu.forEvent(event), "Custom", "mine"), "Open", "open"),
		);
	}

	it.each([{}, { mobile: true, dark: true }])(
		"joins the handlers of one event by section %o",
		async (options) => {
			const { host, page, log } = await hostWith(twoHandlers, options);
			await page.mouse.click(380, 400, { button: "right" });
			await expect
				.poll(() => host.menuTitles())
				.toEqual(["Open", "Custom", "Plain", "Off", "More", "Delete"]);
			expect(await page.locator(".menu-separator").count()).toBe(3);
			await host.screenshot(options.mobile ? "host-menu-phone" : "host-menu");
			await host.menuItem("Off").click();
			await host.menuItem("More").click();
			await host.menuItem("Inner").click();
			expect(await log()).toEqual(["Inner"]);
			expect(await page.locator(".menu").count()).toBe(0);
		},
	);

	it("follows the keys, and closes on a click outside", async () => {
		const { host, page, log, press } = await hostWith(twoHandlers);
		await page.mouse.click(500, 400, { button: "right" });
		await host.menuItem("Open").waitFor();
		await press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "Enter");
		expect(await log()).toEqual(["Inner"]);
		await page.mouse.click(500, 400, { button: "right" });
		await host.menuItem("Open").hover();
		await page.mouse.click(450, 200);
		expect(await page.locator(".menu").count()).toBe(0);
	});
});

describe("dialogs", () => {
	function dialogWithSuggestions() {
		class Fruit extends api.AbstractInputSuggest {
			getSuggestions = (query) =>
				query ? ["apple", "apricot"].filter((name) => name.startsWith(query)) : [];
			renderSuggestion = (name, el) => el.setText(name);
		}
		const modal = new api.Modal(app)
			.setTitle("Pick a fruit")
			.setCloseCallback(() => window.log.push("closed"));
		modal.scope.register([], "Enter", () => void window.log.push("submitted"));
		new api.Setting(modal.contentEl)
			.setName("Name")
			.setDesc("What it is called.")
			.addText((text) => {
				const suggest = new Fruit(app, text.inputEl).onSelect((name) => {
					window.log.push(name);
					suggest.close();
				});
			});
		new api.Setting(modal.contentEl).setName("Ripe").addToggle((toggle) => toggle.setValue(true));
		const buttons = modal.modalEl.createDiv("modal-button-container");
		new api.ButtonComponent(buttons).setButtonText("Save").setCta();
		new api.ButtonComponent(buttons).setButtonText("Cancel");
		modal.open();
	}

	it("gives Enter and Escape to an open list before the dialog", async () => {
		const { host, log, press } = await hostWith(dialogWithSuggestions);
		await press("a");
		await host.screenshot("host-dialog");
		await press("ArrowDown", "Enter", "Enter", "p", "Escape");
		expect(await log()).toEqual(["apricot", "submitted"]);
		await press("Escape");
		expect(await log()).toEqual(["apricot", "submitted", "closed"]);
	});

	it("keeps Tab and hotkeys inside, and closes on the backdrop", async () => {
		const { page, log, press } = await hostWith(dialogWithSuggestions);
		await press("Shift+Tab");
		expect(await page.locator(":focus").textContent()).toBe("Cancel");
		await press("Tab", "Control+,");
		expect(await page.locator(":focus").getAttribute("type")).toBe("text");
		expect(await page.locator(".modal").count()).toBe(1);
		await page.mouse.click(5, 5);
		expect(await log()).toEqual(["closed"]);
	});

	it("fits a phone, where nothing takes the focus", async () => {
		const { host, page } = await hostWith(dialogWithSuggestions, { mobile: true });
		await host.screenshot("host-dialog-phone");
		expect(await page.locator(".modal").boundingBox()).toMatchObject({ x: 8, width: 374 });
		expect(await page.locator(".modal :focus").count()).toBe(0);
	});

	it("hides a notice on a click", async () => {
		const { host, page } = await hostWith(
			() =>
				void new api.Notice("Working", 0).setMessage(
					createFragment((el) => el.createEl("b", { text: "Done" })),
				),
		);
		expect(await host.notices()).toEqual(["Done"]);
		await page.locator(".notice b").click();
		expect(await host.notices()).toEqual([]);
	});
});

it("offers the commands that can run, and closes the palette first", async () => {
	const addCommands = () => {
		const add = (name, rest) => app.commands.addCommand({ id: name, name: `Demo: ${name}`, ...rest });
		add("plain", {
			callback: () => window.log.push("plain"),
			hotkeys: [{ modifiers: ["Mod", "Shift"], key: "k" }],
		});
		add("never", { checkCallback: () => false });
		add("editor", {
			editorCallback: (editor) => window.log.push(editor.getValue(), fishAll(".prompt").length),
		});
	};
	const { host, page, log, press } = await hostWith(addCommands, {
		files: { "Note.md": "text" },
		mac: true,
		dark: true,
	});
	const offered = async () => {
		await press("Meta+p");
		await page.keyboard.type("demo:");
		return page.locator(".suggestion-title").allTextContents();
	};
	await press("Meta+Shift+K");
	expect(await offered()).toEqual(["Demo: plain"]);
	await press("Escape");
	await host.openNote("Note.md");
	expect(await offered()).toEqual(["Demo: plain", "Demo: editor"]);
	await host.screenshot("host-palette");
	await press("ArrowUp", "Enter");
	expect(await log()).toEqual(["plain", "text", 0]);
});

describe("settings", () => {
	function openTab() {
		const plugin = {
			manifest: { id: "demo", name: "Demo" },
			settings: { on: false, size: 3, names: ["a", "b"] },
			saveData: (data) => window.log.push({ ...data }),
		};
		const tab = new (class extends api.PluginSettingTab {
			display = () => window.log.push("display");
			hide = () => window.log.push("hide");
			getSettingDefinitions = () => [
				{ name: "Enabled", desc: "Shows the size.", control: { type: "toggle", key: "on" } },
				{
					name: "Size",
					visible: () => plugin.settings.on,
					control: { type: "number", key: "size", validate: (size) => (size > 9 ? "Too big." : undefined) },
				},
				{
					name: "Style",
					control: { type: "dropdown", key: "style", defaultValue: "a", options: { a: "Plain" } },
				},
				{
					type: "list",
					heading: "Names",
					items: plugin.settings.names.map((name) => ({ name })),
					onDelete: (index) => window.log.push(index),
				},
				{
					type: "page",
					name: "Advanced",
					items: [{ name: "Folder", control: { type: "folder", key: "folder" } }],
				},
			];
		})(app, plugin);
		app.setting.addSettingTab(tab);
		window.openTab = () => {
			app.setting.open();
			app.setting.openTabById("demo");
		};
	}

	it.each([{ dark: true }, { mobile: true }])(
		"draws definitions and saves what is valid %o",
		async (options) => {
			const { host, page, log } = await hostWith(openTab, options);
			await page.evaluate(() => window.openTab());
			await page.evaluate(() => window.log.splice(0));
			const size = page.locator(".modal input[type=number]");
			expect(await size.isVisible()).toBe(false);
			await page.locator(".modal .checkbox-container").click();
			await size.fill("12");
			await page.getByText("Too big.").waitFor();
			await host.screenshot(options.mobile ? "host-settings-phone" : "host-settings");
			await size.fill("4");
			await page.locator(".modal").getByLabel("Delete").last().click();
			expect(await log()).toMatchObject([{ on: true, size: 3 }, { on: true, size: 4 }, 1]);
			await page.getByText("Advanced").click();
			expect(await page.locator(".setting-item-name").allTextContents()).toEqual(["Folder"]);
		},
	);

	it("calls display and hide in an older app", async () => {
		const { log, press } = await hostWith(openTab, { version: "1.8.7" });
		await press("Control+,", "Escape");
		expect(await log()).toEqual(["display", "hide"]);
	});

	it("can open in a window of its own, and takes notices there", async () => {
		const { page } = await hostWith(openTab);
		const opened = page.waitForEvent("popup");
		await page.evaluate(() => Object.assign(app.setting, { inOwnWindow: true }).open());
		const popout = await opened;
		await expect.poll(() => popout.locator(".modal").boundingBox()).toMatchObject({ x: 0, y: 0 });
		await popout.locator(".checkbox-container").click();
		await popout.locator("input[type=number]").waitFor();
		await page.evaluate(() => void new api.Notice("Saved"));
		expect(await popout.locator(".notice").textContent()).toBe("Saved");
		await page.evaluate(() => app.setting.close());
		await expect.poll(() => popout.isClosed()).toBe(true);
		expect(await page.evaluate(() => activeDocument === document)).toBe(true);
	});
});
