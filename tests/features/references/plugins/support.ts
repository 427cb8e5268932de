import { expect } from "vitest";
import { openVault } from "../../../../src/index";
import { makeVault, readFiles } from "../../../support/folders";

export const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

type Api = Awaited<ReturnType<typeof openVault>>;
type Change = (api: Api) => Promise<{ warnings: string[]; skipped: unknown[] }>;

const NOTES = {
	"a.md":
		'---\nrating: 3\nstatus: open\nauthor: "[[b]]"\nmood:\n  level: 1\nFirst Issued: 1990\n---\n#fern\n',
	"b.md": "---\nrating: 4\nstatus: reopened\nborn: 2001-02-03\n---\n",
};

export const field =
	(from: string, to: string): Change =>
	(api) =>
		api.fields.rename(from, to);
export const tag =
	(from: string, to: string): Change =>
	(api) =>
		api.tags.rename(from, to);
export const value =
	(name: string, from: string, to: unknown): Change =>
	(api) =>
		api.fields.mapValues(name, { [from]: to });

/**
 * Makes a change in a small vault. In `marked`, `«old→new»` is text that must change, and all else must stay. Returns the
 * warnings about that note.
 */
export async function follows(
	marked: string,
	change: Change,
	notes: Record<string, string> = {},
	path = "q.md",
) {
	const side = (which: "$1" | "$2") => marked.replace(/«([^→]*)→([^»]*)»/g, which);
	const folder = makeVault({ ...NOTES, ...notes, [path]: side("$1") });
	const { warnings, skipped } = await change(await openVault(folder));
	expect(readFiles(folder)[path]).toBe(side("$2"));
	expect(skipped).toEqual([]);
	return warnings.filter((warning) => warning.startsWith(path));
}

/** Renames `rating` to `score`, where `§` stands for the name that must change. */
export function followsRating(marked: string, notes?: Record<string, string>) {
	return follows(marked.replaceAll("§", "«rating→score»"), field("rating", "score"), notes);
}

/** Renames the status `open` to `active`, where `§` stands for the value that must change. */
export function followsOpen(marked: string) {
	return follows(marked.replaceAll("§", "«open→active»"), value("status", "open", "active"), { "b.md": "" });
}
