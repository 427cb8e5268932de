import { addLinkTarget } from "../../../../domain/dataview/source-references";
import { stringValue } from "../../../../domain/dataview/spelling";
import type { FieldName } from "../../../../domain/references/reference";
import type { Found } from "../../../../domain/references/source";
import type { Passage } from "../../../../syntax/passage";
import { type Meaning, OTHER } from "../shared/meaning";

const STORAGE = /^(\s*(?:(\w+)\^)?)(?:([^{}[\]#^|:?]*)#)?/;
/** A name after a dot, a quoted name in brackets, or a position in a list. */
const STEP = /(\.?)([^\s.[\]"'(),:{}]+)|\["((?:[^"\\]|\\[^])*)"\]|\[\d+\]/y;
const BARE_NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;

/** Neither a quote nor a bracket can be written in every place that takes a bind target. */
const CANNOT_BE_QUOTED = /["\\[\]{}]/;

/**
 * Reads a bind target, `storage^file#property`, and returns what it stands for. A target that cannot be read is listed.
 */
export function readBindTarget(target: Passage, found: Found): Meaning {
	const text = target.text.trimEnd();
	const [start = "", beforeFile = "", storage = "frontmatter", file] = STORAGE.exec(text) ?? [];
	if (storage !== "frontmatter") return OTHER;
	const steps: RegExpExecArray[] = [];
	for (STEP.lastIndex = start.length; STEP.lastIndex < text.length;) {
		const step = STEP.exec(text);
		if (!step) {
			found.add({ kind: "possible", reason: "invalid-query", passage: target, of: ["field"], match: "word" });
			return OTHER;
		}
		steps.push(step);
	}
	if (file) addLinkTarget(target, { from: beforeFile.length, to: beforeFile.length + file.length }, found);
	let name: FieldName | undefined;
	for (const { 0: whole, 1: dot = "", 2: bare, 3: quoted, index: from } of steps) {
		const to = from + whole.length;
		const span = bare === undefined ? { from: from + 2, to: to - 2 } : { from: from + dot.length, to };
		const key = bare ?? (quoted === undefined ? undefined : stringValue(target, span).text);
		if (key === undefined) continue;
		name = { keys: [...(name?.keys ?? []), key], match: "exact" };
		found.add({
			kind: "field",
			name,
			passage: target,
			span,
			rewrite: (next) => {
				if (CANNOT_BE_QUOTED.test(next)) return undefined;
				return bare === undefined || BARE_NAME.test(next) ? next : [{ from, to, insert: `["${next}"]` }];
			},
		});
	}
	return name ? { kind: "field", name } : OTHER;
}
