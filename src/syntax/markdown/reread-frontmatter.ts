import type { FrontmatterBlock } from "../frontmatter/locate";
import { YAML_LIMITS } from "../frontmatter/parse";
import type { Frontmatter } from "../frontmatter/read";
import { readSimpleYaml } from "../frontmatter/simple";
import type { FrontmatterRoot, ValueNode } from "../frontmatter/tree";
import type { Note } from "./note";

/**
 * What `readProperties` would give, where that follows from an earlier text of the note without parsing its YAML
 * again: the YAML is the same, or has gained everyday properties at its top or its end.
 */
export function rereadFrontmatter(
	earlier: Note,
	text: string,
	block: FrontmatterBlock | undefined,
): Frontmatter | undefined {
	const { frontmatter: properties, frontmatterRoot: root, frontmatterError: error } = earlier;
	const content = earlier.frontmatterBlock?.content;
	if (!content || content.from !== block?.content.from) return undefined;
	const { from } = content;
	const old = earlier.text.slice(from, content.to);
	const yaml = text.slice(from, block.content.to);
	if (yaml === old) return { properties, root, error };
	if (yaml.includes("<%")) return undefined;

	// An unindented key ends whatever comes before it in a block map, unless `...` has ended the document.
	const isOpenMap = root[0]?.keySpan.from === from && !old.includes("\n...");
	if (!isOpenMap || yaml.length > YAML_LIMITS.characters) return undefined;
	const isAtEnd = yaml.startsWith(old);
	if (!isAtEnd && !yaml.endsWith(old)) return undefined;
	const growth = yaml.length - old.length;
	const start = isAtEnd ? content.to : from;
	const added = readSimpleYaml(text.slice(start, start + growth), start);
	if (added?.root[0]?.keySpan.from !== start) return undefined;
	if (added.root.some(({ key }) => Object.hasOwn(properties ?? {}, key))) return undefined;
	return isAtEnd
		? { properties: { ...properties, ...added.properties }, root: [...root, ...added.root], error }
		: {
				properties: { ...added.properties, ...properties },
				root: [...added.root, ...moved(root, growth)],
				error,
			};
}

function moved(root: FrontmatterRoot, by: number): FrontmatterRoot {
	const move = (node: ValueNode): ValueNode => {
		if (node.kind === "list") return { ...node, items: node.items.map(move) };
		if (node.kind !== "scalar" && node.kind !== "alias") return node;
		const span = { from: node.from + by, to: node.to + by };
		return node.kind === "alias" ? { ...node, ...span, target: move(node.target) } : { ...node, ...span };
	};
	return root.map(({ key, keySpan: { from, to }, value }) => ({
		key,
		keySpan: { from: from + by, to: to + by },
		value: move(value),
	}));
}
