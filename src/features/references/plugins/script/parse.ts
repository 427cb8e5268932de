import { type AnyNode, type Options, parse, type Program, type Token } from "acorn";

/** Dataview, Templater and Tasks all run a script as the body of a function. */
const OPTIONS: Options = {
	ecmaVersion: "latest",
	allowReturnOutsideFunction: true,
	allowAwaitOutsideFunction: true,
	allowImportExportEverywhere: true,
};
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "${": "}`" };
/** What an expression or a statement that was cut short may need. */
const ENDINGS: [beforeClosers: string, afterClosers: string][] = [
	["", ""],
	["_", ""],
	["", "{}"],
];
const MAX_TOKENS_DROPPED = 3;
const MAX_FRAGMENTS = 300;

/** A part of a script that is a program on its own. The offsets of its nodes count from `from`. */
export interface Fragment {
	from: number;
	program: Program;
}

/** Undefined if the text is not valid JavaScript. `tokens` gets the tokens up to the mistake. */
export function parseScript(text: string, tokens?: Token[]): Program | undefined {
	try {
		return parse(text, tokens ? { ...OPTIONS, onToken: tokens } : OPTIONS);
	} catch (error) {
		if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
		throw error;
	}
}

/** Parses the text of these tokens, with whatever closes the brackets that they leave open. */
function completed(text: string, tokens: readonly Token[]): Program | undefined {
	const closers: string[] = [];
	for (const { type } of tokens) {
		const closer = CLOSERS[type.label];
		if (closer) closers.unshift(closer);
		else if (/^[)\]}]$/.test(type.label)) closers.shift();
	}
	const start = text.slice(0, tokens.at(-1)?.end ?? 0);
	for (const [before, after] of ENDINGS) {
		const program = parseScript(`${start} ${before}${closers.join("")}${after}`);
		if (program) return program;
	}
	return undefined;
}

/** Cuts an invalid script at each mistake, and parses what lies between them. */
export function parseFragments(script: string): Fragment[] {
	const fragments: Fragment[] = [];
	for (let from = 0, count = 0; from < script.length && count < MAX_FRAGMENTS; count++) {
		const text = script.slice(from);
		const tokens: Token[] = [];
		let program = parseScript(text, tokens);
		if (program) return [...fragments, { from, program }];
		for (let dropped = 0; !program && dropped <= MAX_TOKENS_DROPPED && tokens.length > 0; dropped++) {
			if (dropped > 0) tokens.pop();
			program = completed(text, tokens);
		}
		if (program) fragments.push({ from, program });
		from += tokens.at(-1)?.end ?? text.length - text.trimStart().length + 1;
	}
	return fragments;
}

function isNode(value: unknown): value is AnyNode {
	return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

export function childrenOf(node: AnyNode): AnyNode[] {
	return (Object.values(node) as unknown[]).flat().filter(isNode);
}
