import { causeOf } from "../base/errors";
import { Queue } from "../base/queue";
import { Registry, type Disposer } from "../base/registry";
import { isList, isRecord } from "../base/values";
import type { Platform } from "./platform";
import { parseSettings } from "./settings-text";

export const SETTINGS_VERSION = 1;
const FILE = "data.json";
const COPY = "data.last-good.json";

/** One feature's part of the settings file. */
export interface SettingsSection<T extends object> {
	key: string;
	defaults: T;
	/** Mends what lies inside lists and maps. Top-level values already have the type of their defaults. */
	mend?(value: T): T;
}

function hasTypeOf(value: unknown, example: unknown): boolean {
	return typeof value === typeof example && isList(value) === isList(example) && value !== null;
}

function storedIn(data: Record<string, unknown>, key: string): Record<string, unknown> {
	const value = data[key];
	return isRecord(value) ? value : {};
}

/** A section as the parsed settings file has it, with defaults for what is missing or of the wrong type. */
export function sectionIn<T extends object>(data: Record<string, unknown>, section: SettingsSection<T>): T {
	const stored = storedIn(data, section.key);
	const value = Object.fromEntries(
		Object.entries(section.defaults).map(([name, fallback]) => [
			name,
			hasTypeOf(stored[name], fallback) ? stored[name] : fallback,
		]),
	) as T;
	return section.mend?.(value) ?? value;
}

/** The settings that the plugin and the command line share. Keys that this version does not know are kept. */
export class Settings {
	/** Set when the file cannot be trusted. It is then never overwritten. */
	problem: string | undefined;
	/** Set when the file cannot be parsed: what it holds, and whether earlier settings stand in for it. */
	damage: { text: string; hasFallback: boolean } | undefined;
	private data: Record<string, unknown> = {};
	private copied: object | undefined;
	private readonly sections = new Map<string, object>();
	private readonly listeners = new Registry<(key: string | undefined) => void>();
	private readonly saves = new Queue();

	constructor(
		private readonly platform: Pick<Platform, "store" | "saveSettings" | "writeSettings" | "configDir">,
	) {}

	/** The name by which plans, reports and the journal know the settings file. */
	get path(): string {
		return `${this.platform.configDir}/plugins/tagsmith/${FILE}`;
	}

	/** Whether this is the settings file's path within the plugin's folder. */
	isStoredAt(path: string): boolean {
		return path === FILE;
	}

	async load(): Promise<void> {
		const kept = "The file is kept as it is, and changes to the settings are not saved.";
		const { store } = this.platform;
		let text: string | undefined;
		try {
			text = await store.read(FILE);
			// A legacy code page parses well, but names other folders than were meant.
			if (text?.includes("\uFFFD")) await store.read(FILE, true);
			this.data = parseSettings(text ?? "{}");
			this.damage = undefined;
			const isNewer = Number(this.data.version) > SETTINGS_VERSION;
			this.problem = isNewer ? `${FILE} is from a newer version of Tagsmith. ${kept}` : undefined;
		} catch (error) {
			this.problem = `${FILE} cannot be read: ${causeOf(error).replace(/\.$/, "")}. ${kept}`;
			if (this.isEmpty()) {
				const copy = store.read(COPY).then((copy = "") => parseSettings(copy));
				this.data = await copy.catch(() => ({}));
			}
			this.damage = { text: text ?? "", hasFallback: !this.isEmpty() };
			this.problem += this.isEmpty()
				? " The defaults are used, and only the read-only folders that it still names are protected."
				: " The last good settings are used.";
		}
		this.changed(undefined);
	}

	/** Keeps a copy to fall back on. Called when something is written anyway, and never fails. */
	backUp(): Promise<void> {
		return this.saves.add(async () => {
			const { data, platform } = this;
			if (this.problem || this.isEmpty() || data === this.copied) return;
			const text = JSON.stringify(data);
			try {
				if ((await platform.store.read(COPY)) !== text) await platform.store.write(COPY, text);
				this.copied = data;
			} catch {
				// The next call tries again.
			}
		});
	}

	/** The same object until the section changes. */
	get<T extends object>(section: SettingsSection<T>): Readonly<T> {
		const known = this.sections.get(section.key);
		if (known) return known as T;
		const value = sectionIn(this.data, section);
		this.sections.set(section.key, value);
		return value;
	}

	/** The file's text, once the saves under way have ended. */
	readText(): Promise<string> {
		return this.saves.add(() => this.storedText());
	}

	/** For the writer: replaces the file's text if it is still `before`, and puts the new settings into effect. */
	replaceText(before: string | undefined, after: string): Promise<boolean> {
		return this.saves.add(async () => {
			if ((await this.storedText()) !== before) return false;
			await this.platform.writeSettings(after);
			await this.load();
			return true;
		});
	}

	update<T extends object>(section: SettingsSection<T>, changes: Partial<T>): Promise<void> {
		return this.store(section.key, changes);
	}

	isOn(feature: string): boolean {
		return storedIn(this.data, "features")[feature] !== false;
	}

	switchFeature(feature: string, on: boolean): Promise<void> {
		return this.store("features", { [feature]: on });
	}

	/** The listener gets the section's key, or undefined when the whole file was read again. */
	onChange(listener: (key: string | undefined) => void): Disposer {
		return this.listeners.add(listener);
	}

	private isEmpty(): boolean {
		return Object.keys(this.data).length === 0;
	}

	private async storedText(): Promise<string> {
		return (await this.platform.store.read(FILE)) ?? JSON.stringify({ version: SETTINGS_VERSION }, null, 2);
	}

	private async store(key: string, changes: object): Promise<void> {
		this.data = {
			version: SETTINGS_VERSION,
			...this.data,
			[key]: { ...storedIn(this.data, key), ...changes },
		};
		this.changed(key);
		if (this.problem) return;
		await Promise.all([this.backUp(), this.saves.add(() => this.platform.saveSettings(this.data))]);
	}

	private changed(key: string | undefined): void {
		if (key === undefined) this.sections.clear();
		else this.sections.delete(key);
		for (const listener of this.listeners) listener(key);
	}
}
