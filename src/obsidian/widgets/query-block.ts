import type { Editor, EditorPosition } from "obsidian";
import { QUERY_LANGUAGE } from "../../domain/query/spec-text";
import { scanNote } from "../../syntax/markdown/scan";

/**
 * Types a `tagsmith` block on the cursor's line if that is empty, and leaves the cursor after it.
 * Otherwise it goes below what the cursor is in, so that it never cuts frontmatter, code or a table in two.
 */
export function insertQueryBlock(editor: Editor, spec: string): void {
	const { frontmatterBlock, sections } = scanNote(editor.getValue());
	const cursor = editor.posToOffset(editor.getCursor("to"));
	const around = [frontmatterBlock, ...sections].find(
		(part) => part && part.from <= cursor && cursor <= part.to,
	);
	const { line } = editor.offsetToPos(around?.to ?? cursor);
	const block = `\`\`\`${QUERY_LANGUAGE}\n${spec}\n\`\`\`\n`;
	const insert = (at: EditorPosition, before = "", after = ""): void => {
		editor.replaceRange(before + block + after, at);
		editor.setCursor(editor.offsetToPos(editor.posToOffset(at) + before.length + block.length));
	};
	const { length } = editor.getLine(line);
	if (length === 0) insert({ line, ch: 0 });
	else if (line === editor.lastLine()) insert({ line, ch: length }, "\n\n");
	// The block is inserted at the next line, because Live Preview refuses any change to the last line of the
	// frontmatter.
	else insert({ line: line + 1, ch: 0 }, "\n", "\n");
}
