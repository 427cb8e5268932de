import type { Reference } from "../../src/domain/references/reference";
import type { Find } from "../../src/domain/references/source";
import { Passage } from "../../src/syntax/passage";

/** What one source finds in a text, without what is in the Markdown that it hands over. */
export function referencesIn(find: Find, text: string, path = "note.md"): Reference[] {
	const references: Reference[] = [];
	find(new Passage(text), { path, add: (each) => void references.push(each), markdown: () => undefined });
	return references;
}
