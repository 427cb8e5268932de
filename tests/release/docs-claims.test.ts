import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { scanNote } from "../../src";
import { PAGES } from "../support/manual";

/** For each test file, the pages that it reads, with the language of each code block that it runs. */
const CLAIMS = {
	"release/docs": {
		api: "js js js",
		architecture: "plain ts ts",
		"command-line": "console json",
		formatting: "js",
		frontmatter: "js",
		scanner: "js",
		"tags-config": "jsonc",
	},
	"release/docs-fields": {
		"block-metadata": "markdown js",
		fields: "js",
		formatting: "markdown",
		glossary: "yaml yaml yaml",
		statuses: "yaml",
		tables: "markdown markdown js",
	},
	"release/docs-shell": {
		README: "sh sh",
		formatting: "sh",
		"multi-word-tags": "json sh",
		releasing: "sh",
		tables: "sh",
		"tag-operations": "sh",
		"vault-check": "sh",
	},
	"release/docs-tags": {
		"other-plugins": "yaml",
		"shadow-notes": "markdown",
		"tag-operations": "js",
		"tag-pages": "yaml",
	},
	"features/fields/classes": { classes: "yaml plain" },
	"e2e/docs": { testing: "ts ts" },
	"e2e/field-modifier": { fields: "js" },
};

const NOT_RUN = {
	// A diagram.
	architecture: "plain",
	// Installing needs the registry. package.test.ts packs, unpacks and runs the package without it.
	"command-line": "sh",
};

/** Written from the rules' own examples, which are tests. */
const GENERATED = "docs/formatting-rules.md";

it.each(PAGES.filter((page) => page !== GENERATED))("has a test for each code block in %s", (page) => {
	const name = basename(page, ".md");
	const claimed = [...Object.values(CLAIMS), NOT_RUN].flatMap((pages) => pages[name]?.split(" ") ?? []);
	const shown = scanNote(readFileSync(page, "utf8")).codeBlocks.map(({ language }) => language || "plain");
	expect(shown.sort(), "Test each example, and list it in CLAIMS").toEqual(claimed.sort());
});

it.each(Object.entries(CLAIMS))("finds the pages that %s claims in its source", (test, pages) => {
	const source = readFileSync(`tests/${test}.test.ts`, "utf8");
	expect(Object.keys(pages).filter((name) => !source.includes(`${name}.md"`))).toEqual([]);
});
