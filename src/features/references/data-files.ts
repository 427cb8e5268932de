import { isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { SourceError } from "../../base/errors";
import { parseYamlText } from "../../syntax/frontmatter/parse";
import { sourceSpans } from "../../syntax/frontmatter/scalar-spans";
import type { Passage, VisitString } from "../../syntax/passage";
import { followDql, followScript } from "./expressions";
import type { Follower } from "./follower";

/** Calls `read`. If the text cannot be parsed, this warns of that, but only if the text mentions the tag. */
export function parseOrWarn(
	follower: Follower,
	passage: Passage,
	language: "yaml" | "json",
	read: () => void,
): void {
	try {
		read();
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		follower.warnOfMention(passage, `invalid-${language}`);
	}
}

function visitYaml(follower: Follower, yaml: Passage, visit: VisitString): void {
	const { text } = yaml;
	function walk(node: ParsedNode | null, keys: readonly string[]): void {
		if (isSeq(node)) for (const item of node.items) walk(item, keys);
		else if (isMap(node)) for (const { key, value } of node.items) walk(value, [...keys, String(key)]);
		else if (isScalar(node) && typeof node.value === "string") {
			const { value, range } = node;
			const [from, to] = range;
			const first = text.charAt(from);
			const style =
				first === '"' ? "double" : first === "'" ? "single" : /[|>]/.test(first) ? "block" : "plain";
			visit(yaml.inner(value, sourceSpans(text, { kind: "scalar", style, from, to, value }, value)), keys);
		}
	}
	parseOrWarn(follower, yaml, "yaml", () => walk(parseYamlText(text, { anyRoot: true }).contents, []));
}

/** Follows a rename in a `.base` file or a `base` block. */
export function followBase(follower: Follower, base: Passage): void {
	visitYaml(follower, base, (value, keys) => {
		if (keys.some((key) => /^(?:filters|formulas|summaries)$/.test(key))) followScript(follower, value);
	});
}

/** Follows a rename in a `tagsmith` block. */
export function followQuerySpec(follower: Follower, spec: Passage): void {
	visitYaml(follower, spec, (value, [part, ...keys]) => {
		if (part === "from") followDql(follower, value, true);
		else if (part === "where" && keys.some((key) => /(?:^|\.)e?tags$/.test(key)))
			follower.followWholeName(value);
	});
}
