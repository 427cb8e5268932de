import { messageOf, SourceError, sourceErrorAt } from "../../base/errors";
import { detached } from "../../base/text";
import { isRecord } from "../../base/values";
import { CommandMask } from "./command-mask";
import type { FrontmatterBlock } from "./locate";
import { parseYamlAt, YAML_LIMITS, yamlValue } from "./parse";
import { readSimpleYaml } from "./simple";
import { type FrontmatterRoot, rootOf, type ValueNode } from "./tree";

export interface Frontmatter {
	/** Undefined when the block is missing, empty or invalid. */
	properties: Record<string, unknown> | undefined;
	error: SourceError | undefined;
	/** Empty when there are no properties. */
	root: FrontmatterRoot;
}

/**
 * Reads a note's properties. A Templater command is read as text, whatever YAML would make of its quotes, colons and
 * commas. Never throws: invalid YAML comes back as `error`.
 */
export function readProperties(text: string, block: FrontmatterBlock | undefined): Frontmatter {
	const mayHoldCommand = block && text.slice(block.content.from, block.content.to).includes("<%");
	const mask = mayHoldCommand
		? CommandMask.of(detached(text.slice(0, block.content.to)), block.content)
		: undefined;
	if (!mask) return readFrontmatter(text, block);
	const { properties, error, root } = readFrontmatter(mask.text, block);
	const reveal = (node: ValueNode): ValueNode => {
		if (node.kind === "list") return { ...node, items: node.items.map(reveal) };
		if (node.kind === "alias") return { ...node, target: reveal(node.target) };
		if (node.kind !== "scalar") return node;
		// The mask of a command at a colon starts with a space, which YAML leaves out of the value.
		return {
			...node,
			from: mask.commandAround(node.from)?.from ?? node.from,
			value: mask.reveal(node.value),
		};
	};
	return {
		properties: mask.reveal(properties),
		error: error && mask.relocate(error),
		root: root.map((property) => ({
			...property,
			key: mask.reveal(property.key),
			value: reveal(property.value),
		})),
	};
}

/** Reads a block as Obsidian does, which knows nothing of templates. Never throws. */
export function readFrontmatter(text: string, block: FrontmatterBlock | undefined): Frontmatter {
	if (!block) return { properties: undefined, error: undefined, root: [] };
	const { from, to } = block.content;
	// The values are cut from a copy of the YAML, so that the index does not keep the whole note in memory through them.
	const simple = to - from <= YAML_LIMITS.characters && readSimpleYaml(detached(text.slice(from, to)), from);
	if (simple) {
		const { properties, root } = simple;
		return { properties: root.length > 0 ? properties : undefined, error: undefined, root };
	}
	try {
		const document = parseYamlAt(detached(text.slice(0, to)), block.content);
		const value = yamlValue(document);
		return {
			properties: isRecord(value) ? value : undefined,
			error: undefined,
			root: rootOf(document, from),
		};
	} catch (cause) {
		const error = cause instanceof SourceError ? cause : sourceErrorAt(text, from, messageOf(cause));
		return { properties: undefined, error, root: [] };
	}
}
