import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, writeFiles } from "../support/folders";

const CLI = resolve(`.scratch/cli-${process.pid}.mjs`);
const notesWith = (tag: string) => ({
	"a.md": `---\r\ntags: [${tag}] # é\r\n---\r\nÉté #${tag}/x 🌿 and the rest\r\n`,
	"sub/b.md": Buffer.from(`\uFEFF#${tag} in UTF-16, then some more`, "utf16le"),
	"c.md": `#${tag}`,
});
const bytesOf = (folder: string) => readFiles(folder, "latin1");
const bytesWith = (tag: string) => bytesOf(makeVault(notesWith(tag)));

beforeAll(() => {
	const options = { bundle: true, format: "esm", platform: "node", packages: "external" } as const;
	buildSync({ ...options, entryPoints: ["src/node/cli/main.ts"], outfile: CLI });
});
afterAll(() => rmSync(CLI));

function spawnTagsmith(folder: string, args: string[], fault = "kill:Infinity") {
	const argv = ["--import", "./tests/faults/faulty-disk.mjs", CLI, "--vault", folder, ...args];
	return new Promise<{ code: number; err: string }>((done) => {
		execFile(process.execPath, argv, { env: { ...process.env, FAULT: fault } }, (error, _out, err) =>
			done({ code: Number(error?.code ?? (error ? -1 : 0)), err }),
		);
	});
}

/** Runs a command once for each write that it makes, with the fault at that write. */
async function atEveryStep(kind: string, prepare, args: string[], inspect) {
	const { err } = await spawnTagsmith(await prepare(), args);
	const steps = Number(/steps (\d+)/.exec(err)[1]);
	expect(steps).toBeGreaterThan(6);
	for (let step = 1; step <= steps; step++) {
		const folder = await prepare();
		await inspect(folder, await spawnTagsmith(folder, args, `${kind}:${step}`), step);
	}
}

describe("a process that is killed at any write", () => {
	it("has its run found, and then finished or undone to the byte", async () => {
		const states = new Set();
		const prepare = () => makeVault(notesWith("fern"));
		await atEveryStep("kill", prepare, ["rename", "fern", "ö"], async (folder, _result, step) => {
			const left = bytesOf(folder);
			const isTorn = Object.keys(left).some(
				(path) => ![bytesWith("fern"), bytesWith("ö")].some((all) => all[path] === left[path]),
			);
			const { err } = await tagsmith(folder, ["tags"]);
			if (isTorn)
				expect(err).toMatch(/“Rename #fern to #ö” was interrupted.*tagsmith finish.*tagsmith undo/s);
			states.add(isTorn);
			if (err && step % 2 === 0) {
				await tagsmith(folder, ["tags"], ["f"]);
				expect(bytesOf(folder), `finished after step ${step}`).toEqual(bytesWith("ö"));
			}
			await tagsmith(folder, ["undo"]);
			expect(bytesOf(folder), `undone after step ${step}`).toEqual(bytesWith("fern"));
			expect(await tagsmith(folder, ["history"])).toEqual({ code: 0, out: "", err: "" });
		});
		expect([...states].sort()).toEqual([false, true]);
	});

	it("has its undo completed, with later edits kept", async () => {
		const prepare = async () => {
			const folder = makeVault(notesWith("fern"));
			await tagsmith(folder, ["rename", "fern", "bracken"]);
			return writeFiles(folder, { "c.md": "Typed later\n\n#bracken" });
		};
		await atEveryStep("kill", prepare, ["undo"], async (folder, _result, step) => {
			await tagsmith(folder, ["undo"]);
			expect(bytesOf(folder), `step ${step}`).toEqual({
				...bytesWith("fern"),
				"c.md": "Typed later\n\n#fern",
			});
		});
	});
});

it("loses nothing when the disk fills up at any write", async () => {
	const codes = new Set();
	const prepare = () => makeVault(notesWith("fern"));
	await atEveryStep("full", prepare, ["rename", "fern", "bracken"], async (folder, { code, err }, step) => {
		codes.add(code);
		if (code !== 0) expect(err).toContain("The disk is full.");
		if (code === 2) {
			expect(err).toContain("The journal cannot be written, so nothing was changed.");
			expect(bytesOf(folder)).toEqual(bytesWith("fern"));
		}
		for (const [path, bytes] of Object.entries(bytesOf(folder))) {
			expect([bytesWith("fern")[path], bytesWith("bracken")[path]], `step ${step}`).toContain(bytes);
		}
		await tagsmith(folder, ["undo"]);
		expect(bytesOf(folder), `step ${step}`).toEqual(bytesWith("fern"));
	});
	expect([...codes].sort()).toEqual([0, 1, 2]);
});

it("lets runs from several processes take turns", async () => {
	const notes = (text) =>
		Object.fromEntries(Array.from({ length: 300 }, (_, number) => [`${number}.md`, text]));
	const folder = makeVault(notes("#a #b #c\n"));
	const results = await Promise.all(
		["a", "b", "c"].map((tag) => spawnTagsmith(folder, ["rename", tag, `${tag}2`])),
	);
	expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
	expect(readFiles(folder)).toEqual(notes("#a2 #b2 #c2\n"));
	await Promise.all(results.map(() => spawnTagsmith(folder, ["undo"])));
	expect(readFiles(folder)).toEqual(notes("#a #b #c\n"));
});
