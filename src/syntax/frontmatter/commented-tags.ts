import { lineEnd, nextLineStart } from "../../base/text";
import { rawEntries } from "./raw-entries";
import { CommandMask } from "./command-mask";
import type { FrontmatterBlock } from "./locate";
import { holderOf } from "./tags";
import { TAG_CHARACTER } from "../tag-name";

const TOKEN = /"(?:\\.|[^"\\])*"|'[^']*'|[[\]]|[^\s[\],]+/g;
const HASH_TAG = new RegExp(`^#(?!-+$)${TAG_CHARACTER}+$`);
const ITEM = /^[ \t]*(?:-[ \t]|(?=\[))/;

/**
 * The offset of each unquoted `#` that starts a tag in the `tags` property. YAML takes such a tag for a comment or
 * refuses it, so they are searched for in the lines as written.
 */
export function commentedTags(noteText: string, { content }: FrontmatterBlock): number[] {
	if (!noteText.slice(content.from, content.to).includes("#")) return [];
	const text = CommandMask.of(noteText, content)?.text ?? noteText;
	const hashes: number[] = [];
	for (const { key, valueStart, to } of rawEntries(text, content)) {
		if (holderOf(key) !== "tags") continue;
		const hasItems = /\n[ \t]*-\s/.test(text.slice(valueStart, to));
		let inBrackets = false;
		for (let from = valueStart; from < to; from = nextLineStart(text, from)) {
			const line = text.slice(from, lineEnd(text, from));
			const start = from === valueStart ? 0 : ITEM.exec(line)?.[0].length;
			// Any other line is a comment, as is what follows the key of a list.
			if (!inBrackets && (start === undefined || (hasItems && start === 0))) continue;
			const tokens = [...line.slice(start).matchAll(TOKEN)];
			const comment = tokens.findIndex(({ 0: token }) => token.startsWith("#") && !HASH_TAG.test(token));
			if (comment >= 0) tokens.length = comment;
			const lastWord = tokens.map(({ 0: token }) => !/^[#\]]/.test(token)).lastIndexOf(true);
			const closes = tokens.some(({ 0: token }) => token === "]");
			let isAmongTags = false;
			for (const [position, { 0: token, index }] of tokens.entries()) {
				if (token === "[" || token === "]") inBrackets = token === "[";
				if (token === "]" || (!inBrackets && /^["']/.test(token))) break;
				if (!token.startsWith("#")) continue;
				const onlyTagsFollow = position > lastWord;
				const afterComma = /,\s*$/.test(line.slice(tokens[position - 1]?.index, index));
				isAmongTags ||= inBrackets
					? closes || onlyTagsFollow
					: position === 0 || (start === 0 && (onlyTagsFollow || afterComma));
				if (!isAmongTags) break;
				hashes.push(from + (start ?? 0) + index);
			}
		}
	}
	return hashes.filter((at) => noteText[at] === "#");
}
