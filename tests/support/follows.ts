import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { openVault } from "../../src/index";
import { makeVault } from "./folders";

type Api = Awaited<ReturnType<typeof openVault>>;

export const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

const CHANGE = /«([^»→]*)→([^»]*)»/g;

/**
 * Runs a change on a vault of `notes` and `files`, and undoes it. In `files`, `«old→new»` marks each place that must
 * change, and nothing else may. Gives the warnings.
 */
export async function follows(
	notes: Record<string, string>,
	files: Record<string, string>,
	change: (api: Api) => ReturnType<Api["tags"]["rename"]>,
): Promise<string[]> {
	const version = (group: string) =>
		Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(CHANGE, group)]));
	const folder = makeVault({ ...notes, ...version("$1") });
	const read = () =>
		Object.fromEntries(Object.keys(files).map((path) => [path, readFileSync(join(folder, path), "utf8")]));
	const api = await openVault(folder);
	const report = await change(api);
	expect(read()).toEqual(version("$2"));
	expect(report.skipped.filter(({ path }) => path in files)).toEqual([]);
	await api.history.undo();
	expect(read()).toEqual(version("$1"));
	return report.warnings;
}

/** Renames a field that one note has. */
export function renamesField(files: Record<string, string>, from: string, to: string): Promise<string[]> {
	const note = `---\n${JSON.stringify(from)}: 1\n---\n`;
	return follows({ "note.md": note }, files, (api) => api.fields.rename(from, to));
}

/** Maps the values of `status`, each of which one note has. */
export function mapsStatus(
	files: Record<string, string>,
	mapping: Record<string, unknown>,
): Promise<string[]> {
	const notes = Object.keys(mapping).map((value, at) => [
		`note ${at}.md`,
		`---\nstatus: ${/^-?\d+$/.test(value) ? value : JSON.stringify(value)}\n---\n`,
	]);
	return follows(Object.fromEntries(notes), files, (api) => api.fields.mapValues("status", mapping));
}

export function renamesTag(files: Record<string, string>, from: string, to: string): Promise<string[]> {
	return follows({ "note.md": `#${from}\n` }, files, (api) => api.tags.rename(from, to));
}
