import { lineEnd, nextLineStart } from "../../../base/text";
import type { Find } from "../../../domain/references/source";

const PARAMETER = /(title|collapse|icon|color|metadata):/y;

/**
 * A block of the Admonition plugin is Markdown after its lines of parameters. Of those only the title is Markdown, so
 * `color: #fa0` holds no tag.
 */
export const findAdmonition: Find = (block, found) => {
	const { text } = block;
	let at = 0;
	for (; at < text.length; at = nextLineStart(text, at)) {
		PARAMETER.lastIndex = at;
		const name = PARAMETER.exec(text)?.[1];
		if (name === undefined) break;
		if (name === "title") found.markdown(block.slice(at, lineEnd(text, at)));
	}
	if (at < text.length) found.markdown(block.slice(at));
};
