import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createApi } from "../../src/api";
import { extractJob } from "../../src/features/block-metadata/jobs";
import { paragraphAt } from "../../src/features/block-metadata/paragraph";
import { openCore } from "../../src/node/platform/open-core";
import { scanNote } from "../../src/syntax/markdown/scan";
import { makeVault, readFiles, writeFiles } from "./folders";

export const PLUGIN = ".obsidian/plugins/tagsmith";
export const JOURNAL = `${PLUGIN}/journal`;

/** A vault on disk, with the ways in which tests of the history look at it and change it from outside. */
export async function openTestVault(given: Record<string, string | Uint8Array>) {
	const folder = makeVault(given);
	const core = await openCore(folder);
	const api = createApi(core);
	const read = (path: string) => readFileSync(join(folder, path), "utf8");
	return {
		folder,
		core,
		api,
		read,
		files: () => readFiles(folder),
		write: (files: Record<string, string | Uint8Array>) => void writeFiles(folder, files),
		remove: (path: string) => rmSync(join(folder, path), { recursive: true }),
		titles: async () => (await api.history.list()).map(({ title }) => title),
		/** Each line of the history view. */
		states: async () => (await core.history.all()).items.map(({ run, state }) => `${run.title}: ${state}`),
		extract(path: string, word: string, name: string) {
			const { locate } = paragraphAt(read(path), read(path).indexOf(word));
			return core.run(extractJob(core.index, path, scanNote(read(path)), locate, name));
		},
	};
}

export const codesOf = ({ skipped }) => Object.fromEntries(skipped.map(({ path, code }) => [path, code]));

/** Copies the journal, as sync would. With `asOtherDevice`, its runs were made on another device. */
export function syncJournal(from: string, to: string, asOtherDevice = false) {
	for (const id of readdirSync(join(from, JOURNAL))) {
		cpSync(join(from, JOURNAL, id), join(to, JOURNAL, id), { recursive: true });
		const log = join(to, JOURNAL, id, "run.jsonl");
		if (asOtherDevice) writeFileSync(log, readFileSync(log, "utf8").replace(/"id":"[^"]*"/, '"id":"other"'));
	}
}
