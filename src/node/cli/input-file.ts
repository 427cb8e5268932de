import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decode } from "../../base/encoding";
import { codeOf, InputError } from "../../base/errors";
import type { Invocation } from "./command";

/** Reads a file that an argument names from the current folder, or else from the vault's root. `-` is standard input. */
export function readInputFile({ terminal, root }: Invocation, given: string): { file: string; text: string } {
	if (given === "-") return { file: given, text: decode(readFileSync(0)) };
	for (const file of [resolve(terminal.folder, given), resolve(root, given)]) {
		try {
			return { file, text: decode(readFileSync(file)) };
		} catch (error) {
			if (codeOf(error) !== "ENOENT") throw error;
		}
	}
	throw new InputError("There is no such file.");
}
