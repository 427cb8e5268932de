import { describe, expect, it } from "vitest";
import { expectFile, fieldDialog, fromFileMenu, openReady } from "./support/editing";

const button = (host, name: string) => fieldDialog(host).getByRole("button", { name, exact: true });
const inputs = (host) => fieldDialog(host).locator("input[type=text]");
const texts = (host) => inputs(host).evaluateAll((all) => all.map(({ value }) => value));

/** Returns a function that saves the open dialog, and expects one replacement in the note. */
function saver(host, path: string) {
	return async (old: string, now: string) => {
		const before = host.read(path);
		expect(before).toContain(old);
		await button(host, "Save").click();
		await fieldDialog(host).waitFor({ state: "detached" });
		expect(host.read(path)).toBe(before.replace(old, now));
	};
}

async function addItem(host, text: string) {
	await button(host, "Add item").last().click();
	await host.page.keyboard.type(text);
}

describe("a list in a dialog", () => {
	it("changes only the items that the user has touched", async () => {
		const text =
			"---\ntags: oak ash\ncrew:\n  - Fox # cook\n  - Tern # pilot\n  - Owl # mate\n---\n" +
			"rooms:: 007, 012\n\n[Likes:: damp] [Likes:: shade]\n";
		const host = await openReady({ "n.md": text });
		const save = saver(host, "n.md");
		await fromFileMenu(host, "n.md", "rooms: 007, 012");
		await expect.poll(() => texts(host)).toEqual(["007", "012"]);
		await addItem(host, "101");
		await host.screenshot("list-dialog");
		await save("012", "012, 101");

		await fromFileMenu(host, "n.md", /^Likes/);
		await addItem(host, "lime");
		await save("shade]", "shade] [Likes:: lime]");

		await fromFileMenu(host, "n.md", /^crew/);
		await button(host, "Remove item").first().click();
		await inputs(host).first().fill("Gull");
		await save("  - Fox # cook\n  - Tern", "  - Gull");

		await fromFileMenu(host, "n.md", /^crew/);
		await inputs(host).last().fill("Wren");
		await button(host, "Move up").last().click();
		await save("  - Gull # pilot\n  - Owl # mate", "  - Wren # mate\n  - Gull # pilot");

		await fromFileMenu(host, "n.md", /^tags/);
		await addItem(host, "elm");
		await save("tags: oak ash", "tags:\n  - oak\n  - ash\n  - elm");
	});

	it("keeps the keys and nested items that arrive while it is open, and refuses an edit of a changed item", async () => {
		const text =
			"---\nhome:\n  zip: 007\n  pets:\n    - cat # old\n    - dog # young\ngrid:\n  - [1.10, 2]\n  - [3]\n---\n";
		const host = await openReady({ "n.md": text });
		const save = saver(host, "n.md");
		const sync = (old: string, now: string) => host.write("n.md", host.read("n.md").replace(old, now));
		await fromFileMenu(host, "n.md", /^home/);
		await expect.poll(() => texts(host)).toEqual(["007", "cat", "dog"]);
		await button(host, "Remove item").first().click();
		await inputs(host).last().fill("pup");
		await sync("# young\n", "# young\n    - eel\n  city: Oulu\n");
		await save("    - cat # old\n    - dog", "    - pup");

		await fromFileMenu(host, "n.md", /^grid/);
		const area = fieldDialog(host).getByLabel("grid");
		expect(await area.inputValue()).toBe("- - 1.10\n  - 2\n- - 3\n");
		await area.fill("- - 1.10\n  - 2\n  - 2.50\n- - 3\n");
		await sync("[3]\n", "[3]\n  - [4]\n");
		await save("1.10, 2]", "1.10, 2, 2.50]");

		await fromFileMenu(host, "n.md", /^home/);
		await inputs(host).first().fill("8");
		await sync("007", "009");
		const synced = host.read("n.md");
		await host.page.keyboard.press("Enter");
		await fieldDialog(host).getByText("changed elsewhere").waitFor();
		expect([(await texts(host))[0], host.read("n.md")]).toEqual(["8", synced]);
	});

	it("starts a new object with its defaults, and adds none unasked", async () => {
		const presets = [
			{ name: "crew", id: "c", type: "ObjectList" },
			{ name: "who", id: "w", path: "c", type: "Input" },
			{ name: "role", id: "r", path: "c", type: "Input", options: { default: "deck" } },
		];
		const host = await openReady({ "n.md": "---\ncrew:\n---\n" }, { settings: { fields: { presets } } });
		const save = saver(host, "n.md");
		await fromFileMenu(host, "n.md", /^crew/);
		await save("", "");
		await fromFileMenu(host, "n.md", /^crew/);
		await inputs(host).first().fill("Fox");
		await addItem(host, "Tern");
		await save("crew:", "crew:\n  - who: Fox\n    role: deck\n  - who: Tern\n    role: deck");
	});
});

it("saves what was typed before it goes on to rename the field", async () => {
	const host = await openReady({ "n.md": "mood:: calm\n" }, { mobile: true, dark: true });
	await host.page.setViewportSize({ width: 375, height: 667 });
	await host.openNote("n.md");
	await host.runCommand("edit-field");
	await host.page.locator(".suggestion-item", { hasText: "mood: calm" }).click();
	await inputs(host).fill("glad");
	await host.screenshot("field-dialog-phone");
	await button(host, "Rename field").click();
	await host.page.getByLabel("New name").waitFor();
	expect(host.read("n.md")).toBe("mood:: glad\n");
});

describe("a note with tasks and block metadata", () => {
	const TEXT = "Text ^{owner: Fox}\n\n# Jobs\n- [ ] Send [priority:: high]\n";

	it.each([
		["priority", "Frontmatter", `---\npriority: low\n---\n${TEXT}`],
		["owner", "Frontmatter", `---\nowner: low\n---\n${TEXT}`],
		["priority", "End of the note", `${TEXT}\npriority:: low\n`],
		["priority", "# Jobs", `${TEXT}\npriority:: low\n`],
	])("gets a field %s of its own at: %s", async (field, place, expected) => {
		const host = await openReady({ "n.md": TEXT });
		await fromFileMenu(host, "n.md", "Add a field");
		await fieldDialog(host).getByLabel("Name", { exact: true }).fill(field);
		await fieldDialog(host).getByLabel("Place").selectOption(place);
		await button(host, "Next").click();
		await fieldDialog(host).getByLabel(field).fill("low");
		await host.page.keyboard.press("Enter");
		await expectFile(host, "n.md", expected);
	});

	it("gets a script's value as its own field, with a warning if that breaks its definition", async () => {
		const presets = [{ name: "priority", id: "p", type: "Select", options: { valuesList: ["low", "high"] } }];
		const host = await openReady({ "n.md": TEXT, "o.md": "" }, { settings: { fields: { presets } } });
		await host.page.evaluate(async () => {
			for (const path of ["o.md", "n.md"])
				await window.app.plugins.plugins.tagsmith.api.replaceValues(path, "priority", "urgnet");
		});
		expect(host.read("n.md")).toBe(`---\npriority: urgnet\n---\n${TEXT}`);
		expect(await host.notices()).toEqual([expect.stringMatching(/n\.md.*urgnet.*1 earlier warning/)]);
	});
});

it("keeps every part of a typed date, and a template's placeholder in any type", async () => {
	const types = { day: "Date", at: "DateTime", time: "Time", count: "Number" };
	const presets = [
		...Object.entries(types).map(([name, type]) => ({ name, type })),
		{ name: "own", type: "Date", options: { dateFormat: "DD.MM.YYYY" } },
	];
	const host = await openReady(
		{ "n.md": "day:: 2026-01-02\nat:: 2026-01-02T10:11\ntime:: 09:00\ncount:: 1\nown:: 02.01.2026\n" },
		{ settings: { fields: { presets } } },
	);
	const enter = async (field: string, typed: string) => {
		await fromFileMenu(host, "n.md", new RegExp(`^${field}:`));
		await inputs(host).first().fill(typed);
		await host.page.keyboard.press("Enter");
	};
	for (const [field, typed, saved = typed] of [
		["day", "2026-01-03T10:11"],
		["day", "20260304", "2026-03-04"],
		["day", "[[Daily/2026-01-03|Saturday]]"],
		["at", "2026-01-03 10:11", "2026-01-03T10:11"],
		["at", "2026-01-03T10:11:12+02:00"],
		["at", "2026-01-04"],
		["at", "{{date}}"],
		["time", "09:30:16"],
		["count", "{{value}}"],
		["own", "2026-01-03", "03.01.2026"],
	]) {
		await enter(field, typed);
		await fieldDialog(host).waitFor({ state: "detached" });
		expect(host.read("n.md")).toContain(`${field}:: ${saved}\n`);
	}
	for (const typed of ["2026-01-05T10:11", "2027"]) {
		await enter("own", typed);
		await fieldDialog(host).getByText("does not have the form DD.MM.YYYY").waitFor();
		await host.page.keyboard.press("Escape");
	}
});

it("keeps the spelling of a class's choices when their definition is edited", async () => {
	const field = (name: string) => `  - name: ${name}\n    type: Select\n    options: [007, 1.10]\n`;
	const host = await openReady(
		{ "C/Book.md": `---\nfields:\n${field("a")}${field("b")}---\n` },
		{ settings: { fields: { classFolder: "C" } } },
	);
	await host.openNote("C/Book.md");
	await host.runCommand("manage-class");
	await host.page.getByLabel("Edit a", { exact: true }).click();
	await addItem(host, "012\n");
	await fieldDialog(host).waitFor({ state: "detached" });
	await host.page.getByLabel("Edit b", { exact: true }).click();
	await fieldDialog(host).getByLabel("Required").check();
	await host.page.keyboard.press("Enter");
	await fieldDialog(host).waitFor({ state: "detached" });
	const choices = host
		.read("C/Book.md")
		.replace(/"\d":/g, "")
		.match(/\d[\d.]*/g);
	expect(choices).toEqual(["007", "1.10", "012", "007", "1.10"]);
});

it("warns of an item of `tags` that is no tag", async () => {
	const host = await openReady({ "n.md": "---\ntags: [oak]\n---\n" });
	await fromFileMenu(host, "n.md", /^tags/);
	await addItem(host, "2024");
	await button(host, "Save").click();
	await host.page.locator(".notice").getByText("“2024” is not a tag").waitFor();
});
