import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { renameTagJob } from "../../src/domain/tags/rename";
import { openCore } from "../../src/node/platform/open-core";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, writeFiles } from "../support/folders";

const PLUGIN = ".obsidian/plugins/tagsmith";
const BEFORE = "One #fern\nTwo é #fern\nThree, the last line\n";
const AFTER = BEFORE.replaceAll("fern", "bracken");
const FILES = { "a.md": BEFORE, "b.md": BEFORE, "c.md": BEFORE };

/** A core that stops for good after two files, and writes as Node does or as the app does. */
async function dyingCore(folder: string, writer: string) {
	const core = await openCore(folder);
	Object.assign(core.platform.files, { writesInPlace: writer === "Node" });
	return { core, options: { onProgress: (done) => done === 2 && core.writer.close() } };
}

async function crashedVault(writer: string, files: Record<string, string | Buffer> = FILES) {
	const folder = makeVault(files);
	const { core, options } = await dyingCore(folder, writer);
	await core.run(() => renameTagJob(core, { from: "fern", to: "bracken" }), options);
	return folder;
}

function leave(folder: string, path: string, content: string | Buffer, minutesLater = 0) {
	writeFiles(folder, { [path]: content });
	const time = new Date(Date.now() + minutesLater * 60_000);
	utimesSync(join(folder, path), time, time);
}

const copyNamedIn = (folder: string, message: string) =>
	readFileSync(join(folder, PLUGIN, /recovered\/\d+\.md/.exec(message)[0]), "utf8");

describe("a note that the user has shortened since a crash", () => {
	it.each([
		["Node", 0, "b.md", "One #bracken\nTwo é #bracken\n", "One #fern\nTwo é #fern\n"],
		["Node", 0, "c.md", "One #fern\nTwo é #fern\nThr", "One #fern\nTwo é #fern\nThr"],
		["Node", 5, "b.md", AFTER.trimEnd(), BEFORE.trimEnd()],
		["the app", 5, "b.md", "One #bracken\nTwo é #bracken\n", "One #fern\nTwo é #fern\n"],
		["the app", 5, "c.md", "One #fern\n", "One #fern\n"],
	])("of %s, %i minutes later, stays short: %s %j", async (writer, minutes, path, typed, undone) => {
		const folder = await crashedVault(writer);
		leave(folder, path, typed, minutes);
		const { err } = await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual({ ...FILES, [path]: undone });
		expect(copyNamedIn(folder, err)).toBe(BEFORE);
	});

	it("stays short when the run is finished", async () => {
		const folder = await crashedVault("Node");
		leave(folder, "b.md", "One #bracken\n");
		expect((await tagsmith(folder, ["tags"], ["f"])).err).toContain("b.md: It was shortened since");
		expect(readFiles(folder)).toEqual({ "a.md": AFTER, "b.md": "One #bracken\n", "c.md": AFTER });
	});
});

describe("a note that is half written", () => {
	it.each([
		["Node", 5, "One #bracken\nT" + BEFORE.slice(14)],
		["Node", 0, AFTER.slice(0, -2)],
		["the app", 0, "One #bracken\n"],
		["the app", 5, Buffer.from(AFTER).subarray(0, 18)],
	])("by %s is restored, and what it held is kept: %i %j", async (writer, minutes, left) => {
		const folder = await crashedVault(writer);
		leave(folder, "c.md", left, minutes);
		const { err } = await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(FILES);
		expect(copyNamedIn(folder, err)).toBe(String(left));
	});

	it("is restored whenever it is empty", async () => {
		const folder = await crashedVault("Node");
		leave(folder, "c.md", "", 5);
		expect((await tagsmith(folder, ["undo"])).err).toContain("It was empty.");
		expect(readFiles(folder)).toEqual(FILES);
	});

	it.each([
		["LE", 0],
		["BE", 0],
		["LE", 1],
		["BE", 7],
	])("is UTF-16%s again after %i bytes were left of it", async (order, length) => {
		const bytesOf = (text: string) => {
			const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
			return order === "BE" ? bytes.swap16() : bytes;
		};
		for (const [verb, text] of Object.entries({ undo: BEFORE, finish: AFTER })) {
			const folder = await crashedVault("the app", { ...FILES, "c.md": bytesOf(BEFORE) });
			leave(folder, "c.md", bytesOf(AFTER).subarray(0, length));
			await tagsmith(folder, [verb]);
			expect(readFileSync(join(folder, "c.md"))).toEqual(bytesOf(text));
		}
	});

	it.each(["undo", "finish"])("is judged by who began to %s last", async (verb) => {
		const folder = await crashedVault("Node");
		const { core } = await dyingCore(folder, "the app");
		if (verb === "finish") core.writer.close();
		await core.history[verb](undefined, { onProgress: () => core.writer.close() });
		leave(folder, "b.md", "One #fern\n");
		await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(FILES);
	});

	it("is restored after its repair was cut short too", async () => {
		const folder = await crashedVault("Node");
		leave(folder, "c.md", "One #bracken\nT" + BEFORE.slice(14));
		const core = await openCore(folder);
		core.platform.files.restore = () => {
			leave(folder, "c.md", "One #fernken\nT" + BEFORE.slice(14));
			core.writer.close();
			return Promise.reject(new Error("Killed."));
		};
		await core.history.undo();
		await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(FILES);
	});
});

describe("before it is repaired, a half-written note", () => {
	const TORN = "One #bracken\nT" + BEFORE.slice(14);

	it("is skipped by other runs, in a dry run too", async () => {
		const folder = await crashedVault("Node");
		leave(folder, "c.md", TORN);
		for (const flags of [["--dry-run"], []]) {
			const { code, err } = await tagsmith(folder, ["add", "x", "a.md", "c.md", ...flags]);
			expect([code, err.match(/^Skipped .*/gm)]).toEqual([
				1,
				[expect.stringContaining("c.md: It was left half written by “Rename #fern to #bracken”.")],
			]);
		}
		expect(readFiles(folder)["c.md"]).toBe(TORN);
		await tagsmith(folder, ["undo"]);
		await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(FILES);
	});

	it("is foretold by a dry run of the undo, which writes nothing", async () => {
		const folder = await crashedVault("Node");
		leave(folder, "c.md", TORN);
		const state = () => [readFiles(folder), readFiles(join(folder, PLUGIN))];
		const before = state();
		const outcome = async (...flags) => {
			const { changed, skipped, warnings } = JSON.parse(
				(await tagsmith(folder, ["undo", "--json", ...flags])).out,
			);
			return { changed, skipped, warned: warnings.map((warning) => warning.split(":")[0]) };
		};
		const foretold = await outcome("--dry-run");
		expect(state()).toEqual(before);
		expect(foretold).toEqual({ changed: ["a.md", "b.md", "c.md"], skipped: [], warned: ["c.md"] });
		expect(await outcome()).toEqual(foretold);
	});
});
