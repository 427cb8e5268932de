import type { Passage } from "../../syntax/passage";
import { asIs, type PathReference, type PossibleReference, spanOf, type Place } from "./reference";

const LINK = /^(!?\[\[)?([^[\]#|]+)/;
const URL = /^[a-z][a-z\d+.-]*:/i;

/** The note that a link leads to. The passage is the link with or without its brackets, and may go on after the note. */
export function linkReference(passage: Passage): PathReference | undefined {
	const [, opening = "", written = ""] = LINK.exec(passage.text) ?? [];
	const name = written.trim();
	if (name === "" || URL.test(name)) return undefined;
	const from = opening.length + written.indexOf(name);
	const rewrite = (path: string): string | undefined => (/[[\]#|]/.test(path) ? undefined : path);
	return { kind: "path", form: "link", name, passage, span: { from, to: from + name.length }, rewrite };
}

/** A test of whether a note has this `[[link]]` anywhere. Its result depends on the links among a field's values. */
export function linkTest(place: Place, link: string): PossibleReference {
	const passage = place.passage.inner(link, () => spanOf(place));
	return { kind: "possible", reason: "link-test", passage, of: ["value"], match: "whole" };
}

/** The note or folder that a passage names. Slashes at its ends stay as they are, and the vault's root is no reference. */
export function pathReference(passage: Passage, form?: "folder" | "note"): PathReference | undefined {
	const name = passage.text.replace(/^\/|\/$/g, "");
	const from = passage.text.startsWith("/") ? 1 : 0;
	if (name === "") return undefined;
	return {
		kind: "path",
		...(form && { form }),
		name,
		passage,
		span: { from, to: from + name.length },
		rewrite: asIs,
	};
}
