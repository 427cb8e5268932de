import { linkLabel, splitAtLinks } from "../../syntax/markdown/value-links";
import { valueText } from "../fields/values";

/** A value as a table shows it. */
export function shownText(value: unknown): string {
	const text = valueText(value);
	if (!text.includes("[[")) return text;
	return splitAtLinks(text)
		.map((piece, at) => (at % 2 ? linkLabel(piece) : piece))
		.join("");
}
