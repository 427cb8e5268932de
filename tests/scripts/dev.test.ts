import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { checkout, run } from "../support/checkout";
import { makeVault, readFiles, writeFiles } from "../support/folders";

const PLUGIN = ".obsidian/plugins/tagsmith";

/** Starts `npm run dev` in a copy of the project. Returns a function that gives all it has printed so far. */
function startDev(project: string, ...args: string[]) {
	const child = spawn(process.execPath, ["scripts/dev.mjs", ...args], { cwd: project });
	const exited = once(child, "exit");
	onTestFinished(async () => {
		child.kill();
		await exited;
	});
	let output = "";
	for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
	return () => output;
}

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 60_000 });

it("installs each build into a vault, with a source map, and keeps the last one that worked", async () => {
	const project = checkout();
	const vault = makeVault({ ".obsidian/app.json": "{}", [`${PLUGIN}/data.json`]: "{}" });
	const installed = () => readFiles(join(vault, PLUGIN));
	const output = startDev(project, vault);
	await eventually(output).toContain("Watching");
	expect(output()).not.toContain("WARNING");
	expect(Object.keys(installed()).sort()).toEqual(["data.json", "main.js", "manifest.json", "styles.css"]);
	const map = installed()["main.js"].split("sourceMappingURL=data:application/json;base64,")[1];
	expect(JSON.parse(Buffer.from(map, "base64").toString()).sources).toContain("src/main.ts");

	appendFileSync(join(project, "src/main.ts"), 'console.debug("first edit");\n');
	await eventually(() => installed()["main.js"].includes("first edit")).toBe(true);
	writeFiles(project, { "src/features/new.css": ".added {}\n" });
	await eventually(() => installed()["styles.css"]).toContain(".added {}");
	writeFiles(project, { "src/features/new.css": ".edited {}\n" });
	await eventually(() => installed()["styles.css"]).toContain(".edited {}");

	appendFileSync(join(project, "src/main.ts"), "const = ;\n");
	await eventually(output).toContain("The build failed");
	expect(installed()["main.js"].includes("first edit")).toBe(true);
});

it("serves the build in the host when no vault is given", async () => {
	const output = startDev(checkout("tests/host", "tests/vault"));
	await eventually(output).toContain("Watching");
	const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output());
	expect(await (await fetch(url)).text()).toContain("Tagsmith test host");
	const [, folder] = /Installed in (.*)/.exec(output());
	expect(readFileSync(join(folder, "main.js"), "utf8").includes("sourceMappingURL=")).toBe(true);
});

it("has a check that fails once styles.css is out of date", () => {
	const project = checkout();
	const check = () => run(project, process.execPath, "scripts/check-styles.mjs");
	run(project, process.execPath, "esbuild.config.mjs", "plugin");
	expect(check()).toBe("");
	writeFiles(project, { "src/new.css": ".added {}\n" });
	expect(check).toThrow("styles.css differs");
});
