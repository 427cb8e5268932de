import type { AnyNode } from "acorn";
import type { Span } from "../../../../base/text";
import type { Passage } from "../../../../syntax/passage";
import type { Meaning } from "../shared/meaning";
import type { FoundInVault } from "../shared/members";
import type { Test } from "../shared/strings";
import type { Flow, Host } from "./flow";

export interface ScriptOptions {
	host: Host;
	/** The quote for a new string at this offset of the script. A double quote by default. */
	quoteAt?(offset: number): string;
	/** Reads a string that the script passes to a function of this name. */
	stringArguments?: ReadonlyMap<string, (text: Passage, found: FoundInVault) => void>;
}

/**
 * What a script does with a string.
 * - `plain` is any use that is not known, and `page` one where the string may be a selector or an address.
 * - `label` is shown to the user, and `ignored` is a path, a heading or a selector.
 * - `note` is the path of a note, and `key` the name of a member of `holder`.
 */
export type Use =
	| { kind: "plain" | "page" | "label" | "ignored" | "pattern" | "note" | "source" | "query" | "expression" }
	| { kind: "key"; holder: Meaning; anyCase?: boolean };

/** One reading of a script, as its parts see each other. Each method returns what the expression stands for. */
export interface Reader {
	readonly code: Passage;
	readonly found: FoundInVault;
	readonly flow: Flow;
	readonly options: ScriptOptions;
	readonly handlesTags: boolean;
	/** `use` says what happens to the value if it is a string. For a key, the result is the member. */
	read(node: AnyNode, use?: Use): Meaning;
	/** Gives a value to the variables or members of a pattern. */
	assign(target: AnyNode, meaning: Meaning): void;
	/** Gives a value to a parameter. A pattern is read with its function, once for all the callers. */
	bind(parameter: AnyNode, meaning: Meaning): void;
	/** Reads `value`, and gives it to `target`. */
	pass(target: AnyNode, value: AnyNode): Meaning;
	/** Reads a function that is called with these values, and returns what it gives. */
	invoke(callback: AnyNode, args: readonly Meaning[]): Meaning;
	/** Reads a value, or a list of values, that `subject` is tested against. */
	compare(subject: Meaning, other: AnyNode, test: Test): void;
}

export function spanOfNode({ start, end }: AnyNode): Span {
	return { from: start, to: end };
}

export function quoteAt({ options }: Reader, node: AnyNode): string {
	return options.quoteAt?.(node.start) ?? '"';
}
