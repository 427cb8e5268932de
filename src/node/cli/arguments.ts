import { parseArgs } from "node:util";
import type { Flag, Invocation } from "./command";

export type Arguments = Pick<Invocation, "args" | "flags">;

/** Writes each flag with its value as one word, so that a value may start with a dash, as the folder `-1 Inbox` does. */
function withValuesAttached(argv: readonly string[], known: Record<string, Flag>): string[] {
	const flagNamed = (word = ""): Flag | undefined =>
		Object.hasOwn(known, word.slice(2)) && word.startsWith("--") ? known[word.slice(2)] : undefined;
	const words: string[] = [];
	for (let at = 0; at < argv.length; at++) {
		const [word = "", next] = [argv[at], argv[at + 1]];
		if (word === "--") return [...words, ...argv.slice(at)];
		const flag = flagNamed(word);
		if (flagNamed(word.replace(/^--no-/, "--"))?.isTrueOrFalse && !flag)
			words.push(`--${word.slice("--no-".length)}=false`);
		else if (flag?.isTrueOrFalse)
			words.push(`${word}=${/^(true|false)$/.test(next ?? "") ? argv[++at] : "true"}`);
		else if (flag?.value && next !== undefined && !flagNamed(next)) words.push(`${word}=${argv[++at]}`);
		else words.push(word);
	}
	return words;
}

/** Throws for a flag that is not among the known ones. */
export function parseArguments(argv: readonly string[], known: Record<string, Flag>): Arguments {
	const options = Object.fromEntries(
		Object.entries(known).map(([name, { value, isTrueOrFalse, multiple = false }]) => [
			name,
			{
				type: value || isTrueOrFalse ? ("string" as const) : ("boolean" as const),
				multiple,
				...(name === "help" && { short: "h" }),
			},
		]),
	);
	// No argument can hold a NUL, so one safely hides the minus of a negative number from the parser.
	const args = withValuesAttached(argv, known).map((word) => word.replace(/^-(?=[\d.])/, "\0"));
	const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
	return { flags: values, args: positionals.map((word) => word.replace("\0", "-")) };
}
