import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { forbiddenImport, HOOKS } from "../../scripts/lint-layers.mjs";

const { inputs } = buildSync({
	entryPoints: ["src/main.ts", "src/index.ts", "src/node/cli/main.ts"],
	outdir: "unused",
	bundle: true,
	format: "esm",
	packages: "external",
	metafile: true,
	write: false,
}).metafile;

/** Each cycle of a graph that is given as the nodes that each node leads to. */
function cyclesIn(graph: Map<string, Iterable<string>>) {
	const cycles: string[][] = [];
	const finished = new Set();
	const visit = (node, trail) => {
		if (trail.includes(node)) cycles.push([...trail.slice(trail.indexOf(node)), node]);
		else if (!finished.has(node)) {
			for (const next of graph.get(node) ?? []) visit(next, [...trail, node]);
			finished.add(node);
		}
	};
	for (const node of graph.keys()) visit(node, []);
	return cycles;
}

it("has no import cycle at run time", () => {
	const graph = new Map(
		Object.entries(inputs).map(([path, { imports }]) => [path, imports.map((each) => each.path)]),
	);
	expect(cyclesIn(graph)).toEqual([]);
});

it("has no cycle between the folders and files of any folder, not even of types", () => {
	const files = readdirSync("src", { recursive: true }).map(
		(path) => `src/${String(path).replaceAll("\\", "/")}`,
	);
	const graph = new Map<string, Set<string>>();
	for (const file of files.filter((path) => path.endsWith(".ts"))) {
		for (const [, name] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]*)"/g)) {
			const stem = posix.join(posix.dirname(file), name);
			const target = files.includes(`${stem}.ts`) ? `${stem}.ts` : `${stem}/index.ts`;
			// The entry points assemble everything, and the hooks name the domain's types.
			if (target === "src/api.ts" || (file === HOOKS && target.startsWith("src/domain/"))) continue;
			const [from, to] = [file.split("/"), target.split("/")];
			const depth = from.findIndex((segment, at) => segment !== to[at]) + 1;
			const [source, sink] = [from, to].map((segments) => segments.slice(0, depth).join("/"));
			graph.set(source, (graph.get(source) ?? new Set<string>()).add(sink));
		}
	}
	expect(graph.get("src/domain")).toContain("src/vault");
	expect(cyclesIn(graph).filter((cycle) => cycle.some((node) => !node.endsWith(".ts")))).toEqual([]);
});

it.each([
	["src/base/text.ts", "obsidian"],
	["src/base/text.ts", "node:fs"],
	["src/base/text.ts", "../syntax/tag-name"],
	["src/syntax/passage.ts", "../vault/core"],
	["src/vault/core.ts", "../domain/tags/rename"],
	["src/vault/hooks.ts", "../domain/fields/definition"],
	["src/domain/tags/rename.ts", "../../features/format/job"],
	["src/features/query/api.ts", "../format/job"],
	["src/features/query/api.ts", "../format"],
	["src/features/query/api.ts", "./ui/feature"],
	["src/features/query/api.ts", "../../obsidian/context/runs"],
	["src/obsidian/context/runs.ts", "../../features/query/api"],
	["src/obsidian/context/runs.ts", "obsidian-typings"],
	["src/main.ts", "./node/platform/open-core"],
])("does not let %s import %s", (file, name) => {
	expect(forbiddenImport(file, name)).toBeTypeOf("string");
});
