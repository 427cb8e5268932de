import { causeOf } from "../base/errors";
import { Queue } from "../base/queue";
import { Registry, type Disposer } from "../base/registry";
import { getOwn, itemsOf } from "../base/values";
import { type Move, pathAfter } from "./moves";
import type { Platform } from "./platform";
import {
	type Reading,
	readSetting,
	readValue,
	sectionIn,
	type SettingProblem,
	type SettingsSection,
	storedIn,
	straySection,
} from "./settings-section";
import { parseSettings } from "./settings-text";

export const SETTINGS_VERSION = 1;
const FILE = "data.json";
const COPY = "data.last-good.json";

/** Holds the values that could not be understood and were then replaced, so that they are not lost. */
const REPLACED = "replaced";

export type { SettingsSection };

/** A section, with the feature that it belongs to. */
export interface DeclaredSection {
	section: SettingsSection;
	/** The feature's name. */
	feature: string;
	isOn: () => boolean;
}

/** The settings that the plugin and the command line share. Keys that this version does not know are kept. */
export class Settings {
	/** Set when the file cannot be trusted. It is then never overwritten. */
	problem: string | undefined;
	/** Set when the file cannot be parsed: what it holds, and whether earlier settings stand in for it. */
	damage: { text: string; hasFallback: boolean } | undefined;
	/** The sections of all features, whether they are on or off. */
	readonly declared = new Registry<DeclaredSection>();
	/** The moves that the settings have yet to follow, the oldest first. */
	pendingMoves: readonly Move[] = [];
	private data: Record<string, unknown> = {};
	private copied: object | undefined;
	private readonly sections = new Map<string, object>();
	private readonly readings = new Map<string, Reading>();
	private readonly listeners = new Registry<(key: string | undefined) => void>();
	private readonly saves = new Queue();

	constructor(
		readonly platform: Pick<
			Platform,
			"store" | "subfolders" | "saveSettings" | "writeSettings" | "configDir"
		>,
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

	/** One setting as the file has it. */
	reading(section: SettingsSection, name: string): Reading {
		const id = `${section.key}.${name}`;
		const reading = this.readings.get(id) ?? readSetting(this.data, section, name);
		this.readings.set(id, reading);
		return reading;
	}

	/** False if the file holds something for this setting that `get` leaves out. */
	isUnderstood<T extends object>(section: SettingsSection<T>, name: keyof T & string): boolean {
		return this.reading(section, name).isUnderstood;
	}

	/** The path, followed by those that the file had before the moves that the settings have yet to follow. */
	placesOf(path: string): string[] {
		const places = [path];
		let place = path;
		for (const { from, to } of [...this.pendingMoves].reverse()) {
			place = pathAfter(place, { from: to, to: from });
			if (!places.includes(place)) places.push(place);
		}
		return places;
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
		// A single value is in plain view when the user replaces it, but a part of a list or of a section is not.
		const lost = Object.keys(changes)
			.map((name) => this.reading(section, name))
			.some(({ isUnderstood, value }) => !isUnderstood && typeof value === "object");
		const stored = storedIn(this.data, section.key);
		if (lost && Object.keys(stored).length > 0) this.keepAside(section.key, stored);
		return this.store(section.key, changes);
	}

	isOn(feature: string): boolean {
		return readValue(getOwn(storedIn(this.data, "features"), feature), true).value === true;
	}

	/** What is wrong with the features' switches, by the id of the feature. */
	switchProblems(): [string, SettingProblem][] {
		return Object.entries(storedIn(this.data, "features")).flatMap(([id, stored]) => {
			const { problem } = readValue(stored, true);
			return problem ? [[id, problem]] : [];
		});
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

	private keepAside(key: string, value: unknown): void {
		this.data = { ...this.data, [REPLACED]: [...itemsOf(this.data[REPLACED]), { [key]: value }] };
	}

	private async store(key: string, changes: object): Promise<void> {
		const stray = straySection(this.data, key);
		if (stray !== undefined) this.keepAside(key, stray);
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
		this.readings.clear();
		if (key === undefined) this.sections.clear();
		else this.sections.delete(key);
		for (const listener of this.listeners) listener(key);
	}
}
