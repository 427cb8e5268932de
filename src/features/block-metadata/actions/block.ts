import { InputError } from "../../../base/errors";
import { skipSpaces, splitLines } from "../../../base/text";
import { counted } from "../../../base/words";
import { lineParam, pathParam } from "../../../domain/actions/param-types";
import type { Core } from "../../../vault/core";
import { locateFile } from "../../../vault/one-file";
import { paragraphAt } from "../paragraph";

/** Scripts name a block by its line. The app's commands go by the cursor, and so have dialogs of their own. */
export const blockParams = {
	path: pathParam(),
	line: lineParam({ label: "Line", description: "A line of the paragraph or list item, counted from 1" }),
};

export async function findBlock(
	core: Core,
	given: { path: string; line: number },
): Promise<ReturnType<typeof paragraphAt> & { path: string }> {
	const path = await locateFile(core, given.path);
	const text = (await core.platform.files.read(path)) ?? "";
	const lines = splitLines(text);
	if (given.line > lines.length) throw new InputError(`${path} has only ${counted(lines.length, "line")}.`);
	const lastCharacter =
		lines
			.slice(0, given.line)
			.join("")
			.replace(/[ \t]*\r?\n$/, "").length - 1;
	const start = skipSpaces(text, lines.slice(0, given.line - 1).join("").length);
	try {
		return { path, ...paragraphAt(text, Math.max(start, lastCharacter)) };
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		throw new InputError(`${path}: Line ${given.line} is not in a paragraph or a list item.`);
	}
}
