import { isAlias, isCollection, isMap, isNode, isScalar, isSeq, type Node, visit } from "yaml";
import { lineEnd, lineStart, type Span } from "../base/text";
import { formatScalar, type Primitive } from "./frontmatter-edits/scalar";
import { parseYamlText } from "./frontmatter/parse";
import type { Passage, PassageEdit } from "./passage";
import { type ScalarPlace, yamlString } from "./yaml-passage";

/** A node of a YAML document, for code that reads a known structure and may write into it. */
export class YamlPlace {
	private passage: Passage | undefined;

	private constructor(
		readonly yaml: Passage,
		private readonly node: Node,
		private readonly place: ScalarPlace,
		/** Whether it has an anchor or lies within one, so that it may have other uses. */
		readonly isShared: boolean,
		/** The place of each node. An alias has the place of its anchor, since a change there reaches both. */
		private readonly places: ReadonlyMap<unknown, YamlPlace>,
	) {}

	/** The top of a document, unless it is empty. Throws a `SourceError` if the YAML is invalid. */
	static rootOf(yaml: Passage): YamlPlace | undefined {
		const document = parseYamlText(yaml.text, { anyRoot: true });
		const places = new Map<unknown, YamlPlace>();
		const anchors = new Map<string | undefined, YamlPlace>();
		visit(document, {
			Node(role, node, path) {
				const flow = path.some((parent) => isCollection(parent) && parent.flow);
				const isShared = [...path, node].some((each) => isNode(each) && each.anchor);
				const anchored = isAlias(node) ? anchors.get(node.source) : undefined;
				const place = anchored ?? new YamlPlace(yaml, node, { flow, key: role === "key" }, isShared, places);
				places.set(node, place);
				if (node.anchor) anchors.set(node.anchor, place);
			},
		});
		return places.get(document.contents);
	}

	get span(): Span {
		const [from = 0, to = 0] = this.node.range ?? [];
		return { from, to };
	}

	get isList(): boolean {
		return isSeq(this.node);
	}

	/** Undefined for a list or a map. */
	get value(): Primitive | undefined {
		return isScalar(this.node) ? (this.node.value as Primitive) : undefined;
	}

	/** The text of a scalar other than null. It is always the same passage, so that its edits are quoted together. */
	get string(): Passage | undefined {
		const { node } = this;
		if (!isScalar(node) || node.value === null) return undefined;
		return (this.passage ??= yamlString(this.yaml, node, this.place));
	}

	/** The items of a list. Any other node counts as a list of one. */
	get items(): YamlPlace[] {
		return isSeq(this.node) ? this.node.items.flatMap((item) => this.places.get(item) ?? []) : [this];
	}

	/** The entries of a map. Any other node has none. */
	get entries(): { name: string; key: YamlPlace; value: YamlPlace | undefined }[] {
		return (isMap(this.node) ? this.node.items : []).flatMap((pair) => {
			const key = this.places.get(pair.key);
			return key ? { name: String(key.value), key, value: this.places.get(pair.value) } : [];
		});
	}

	get(name: string): YamlPlace | undefined {
		return this.entries.find((entry) => entry.name === name)?.value;
	}

	/** Writes a scalar of any type in this one's place. */
	replaceWith(value: Primitive): PassageEdit[] | undefined {
		const { node, string } = this;
		if (string && typeof value === "string" && typeof this.value === "string")
			return [{ passage: string, from: 0, to: string.text.length, insert: value }];
		if (!isScalar(node) || node.type?.startsWith("BLOCK") || node.tag) return undefined;
		return [{ passage: this.yaml, ...this.span, insert: formatScalar(value, this.place) }];
	}

	/**
	 * Removes a scalar from this list. `isRemoved` tells by position which items go with it, and one must stay. Undefined
	 * if a comment, an anchor or an unusual layout makes that unsafe.
	 */
	remove(item: YamlPlace, isRemoved: (position: number) => boolean): PassageEdit[] | undefined {
		const { node, yaml, items } = this;
		const { text } = yaml;
		if (!isSeq(node) || items.some(({ isShared }) => isShared)) return undefined;
		const { from, to } = item.span;
		if (node.flow) {
			const position = items.indexOf(item);
			// An item takes the comma before it along, unless no item before it stays.
			const isFirst = items.every((_, at) => at >= position || isRemoved(at));
			const gap = isFirst
				? { from: to, to: items[position + 1]?.span.from ?? to }
				: { from: items[position - 1]?.span.to ?? from, to: from };
			if (!/^[ \t]*,[ \t]*$/.test(text.slice(gap.from, gap.to))) return undefined;
			return [{ passage: yaml, from: Math.min(from, gap.from), to: Math.max(to, gap.to), insert: "" }];
		}
		const [start, end] = [lineStart(text, from), lineEnd(text, to)];
		if (!/^ *- +$/.test(text.slice(start, from)) || text.slice(to, end).trim() !== "") return undefined;
		// The line break before the item goes with it, because the last line may have none of its own.
		return [{ passage: yaml, from: start - (text[start - 2] === "\r" ? 2 : 1), to: end, insert: "" }];
	}
}
