// What hotkeys, scripts and users' settings rely on. A failure here is a break for them.
import { cpSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readFiles, temporaryFolder } from "../support/folders";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";

const released = JSON.parse(readFileSync("tests/fixtures/released-ids.json", "utf8"));

function copyOf(source: string) {
	const folder = temporaryFolder();
	cpSync(source, folder, { recursive: true });
	return folder;
}

const commandIds = (host) =>
	host.page.evaluate(() =>
		Object.keys(window.app.commands.commands).flatMap((id) => /^tagsmith:(.*)/.exec(id)?.[1] ?? []),
	);

/** The oldest app draws all features' settings on one page. */
async function openSettings(host) {
	await host.page.evaluate(() => {
		window.app.setting.open();
		window.app.setting.openTabById("tagsmith");
	});
	return host.page
		.locator(".tagsmith-settings")
		.evaluateAll((groups) => groups.map((group) => group.dataset.feature));
}

it("keeps the ids of commands and features, and the calls for scripts", async () => {
	const host = await openHost({ version: "1.8.7" });
	// Equal, so that a new id is added to the list, and held from then on.
	expect(new Set(await commandIds(host))).toEqual(new Set(released.commands));
	expect(new Set(await openSettings(host))).toEqual(new Set(released.features));
	const calls = await host.page.evaluate(() => Object.keys(window.app.plugins.plugins.tagsmith.api));
	expect(calls).toEqual(expect.arrayContaining(released.api));
});

it("reads every setting that version 0.1.0 stored", async () => {
	const host = await openHost({ folder: copyOf("tests/fixtures/stored-0.1.0"), version: "1.8.7" });
	const { version, features, tagActions, ...sections } = JSON.parse(
		host.read(".obsidian/plugins/tagsmith/data.json"),
	);
	await openSettings(host);
	const read = await host.page.evaluate(() => {
		const { settings } = window.app.plugins.plugins.tagsmith.core;
		return Object.fromEntries(
			[...settings.declared].map(({ section }) => [section.key, settings.get(section)]),
		);
	});
	expect(read).toMatchObject(sections);
	expect(await host.page.locator('[data-feature="guard"] .checkbox-container.is-enabled').count()).toBe(0);

	await host.page.locator('[data-feature="guard"] .checkbox-container').click();
	await expect
		.poll(() => JSON.parse(host.read(".obsidian/plugins/tagsmith/data.json")))
		.toEqual({ version, features: { ...features, guard: true }, tagActions, ...sections });
});

it("changes no note on its first run, and has switches that work without a restart", async () => {
	const host = await openHost({ folder: copyOf("tests/vault"), version: "1.8.7" });
	const notes = readFiles(host.folder);
	for (const path of Object.keys(notes).filter((each) => /^[^/]*\.md$/.test(each))) await host.openNote(path);
	const all = await commandIds(host);
	const flipAll = async () => {
		await openSettings(host);
		const switches = host.page.locator(".tagsmith-settings > .setting-item-heading .checkbox-container");
		for (const each of await switches.all()) await each.click();
		await host.page.keyboard.press("Escape");
	};

	await flipAll();
	expect((await commandIds(host)).sort()).toEqual([
		"answer-notice",
		"check-compatibility",
		"redo",
		"show-history",
		"toggle-read-only-folder",
		"undo",
	]);
	const changes = await leftovers(host);
	await flipAll();
	expect((await commandIds(host)).sort()).toEqual(all.sort());
	await flipAll();
	await expect.poll(changes).toEqual([]);
	expect(readFiles(host.folder)).toEqual(notes);
	expect(await host.notices()).toEqual([]);
});
