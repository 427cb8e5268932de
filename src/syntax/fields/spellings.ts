import { spelledAs } from "../../base/spelling";
import { detached } from "../../base/text";
import { CommandMask } from "../frontmatter/command-mask";
import { parseYamlAt } from "../frontmatter/parse";
import type { ValueNode } from "../frontmatter/tree";
import { type Spellings, withSpellings, yamlSpellings } from "../frontmatter-edits/spellings";
import type { Note } from "../markdown/note";

type Properties = Record<string, unknown> | undefined;

/** Matches wherever a number or boolean might have an unusual spelling, which saves most notes a second parse. */
const MAY_BE_SPELLED = /[\s[,:](?:[-+.]|0[\dxo]|T[rR]|F[aA])\w|\d(?:[.eE]|\d{15})|-0/;

/**
 * The few properties whose spelling their meaning does not tell, such as `007`. Undefined when there are none.
 * The result is plain data that holds no part of the note's text, so the index can keep it.
 */
export function propertySpellings(note: Note): Spellings | undefined {
	const { text, frontmatter, frontmatterBlock: block, frontmatterRoot: root } = note;
	if (!frontmatter || !block) return undefined;
	let found: Spellings[number][] = [];
	let isComplete = root.length === Object.keys(frontmatter).length;
	const visit = (node: ValueNode, path: (string | number)[]): void => {
		if (node.kind === "list") node.items.forEach((item, at) => visit(item, [...path, at]));
		else if (node.kind === "map" || node.kind === "alias") isComplete = false;
		else if (node.kind === "scalar" && typeof node.value !== "string") {
			const source = text.slice(node.from, node.to);
			if (source !== String(node.value) && spelledAs(source)) found.push([path, source]);
		}
	};
	for (const { key, value } of root) visit(value, [key]);
	// The scanner's tree does not describe the inside of maps.
	if (!isComplete && MAY_BE_SPELLED.test(text.slice(block.content.from, block.content.to)))
		found = [...yamlSpellings(parseYamlAt(CommandMask.of(text, block.content)?.text ?? text, block.content))];
	if (found.length === 0) return undefined;
	return found.map(([path, spelling]) => [
		path.map((step) => (typeof step === "string" ? detached(step) : step)),
		detached(spelling),
	]);
}

/** A note's properties, with a `Spelled` for each value that has an unusual spelling. Callers must not change them. */
export function spelledProperties(note: Note): Properties {
	return withSpellings(note.frontmatter, propertySpellings(note));
}
