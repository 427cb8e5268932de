// The manual's shell examples, each line given to bash with the built command on PATH.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { checkout, run } from "../support/checkout";
import { makeVault, readFiles, writeFiles } from "../support/folders";
import { blocks } from "../support/manual";

const GIT_USER = {
	GIT_CONFIG_GLOBAL: "/dev/null",
	GIT_AUTHOR_NAME: "Test",
	GIT_AUTHOR_EMAIL: "test@example.invalid",
	GIT_COMMITTER_NAME: "Test",
	GIT_COMMITTER_EMAIL: "test@example.invalid",
};

let clone: string;

/** The count is checked, so that a line added to the page does not go untested. */
function linesOf(page: string, count: number, block = 0) {
	const lines = blocks(page, "sh")[block].split("\n");
	expect(lines).toHaveLength(count);
	return lines;
}

function shell(cwd: string, line: string, variables = {}) {
	const PATH = join(clone, "bin") + delimiter + process.env.PATH;
	const env = { ...process.env, ...GIT_USER, PATH, ...variables };
	const { status, stdout, stderr } = spawnSync("bash", ["-c", line], { cwd, env, encoding: "utf8" });
	return { code: status, out: stdout, err: stderr };
}

function outputOf(cwd: string, line: string, variables = {}) {
	const { code, out, err } = shell(cwd, line, variables);
	expect(code, `${line}\n${err}`).toBe(0);
	return out;
}

describe.skipIf(process.platform === "win32")("in a shell", () => {
	beforeAll(() => {
		clone = checkout("tests/host", "tests/vault");
		run(clone, process.execPath, "esbuild.config.mjs", "library");
		mkdirSync(join(clone, "bin"));
		symlinkSync(join(clone, "dist/cli.js"), join(clone, "bin/tagsmith"));
	});

	it("serves the example vault as the README says", async () => {
		const [start] = linesOf("README.md", 3);
		const server = spawn("bash", ["-c", start], { cwd: clone, detached: true });
		onTestFinished(async () => {
			process.kill(-server.pid);
			await once(server, "close");
		});
		let said = "";
		for await (const line of createInterface(server.stdout)) {
			said += `${line}\n`;
			if (line.includes("Ctrl+C")) break;
		}
		const page = await fetch(/http:\S+/.exec(said)[0]);
		expect(await page.text()).toContain("host.js");
		const vault = /then (.*)/.exec(said)[1];
		expect(readFiles(vault)).toEqual(readFiles("tests/vault"));
		expect(readdirSync(join(vault, ".obsidian/plugins/tagsmith"))).toContain("main.js");
	});

	it("installs, renames and undoes as the README says", () => {
		const vault = makeVault({ ".obsidian/app.json": "{}", "n.md": "#old\n" });
		const inClone = (line) => outputOf(clone, line.replace("<vault>", vault));
		inClone(linesOf("README.md", 3)[1]);
		const installed = readdirSync(join(vault, ".obsidian/plugins/tagsmith"));
		expect(installed).toEqual(["main.js", "manifest.json", "styles.css"]);

		const [preview, undo] = linesOf("README.md", 2, 1);
		expect(inClone(preview)).toContain("-#old\n+#new\n");
		expect(readFiles(vault)).toEqual({ "n.md": "#old\n" });
		inClone(preview.replace("--dry-run", ""));
		expect(readFiles(vault)).toEqual({ "n.md": "#new\n" });
		inClone(undo);
		expect(readFiles(vault)).toEqual({ "n.md": "#old\n" });
	});

	it("makes the tag that the release workflow waits for", () => {
		const folder = checkout();
		outputOf(folder, "git init && git add .npmrc *.json && git commit -m Start");
		outputOf(folder, linesOf("docs/releasing.md", 2)[0]);
		// Like `git push --follow-tags`, this sees annotated tags only.
		const tag = outputOf(folder, "git describe").trim();
		const workflow = parse(readFileSync(".github/workflows/release.yml", "utf8"));
		expect(tag).toMatch(new RegExp(`^${workflow.on.push.tags[0]}$`));
		expect(JSON.parse(outputOf(folder, `git show ${tag}:manifest.json`)).version).toBe(tag);
		expect(Object.keys(JSON.parse(outputOf(folder, `git show ${tag}:versions.json`)))).toContain(tag);
	});

	it("adds and removes tags", () => {
		const files = { "Clippings/A.md": "", "Ideas.md": "#draft", "Published/B.md": "#draft #draft/old" };
		const vault = makeVault(files);
		for (const line of linesOf("docs/tag-operations.md", 2)) outputOf(vault, line);
		const inbox = "---\ntags:\n  - inbox\n---\n";
		expect(readFiles(vault)).toEqual({
			"Clippings/A.md": inbox,
			"Ideas.md": `${inbox}#draft`,
			"Published/B.md": "#draft/old",
		});
	});

	it("converts multi-word tags, and stores the label shown", () => {
		const vault = makeVault({ "Import/A.md": "#building ideas#\n", "B.md": "#[two words]\n" });
		const [preview, convert] = linesOf("docs/multi-word-tags.md", 2);
		expect(outputOf(vault, preview)).toContain("+#two-words\n");
		outputOf(vault, convert);
		const { "tagsConfig.json": config, ...notes } = readFiles(vault);
		expect(notes).toEqual({ "Import/A.md": "#building-ideas\n", "B.md": "#[two words]\n" });
		expect(JSON.parse(config)).toMatchObject(JSON.parse(blocks("docs/multi-word-tags.md", "json")[0]));
	});

	it("checks a vault", () => {
		const vault = makeVault({ "n.md": "---\ntag: fern\n---\n" });
		const [all, json] = linesOf("docs/vault-check.md", 2).map((line) => shell(vault, line));
		expect(all).toMatchObject({ code: 1, out: expect.stringMatching(/\(ignored-forms\).*\(used-once\)/s) });
		expect(JSON.parse(json.out)).toMatchObject([
			{ check: "ignored-forms", message: expect.any(String), places: [{ path: "n.md" }] },
		]);
	});

	it("formats notes, and stops a commit of unformatted ones", () => {
		const files = { "Journal/A day.md": "Rain... \n", "B.md": "Sun...\n", "list.txt": "...\n" };
		const settings = JSON.stringify({ format: { rules: { "proper-ellipsis": true } } });
		const vault = makeVault({ ...files, ".obsidian/plugins/tagsmith/data.json": settings });
		const [all, preview, oneRule, hook] = linesOf("docs/formatting.md", 4);
		expect(outputOf(vault, preview).match(/^\+\w.*/gm)).toEqual(["+Rain… "]);
		outputOf(vault, oneRule);
		expect(readFiles(vault)).toEqual({ ...files, "Journal/A day.md": "Rain...\n" });
		writeFiles(vault, files);
		outputOf(vault, "git init && git add Journal list.txt");
		const refused = shell(vault, hook);
		expect([refused.code > 0, refused.out]).toEqual([true, "Journal/A day.md\n"]);
		outputOf(vault, all);
		expect(readFiles(vault)).toEqual({ ...files, "Journal/A day.md": "Rain… \n", "B.md": "Sun…\n" });
		outputOf(vault, hook);
	});

	it("runs queries from a file, a note and standard input", () => {
		const block = (spec) => `\`\`\`tagsmith\n${spec}\n\`\`\`\n\n`;
		const books = 'from: "#book"\ncolumns: [file.name, rank]';
		const vault = makeVault({
			"Moss.md": "#book\nrank:: 2",
			"Garden.md": "## Sorrel\n[Likes:: damp]",
			"books.yaml": books,
			"Reading list.md": block("limit: 1") + block(books),
		});
		const [json, , second, piped] = linesOf("docs/tables.md", 4).map((line) => outputOf(vault, line));
		expect(JSON.parse(json).rows).toEqual([["Moss", 2]]);
		expect(readFiles(vault)["books.csv"]).toContain("Moss,2");
		expect(second).toMatch(/Moss +2/);
		expect(piped).toMatch(/Sorrel +damp/);
	});
});
