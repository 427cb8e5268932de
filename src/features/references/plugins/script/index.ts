import type { Program } from "acorn";
import { type Reference, spanOf, UNKNOWN } from "../../../../domain/references/reference";
import type { Passage } from "../../../../syntax/passage";
import type { FoundInVault } from "../shared/members";
import { addBrokenCode, withoutPlaceholders } from "../shared/unknowns";
import { Flow } from "./flow";
import { parseFragments, parseScript } from "./parse";
import type { ScriptOptions } from "./reader";
import { ScriptReader } from "./script-reader";

const MAX_READINGS = 12;

/** What a template fills in is parsed as an identifier. */
function parsable(code: Passage): string {
	return code.text.replaceAll(UNKNOWN, "_");
}

/**
 * A place is read once for each value that reaches it, such as the parameter of a function with two callers. It is kept
 * once, and only listed if the readings differ.
 */
function withoutRepeats(references: readonly Reference[]): Reference[] {
	const byPlace = new Map<string, Reference>();
	const named = new Map<string, Reference[]>();
	for (const reference of references) {
		const { from, to } = reference.passage.locate(spanOf(reference));
		const place = `${from} ${to}`;
		const facts =
			reference.kind === "possible"
				? [reference.reason, reference.of, reference.passage.text.slice(0, 40)]
				: [reference.name];
		const key = JSON.stringify([place, reference.kind, facts, "field" in reference && reference.field]);
		if (byPlace.has(key)) continue;
		byPlace.set(key, reference);
		if (reference.kind === "field" || (reference.kind === "possible" && reference.reason === "member"))
			named.set(place, [...(named.get(place) ?? []), reference]);
	}
	const repeats = [...named.values()].filter((readings) => readings.length > 1).flat();
	const disputed = new Set(repeats);
	return [...byPlace.values()].flatMap((each): Reference | [] => {
		if (!disputed.has(each)) return each;
		return each.kind === "field" ? { ...each, rewrite: undefined } : [];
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
