import type { Node } from "jsonc-parser";
import { isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { InputError } from "../base/errors";
import { parseJsonTree } from "../base/json";
import { applyEdits, type Edit, type Span } from "../base/text";
import { getOwn, isList, isRecord } from "../base/values";
import { yamlEdits } from "./frontmatter-edits";
import { parseYamlText } from "./frontmatter/parse";
import { removeNodes } from "./json-splices";
import { jsonString, type Passage, type PassageEdit } from "./passage";
import { yamlString } from "./yaml-passage";

/** One value of a JSON or YAML document, with its place. It lets one reader serve both languages. */
export interface DataNode {
	/** `none` is a null, or an alias in YAML. */
	kind: "scalar" | "list" | "map" | "none";
	/** A scalar's text, or the spelling of a number. For other kinds it is the source. */
	text: Passage;
	isString: boolean;
	/** Its key, if it is a value of a map. */
	key?: Passage | undefined;
	/** The items of a list, or the values of a map. */
	children: readonly DataNode[];
	/** Writes a number or a boolean in its place. Text is written into `text`. */
	replace(value: number | boolean): PassageEdit[];
	/** Takes children out of a list or a map. Undefined if that cannot be done safely. */
	remove(children: readonly DataNode[]): PassageEdit[] | undefined;
}

export function childOf(node: DataNode | undefined, key: string): DataNode | undefined {
	return node?.children.filter((child) => child.key?.text === key).at(-1);
}

/** The scalars of a list or a map, or the node itself if it is one. */
export function scalarsOf(node: DataNode | undefined): DataNode[] {
	return [...(node ? [node, ...node.children] : [])].filter(({ kind }) => kind === "scalar");
}

/** The maps of a list, or the node itself if it is one. */
export function mapsOf(node: DataNode | undefined): DataNode[] {
	return node?.kind === "map" ? [node] : (node?.children.filter(({ kind }) => kind === "map") ?? []);
}

/** A scalar's text without outer spaces. It is empty for any other node. */
export function textOf(node: DataNode | undefined): string {
	return node?.kind === "scalar" ? node.text.text.trim() : "";
}

function within(passage: Passage, edits: readonly Edit[]): PassageEdit[] {
	return edits.map((edit) => ({ ...edit, passage }));
}

/** A JSON number or boolean, which becomes a string when text is written into it. */
function jsonLiteral(json: Passage, span: Span): Passage {
	const text = json.text.slice(span.from, span.to);
	return json.inner(
		text,
		({ from, to }) => ({ from: span.from + from, to: span.from + to }),
		(edits) => [{ ...span, insert: JSON.stringify(applyEdits(text, edits)) }],
	);
}

/** Throws a SourceError if the JSON is invalid. Undefined for an empty text. */
export function jsonTree(json: Passage): DataNode | undefined {
	function build(node: Node, key?: Node): DataNode {
		const span = { from: node.offset, to: node.offset + node.length };
		const parts = node.children ?? [];
		const children = parts.map((part) => {
			const [name, value] = part.type === "property" ? (part.children ?? []) : [];
			return value ? build(value, name) : build(part);
		});
		const kinds: Partial<Record<string, DataNode["kind"]>> = { array: "list", object: "map", null: "none" };
		return {
			kind: kinds[node.type] ?? "scalar",
			text: node.type === "string" ? jsonString(json, node) : jsonLiteral(json, span),
			isString: node.type === "string",
			key: key && jsonString(json, key),
			children,
			replace: (value) => within(json, [{ ...span, insert: String(value) }]),
			remove: (gone) =>
				within(
					json,
					removeNodes(json.text, new Set(gone.flatMap((each) => parts[children.indexOf(each)] ?? []))),
				),
		};
	}
	const root = parseJsonTree(json.text);
	return root && build(root);
}

type Step = string | number;

function removeFromYaml(
	yaml: Passage,
	path: readonly Step[],
	gone: readonly Step[],
): PassageEdit[] | undefined {
	const remove = (root: unknown): void => {
		const container = path.reduce(
			(value, step) => (isList(value) ? value[Number(step)] : isRecord(value) && getOwn(value, String(step))),
			root,
		);
		for (const step of [...gone].reverse()) {
			if (isList(container)) container.splice(Number(step), 1);
			else if (isRecord(container)) Reflect.deleteProperty(container, step);
		}
	};
	try {
		return within(yaml, yamlEdits(yaml.text, remove));
	} catch (error) {
		if (error instanceof InputError) return undefined;
		throw error;
	}
}

/** Throws a SourceError if the YAML is invalid, or not a map. */
export function yamlTree(yaml: Passage): DataNode {
	function build(node: ParsedNode | null, path: readonly Step[], flow: boolean, key?: Passage): DataNode {
		const [from = 0, to = 0] = node?.range ?? [];
		const inFlow = flow || ((isSeq(node) || isMap(node)) && node.flow === true);
		const children = isSeq(node)
			? node.items.map((item, at) => build(item, [...path, at], inFlow))
			: (isMap(node) ? node.items : []).flatMap((pair) => {
					if (!isScalar(pair.key)) return [];
					const name = yamlString(yaml, pair.key, { flow: inFlow, key: true });
					return build(pair.value, [...path, String(pair.key.value)], inFlow, name);
				});
		const scalar = isScalar(node) && node.value !== null ? node : undefined;
		return {
			kind: isSeq(node) ? "list" : isMap(node) ? "map" : scalar ? "scalar" : "none",
			text: scalar ? yamlString(yaml, scalar, { flow }) : yaml.slice(from, to),
			isString: typeof scalar?.value === "string",
			key,
			children,
			replace: (value) => within(yaml, [{ from, to, insert: String(value) }]),
			remove: (gone) =>
				removeFromYaml(
					yaml,
					path,
					children.flatMap((child, at) => (gone.includes(child) ? (child.key?.text ?? at) : [])),
				),
		};
	}
	return build(parseYamlText(yaml.text).contents, [], false);
}
