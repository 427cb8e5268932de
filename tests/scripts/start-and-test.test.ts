import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { findBrowser } from "../../scripts/test-browser.mjs";
import { makeVault } from "../support/folders";

describe("npm start -- <vault>", () => {
	it.each([
		[["missing"], "missing is not a folder"],
		[["notes"], "notes has no .obsidian folder"],
		[["my", "notes"], "Put a path with spaces in quotes"],
	])("refuses %j and writes nothing", (args, message) => {
		const folder = makeVault({ "notes/a.md": "" });
		const env = { ...process.env, INIT_CWD: folder };
		const { status, stderr } = spawnSync(process.execPath, [resolve("scripts/start.mjs"), ...args], {
			env,
			encoding: "utf8",
		});
		expect(stderr).toContain(message);
		expect(status).toBe(1);
		expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
	});
});

describe("finding a browser", () => {
	const name = process.platform === "win32" ? "msedge.exe" : "msedge";

	it("looks on PATH, and prefers CHROME_PATH", async () => {
		const folder = makeVault({ [name]: "" });
		chmodSync(join(folder, name), 0o755);
		expect(await findBrowser({ PATH: folder })).toBe(join(folder, name));
		expect(await findBrowser({ PATH: folder, CHROME_PATH: process.execPath })).toBe(process.execPath);
	});

	it("prefers a headless shell, unless a full browser is asked for", async () => {
		const shell = name.replace("msedge", "chrome-headless-shell");
		const folder = makeVault({ [name]: "", [shell]: "" });
		for (const program of [name, shell]) chmodSync(join(folder, program), 0o755);
		expect(await findBrowser({ PATH: folder })).toBe(join(folder, shell));
		expect(await findBrowser({ PATH: folder }, { preferFull: true })).toBe(join(folder, name));
	});

	it("names a CHROME_PATH that is wrong", async () => {
		await expect(findBrowser({ CHROME_PATH: "nowhere" })).rejects.toThrow("CHROME_PATH is nowhere");
	});
});
