import { isMap, isScalar, isSeq, type ParsedNode, type Scalar } from "yaml";
import { applyEdits, type Edit } from "../base/text";
import { formatString } from "./frontmatter-edits/scalar";
import { parseYamlText } from "./frontmatter/parse";
import { sourceSpans } from "./frontmatter/scalar-spans";
import { escapeString, type Lift, liftEach, type Passage, type VisitString } from "./passage";

/** Where a scalar stands, which decides what it can hold without quotes. */
export interface ScalarPlace {
	/** Inside `[]` or `{}`. */
	flow?: boolean;
	key?: boolean;
}

const STYLES = {
	PLAIN: "plain",
	QUOTE_SINGLE: "single",
	QUOTE_DOUBLE: "double",
	BLOCK_FOLDED: "block",
	BLOCK_LITERAL: "block",
} as const;

/**
 * The text of a scalar in the document that was parsed from `yaml`. A number or other plain scalar gives its spelling.
 * Whatever is written into the passage stays a string: the scalar is escaped or quoted as its new text needs. Make only
 * one passage for a scalar, and slice that.
 */
export function yamlString(yaml: Passage, node: Scalar, place: ScalarPlace = {}): Passage {
	const [from = 0, to = 0] = node.range ?? [];
	const value = typeof node.value === "string" ? node.value : yaml.text.slice(from, to);
	const style = STYLES[node.type ?? "PLAIN"];
	const locate = sourceSpans(yaml.text, { kind: "scalar", style, from, to, value }, value);
	const written = locate({ from: 0, to: value.length });
	const isVerbatim = yaml.text.slice(written.from, written.to) === value;
	// Folded lines and escapes leave only the characters other than white space with a known place.
	const hasPlace = (edit: Edit): boolean =>
		isVerbatim || /^\S(?:[^]*\S)?$/.test(value.slice(edit.from, edit.to));

	const lift: Lift = (edits) => {
		const after = applyEdits(value, edits);
		const fits = edits.every((edit) => hasPlace(edit) && !/\p{Cc}/u.test(edit.insert));
		if (style === "block") return fits && !/^\s/.test(after) ? liftEach(locate)(edits) : undefined;
		if (fits && style === "double") return liftEach(locate, (text) => escapeString(text))(edits);
		if (fits && style === "single") return liftEach(locate, (text) => text.replaceAll("'", "''"))(edits);
		const whole = formatString(after, { ...place, style: node.type });
		if (fits && whole === after) return liftEach(locate)(edits);
		// Single quotes keep an expression with strings in it readable, and Obsidian chooses them too.
		const prefersSingle = style === "plain" && whole !== after && after.includes('"');
		return [{ from, to, insert: prefersSingle ? formatString(after, { style: "QUOTE_SINGLE" }) : whole }];
	};
	return yaml.inner(value, locate, lift);
}

/** Throws a `SourceError` if the YAML is invalid. `visitKey` gets each key, with the keys above it. */
export function visitYaml(yaml: Passage, visit: VisitString, visitKey?: VisitString): void {
	function walk(node: ParsedNode | null, keys: readonly string[], flow: boolean): void {
		if (isSeq(node)) for (const item of node.items) walk(item, keys, flow || !!node.flow);
		else if (isMap(node)) {
			const inFlow = flow || !!node.flow;
			for (const { key, value } of node.items) {
				if (isScalar(key)) visitKey?.(yamlString(yaml, key, { flow: inFlow, key: true }), keys);
				walk(value, [...keys, String(key)], inFlow);
			}
		} else if (isScalar(node) && typeof node.value === "string")
			visit(yamlString(yaml, node, { flow }), keys);
	}
	walk(parseYamlText(yaml.text, { anyRoot: true }).contents, [], false);
}
