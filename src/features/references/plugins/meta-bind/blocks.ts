import { isMap, isScalar, type Scalar, visit, type YAMLMap } from "yaml";
import { type Found, readOrList } from "../../../../domain/references/source";
import { formatString } from "../../../../syntax/frontmatter-edits/scalar";
import { parseYamlText } from "../../../../syntax/frontmatter/parse";
import type { Passage } from "../../../../syntax/passage";
import { yamlString } from "../../../../syntax/yaml-passage";
import { findScript } from "../script";
import type { ScriptOptions } from "../script/reader";
import { addComparison, addOpenTest, addString } from "../shared/strings";
import { readBindTarget } from "./bind-target";
import { readTargetsInBraces } from "./fields";

const SCRIPT: ScriptOptions = {
	host: "meta-bind",
	stringArguments: new Map([["getMetadata", readBindTarget]]),
};

function readAction(yaml: Passage, action: YAMLMap, flow: boolean, found: Found): void {
	const scalarAt = (key: string): Scalar | undefined => {
		const node: unknown = action.get(key, true);
		return isScalar(node) && node.value !== null ? node : undefined;
	};
	const textOf = (node: Scalar): Passage => yamlString(yaml, node, { flow });
	const [type, target, value, code] = ["type", "bindTarget", "value", "code"].map(scalarAt);
	if (type?.value === "inlineJS" && code) findScript(textOf(code), found, SCRIPT);
	if (type?.value !== "updateMetadata" || !target) {
		// Other actions put text into notes, which may have tags and fields in it.
		for (const node of [value, scalarAt("replacement"), scalarAt("str")])
			if (node) addString(found, textOf(node), { mayBeInPage: true });
		return;
	}
	const subject = readBindTarget(textOf(target), found);
	if (!value) return;
	const text = textOf(value);
	if (action.get("evaluate") === true) {
		findScript(text, found, SCRIPT);
		if (/["'`]/.test(text.text)) addOpenTest(found, subject, { passage: text });
		return;
	}
	const [from = 0, to = 0] = value.range ?? [];
	const stored =
		typeof value.value === "number" || typeof value.value === "boolean" ? value.value : text.text;
	const isBlock = value.type === "BLOCK_FOLDED" || value.type === "BLOCK_LITERAL";
	const write = (next: string | number | boolean): string | undefined => {
		if (isBlock) return undefined;
		return typeof next === "string" ? formatString(next, { flow, style: value.type }) : String(next);
	};
	addComparison(found, subject, { passage: yaml, span: { from, to }, text, value: stored, write }, {});
}

/** Finds the references in the actions of a `meta-bind-button` block. */
export function findMetaBindButton(yaml: Passage, found: Found): void {
	readOrList(yaml, found, "invalid-yaml", () => {
		visit(parseYamlText(yaml.text, { anyRoot: true }), (_key, node) => {
			if (isMap(node)) readAction(yaml, node, !!node.flow, found);
		});
	});
}

/** A `meta-bind-js-view` block names its bind targets above a line of three dashes, and has a script below it. */
export function findMetaBindScriptView(block: Passage, found: Found): void {
	const divider = /^---[ \t]*$/m.exec(block.text);
	const head = block.slice(0, divider?.index);
	for (const subject of readTargetsInBraces(head, found)) addOpenTest(found, subject, { passage: head });
	if (divider) findScript(block.slice(divider.index + divider[0].length), found, SCRIPT);
}
