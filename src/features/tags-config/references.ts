import type { Node } from "jsonc-parser";
import { fieldNamed } from "../../domain/references/data-names";
import { type Found, readOrList, type ReferenceSource, wholeTag } from "../../domain/references/source";
import { jsonString, type Passage } from "../../syntax/passage";
import { itemNodes, nameOf, outlineOf, tagNodesOf, textOf } from "./outline";

/**
 * A rename may have to join lists, drop repeats and respell labels, which takes several passes over the file. The steps
 * in `renames.ts` do that, so these references have nothing to rewrite.
 */
const FOLLOWED_BY_STEPS = { role: "setting", rewrite: () => [] } as const;

function findInConfig(json: Passage, found: Found): void {
	const outline = outlineOf(json.text);
	const passageOf = (node: Node): Passage => jsonString(json, node);
	for (const node of tagNodesOf(outline)) {
		const reference = wholeTag(passageOf(node), FOLLOWED_BY_STEPS);
		if (reference) found.add(reference);
	}
	for (const { key, value } of outline.types) {
		const field = fieldNamed(textOf(key));
		found.add({ ...FOLLOWED_BY_STEPS, kind: "field", name: field, passage: passageOf(key) });
		// Such a value is the name of a tag, so only a rename of that tag can change it.
		for (const node of itemNodes(value))
			found.add({ kind: "value", field, name: nameOf(node), passage: passageOf(node), role: "setting" });
	}
}

/** The tags, fields and values that the config file names. */
export function configSource(path: string): ReferenceSource {
	return {
		in: "config",
		id: "tags-config",
		label: "Tags config",
		path,
		find: (json, found) => readOrList(json, found, "invalid-json", () => findInConfig(json, found)),
	};
}
