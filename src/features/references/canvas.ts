import { type FileSource, readOrList } from "../../domain/references/source";
import { canvasCards } from "../../syntax/passage";

/** The text cards of a canvas are Markdown, with tags and queries of their own. */
export const canvasSource: FileSource = {
	id: "canvas",
	label: "Canvas",
	in: "file",
	extension: "canvas",
	find: (json, found) =>
		readOrList(json, found, "invalid-json", () => {
			for (const card of canvasCards(json)) found.markdown(card);
		}),
};
