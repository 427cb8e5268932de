import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { codeOf, InputError } from "../../base/errors";
import { fingerprintOf } from "../../base/fingerprint";
import { vaultPath } from "../../base/paths";
import { counted } from "../../base/words";
import { installFeatures } from "../../domain/actions/feature";
import { FEATURES } from "../../features";
import { Core } from "../../vault/core";
import { VaultIndex } from "../../vault/index/vault-index";
import type { Platform } from "../../vault/platform";
import { DiskFeed } from "./disk-feed";
import { DiskFiles, unlessMissing } from "./disk-files";
import { DiskStore } from "./disk-store";
import { lazyMoment } from "./lazy-moment";
import { tempSpool } from "./temp-spool";

export const DEFAULT_CONFIG_DIR = ".obsidian";
/** Less than a person takes to answer a question. */
const FRESH_MILLISECONDS = 1_000;

export interface VaultOptions {
	/** The vault's config folder, where it is not `.obsidian`. */
	configDir?: string;
}

const machine = (): string => hostname().replace(/[^a-z\d]/gi, "");

function isRunning(name: string): boolean | undefined {
	const [id, host] = name.split("-");
	if (host !== machine() || !(Number(id) > 0)) return undefined;
	try {
		return process.kill(Number(id), 0);
	} catch (error) {
		return codeOf(error) === "EPERM";
	}
}

function subfoldersOf(folder: string): string[] {
	try {
		return fs
			.readdirSync(folder, { withFileTypes: true })
			.flatMap((each) => (each.isFile() ? [] : each.name));
	} catch {
		// The index reports a folder that cannot be read.
		return [];
	}
}

function garbledNotes({ garbled }: DiskFiles): string | undefined {
	const [first] = garbled;
	const others = garbled.size > 1 ? ` (and ${counted(garbled.size - 1, "other note")})` : "";
	return first && `${first[0]}${others} may be misread. ${first[1]}`;
}

/**
 * Opens a vault on disk and indexes it. Writes nothing. With `actsAtOnce`, a change that follows relies on
 * this listing, unless time has passed or another run has come between.
 */
export async function openCore(
	folder: string,
	options: VaultOptions = {},
	actsAtOnce = false,
): Promise<Core> {
	const root = unlessMissing(() => fs.realpathSync.native(folder));
	if (root === undefined || !fs.statSync(root).isDirectory()) {
		throw new InputError(`${folder}: There is no such folder.`);
	}
	const configDir = vaultPath(options.configDir ?? DEFAULT_CONFIG_DIR);
	const index = new VaultIndex();
	const files = new DiskFiles(root, index, configDir);
	const feed = new DiskFeed(root, index, files);
	const store = new DiskStore(join(root, configDir, "plugins", "tagsmith"));
	const dates = lazyMoment();
	const platform: Platform = {
		files,
		store,
		configDir,
		concurrency: 1,
		now: () => new Date(),
		pause: () => setImmediate(),
		sleep: (milliseconds) => setTimeout(milliseconds),
		refresh: async (paths) => {
			// A program that keeps the vault open must see a folder that has been marked as read-only since.
			if (settingsVersion() !== loadedSettings) await loadSettings();
			if (paths) for (const path of paths) feed.refreshFile(path);
			else if (!(await isJustListed())) feed.refreshAll();
		},
		subfolders: (folder) => subfoldersOf(join(root, folder)),
		saveSettings: (data) => store.write("data.json", JSON.stringify(data, null, 2)),
		writeSettings: (text) => store.write("data.json", text),
		device: async () => ({
			program: "node",
			id: fingerprintOf(machine()),
			vaultCopy: Math.round(unlessMissing(() => fs.statSync(join(root, configDir)))?.birthtimeMs ?? 0),
		}),
		createSpool: tempSpool,
		get moment() {
			return dates.moment;
		},
		process: `${process.pid}-${machine()}`,
		isRunning,
	};
	const core = new Core(platform, index);
	const settingsVersion = (): string => {
		const stats = unlessMissing(() => fs.statSync(join(root, core.settings.path)));
		return `${stats?.mtimeMs} ${stats?.size}`;
	};
	let loadedSettings = "";
	const loadSettings = (): Promise<void> => {
		loadedSettings = settingsVersion();
		return core.settings.load();
	};
	await loadSettings();
	const runsNow = async (): Promise<string> =>
		JSON.stringify((await core.history.all()).items.map(({ run }) => [run.id, run.state]));
	const runsBefore = actsAtOnce && (await runsNow());
	feed.refreshAll();
	const listed = performance.now();
	const isJustListed = async (): Promise<boolean> =>
		actsAtOnce && performance.now() - listed < FRESH_MILLISECONDS && (await runsNow()) === runsBefore;
	index.markComplete();
	core.hooks.problems.add(() => garbledNotes(files));
	installFeatures(core, FEATURES);
	await core.ready({}, []);
	return core;
}
