import { builtinModules } from "node:module";
import { posix, relative } from "node:path";

/** What each layer may import besides itself. A feature's `ui/` folder may import `obsidian/` too. */
const LOWER_LAYERS = {
	base: [],
	syntax: ["base"],
	vault: ["base", "syntax"],
	domain: ["base", "syntax", "vault"],
	features: ["base", "syntax", "vault", "domain"],
	obsidian: ["base", "syntax", "vault", "domain"],
	node: ["base", "syntax", "vault", "domain", "features"],
};

/** Features meet in the hooks, which therefore have to name the types that they exchange. */
export const HOOKS = "src/vault/hooks.ts";

const isAppPackage = (name) => /^(obsidian(-typings)?$|@codemirror\/|monkey-around$)/.test(name);
const isNodeModule = (name) => name.startsWith("node:") || builtinModules.includes(name);
const runsInApp = (path) => /^src\/(main(\.ts)?$|obsidian\/)|\/ui(\/|$)/.test(path);
const runsInNode = (path) => /^src\/(index(\.ts)?$|node\/)/.test(path);
const layerOf = (path) => Object.keys(LOWER_LAYERS).find((layer) => `${path}/`.startsWith(`src/${layer}/`));
const featureOf = (path) => /^src\/features\/([^/.]+)(\/|$)/.exec(path)?.[1];

function forbiddenPackage(file, name, onlyTypes) {
	if (isAppPackage(name) && !runsInApp(file)) return "Only main.ts, obsidian/ and ui/ folders use the app.";
	if (name === "obsidian-typings" && !file.startsWith("src/obsidian/internals/"))
		return "Undocumented members belong in obsidian/internals/.";
	if ((isNodeModule(name) || (name === "moment" && !onlyTypes)) && !runsInNode(file))
		return "Only node/ imports this.";
	return undefined;
}

/** Why `file` may not import `name`, if it may not. */
export function forbiddenImport(file, name, onlyTypes = false) {
	if (!name.startsWith(".")) return forbiddenPackage(file, name, onlyTypes);
	const target = posix.join(posix.dirname(file), name);
	if (runsInApp(target) && !runsInApp(file)) return "This would bring the app into code that Node runs.";
	if (runsInNode(target) && !runsInNode(file)) return "This would bring Node into the plugin.";
	if (featureOf(file) && target.startsWith("src/features") && featureOf(file) !== featureOf(target))
		return "Features do not import each other. They meet in the hooks.";

	const [layer, targetLayer] = [layerOf(file), layerOf(target)];
	const isException =
		(layer === "features" && targetLayer === "obsidian") ||
		(layer === "node" && target === "src/api") ||
		(file === HOOKS && onlyTypes && targetLayer === "domain");
	if (!layer || layer === targetLayer || isException || LOWER_LAYERS[layer].includes(targetLayer))
		return undefined;
	return `${layer}/ imports only ${[layer, ...LOWER_LAYERS[layer]].map((each) => `${each}/`).join(", ")}.`;
}

/** An ESLint rule: imports point one way. tests/release/imports.test.ts also finds cycles between folders. */
export const layers = {
	meta: { type: "problem", schema: [] },
	create(context) {
		const file = relative(context.cwd, context.filename).replaceAll("\\", "/");
		const check = (node) => {
			const message =
				typeof node.source?.value === "string" &&
				forbiddenImport(file, node.source.value, node.importKind === "type");
			if (message) context.report({ node, message });
		};
		return {
			ImportDeclaration: check,
			ImportExpression: check,
			ExportAllDeclaration: check,
			ExportNamedDeclaration: check,
		};
	},
};
