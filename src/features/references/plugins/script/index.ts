import type { Program } from "acorn";
import { type Reference, spanOf, UNKNOWN } from "../../../../domain/references/reference";
import { addBrokenCode, withoutPlaceholders } from "../../../../domain/references/unknowns";
import type { Passage } from "../../../../syntax/passage";
import type { FoundInVault } from "../shared/members";
import { Flow } from "./flow";
import { parseFragments, parseScript } from "./parse";
import type { ScriptOptions } from "./reader";
import { ScriptReader } from "./script-reader";

const MAX_READINGS = 12;

/** What a template fills in is parsed as an identifier. */
function parsable(code: Passage): string {
	return code.text.replaceAll(UNKNOWN, "_");
}

/** The list in `lists[p.kind].push(x)` is read twice: as a value, and as the place that gets one. */
function withoutRepeats(references: readonly Reference[]): Reference[] {
	const seen = new Set<string>();
	return references.filter((reference) => {
		if (reference.kind === "possible") return true;
		const key = JSON.stringify([reference.kind, reference.passage.locate(spanOf(reference))]);
		const isNew = !seen.has(key);
		seen.add(key);
		return isNew;
	});
}

/** Undefined if the script is too involved to be traced. */
function referencesOf(
	code: Passage,
	program: Program,
	found: FoundInVault,
	options: ScriptOptions,
): Reference[] | undefined {
	try {
		const flow = new Flow(program, options.host);
		for (let reading = 0; reading < MAX_READINGS; reading++) {
			const references: Reference[] = [];
			flow.hasChanged = false;
			new ScriptReader(
				code,
				{ ...found, add: (each) => void references.push(each) },
				flow,
				options,
			).readProgram(program);
			if (!flow.hasChanged) return withoutRepeats(references);
		}
	} catch (error) {
		// The stack has run out.
		if (!(error instanceof RangeError)) throw error;
	}
	return undefined;
}

/** Adds the references of a script, and returns true. If the script is not valid, it adds nothing and returns false. */
export function findValidScript(code: Passage, found: FoundInVault, options: ScriptOptions): boolean {
	const program = parseScript(parsable(code));
	const references = program && referencesOf(code, program, found, options);
	for (const reference of references ?? []) found.add(reference);
	return !!references;
}

/** Finds the references in JavaScript. The code is only read, and never run. */
export function findScript(
	passage: Passage,
	found: FoundInVault,
	options: ScriptOptions = { host: "dataview" },
): void {
	const code = withoutPlaceholders(passage);
	if (findValidScript(code, found, options)) return;
	addBrokenCode(code, found, "invalid-script", (tags) => {
		for (const { from, program } of parseFragments(parsable(code)))
			for (const reference of referencesOf(code.slice(from), program, tags, options) ?? [])
				tags.add(reference);
	});
}
