import { causeOf, SourceError } from "../../base/errors";
import { Queue } from "../../base/queue";
import { disposeAll, type Disposer } from "../../base/registry";
import type { Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import { TagsConfig, type Definitions } from "./config";
import { parseConfig } from "./parse";
import { configSource } from "./references";
import { fieldRenameSteps, tagRenameSteps, type FileState } from "./renames";
import { configMoveSteps, configPath, configSettings, DEFAULT_PATH, SWITCHES } from "./settings";
import { setTypedField, setTypedPart } from "./type-setters";
import { typeDerivations } from "./types";

/** Aliases are resolved after shadow notes, so that the tags which those add get their meanings too. */
const STAGE = 20;

/** Loads the config file, and keeps its last valid version in force in the hooks and the index. */
export class ConfigFile {
	path = DEFAULT_PATH;
	private definitions: Definitions | undefined;
	private config: TagsConfig | undefined;
	private text: string | undefined;
	/** Why the file is not in force as it stands. */
	private error: unknown;
	private remarks: unknown[] = [];
	private switches = "";
	/** Loads are queued, so that an earlier one cannot finish after a later one. */
	private readonly loads = new Queue();
	private stopDeriving: Disposer | undefined;
	private isInstalled = true;

	/** `onLoad` is called whenever a load changes what is wrong with the file, with undefined if nothing is. */
	constructor(
		private readonly core: Core,
		private readonly onLoad?: (problem: string | undefined) => void,
	) {}

	install(): Disposer {
		const { core } = this;
		const { hooks, settings } = core;
		return disposeAll(
			hooks.tagNames.add(() => this.config),
			hooks.preparations.add(() => this.load()),
			hooks.afterWrites.add(({ path }) => (path === this.path ? this.load() : undefined)),
			hooks.problems.add(() => this.problem()),
			hooks.checks.add({ id: SWITCHES.file, title: "Tags config", run: () => this.findings() }),
			hooks.referenceSources.add(() => [configSource(this.path)]),
			hooks.fileMoves.add(({ moves }) => configMoveSteps(settings, this.path, moves)),
			hooks.tagRenames.add((rename) => tagRenameSteps(core, this.state(), rename)),
			hooks.fieldRenames.add((rename) => fieldRenameSteps(this.state(), rename)),
			hooks.fieldSetters.add((...change) => this.config && setTypedField(this.config, core.index, ...change)),
			hooks.partSetters.add((...change) => this.config && setTypedPart(this.config, ...change)),
			settings.onChange((key) => {
				if (this.config && this.switches !== this.readSwitches()) this.publish();
				if (key === undefined || key === configSettings.key) void this.load();
			}),
			() => {
				this.isInstalled = false;
				this.stopDeriving?.();
			},
		);
	}

	/** Reads the file, and puts it in force if it has changed and has no mistake. */
	load(): Promise<void> {
		return this.loads.add(() => this.read());
	}

	private async read(): Promise<void> {
		const before = this.problem();
		let isNew = false;
		try {
			const path = configPath(this.core);
			const hasMoved = path !== this.path;
			this.path = path;
			const text = await this.core.platform.files.read(path);
			if (this.config && !this.error && !hasMoved && text === this.text) return;
			this.text = text;
			({ definitions: this.definitions, remarks: this.remarks } = parseConfig(text ?? ""));
			this.error = undefined;
			isNew = true;
		} catch (error) {
			this.error = error;
		}
		if (!this.isInstalled) return;
		if (isNew) this.publish();
		if (this.problem() !== before) this.onLoad?.(this.problem());
	}

	private readSwitches(): string {
		return Object.values(SWITCHES)
			.map((id) => this.core.settings.isOn(id))
			.join();
	}

	private publish(): void {
		const { index, settings } = this.core;
		const { definitions } = this;
		const config = new TagsConfig({
			...definitions,
			aliases: settings.isOn(SWITCHES.aliases) ? definitions?.aliases : [],
			types: settings.isOn(SWITCHES.types) ? definitions?.types : [],
			labels: settings.isOn(SWITCHES.multiWord) ? definitions?.labels : [],
		});
		this.config = config;
		this.switches = this.readSwitches();
		this.stopDeriving?.();
		// Without aliases, the index need not keep a second table of tags.
		const meaning = config.aliases.size > 0 ? (name: string) => config.meaningOf(name) : undefined;
		const derivations = [{ stage: STAGE, meaning }, ...typeDerivations(config, index)];
		this.stopDeriving = disposeAll(...derivations.map((each) => index.derive(each)));
	}

	private state(): FileState {
		return { path: this.path, text: this.text, isBroken: !!this.error };
	}

	problem(): string | undefined {
		const [remark] = this.remarks;
		if (!this.error) return remark ? `${this.path}: ${causeOf(remark)}.` : undefined;
		const effect = this.definitions ? "The last good version stays in force." : "It is not in force.";
		return `${this.path}: ${causeOf(this.error).replace(/\.$/, "")}. ${effect}`;
	}

	private findings(): Finding[] {
		return (this.error ? [this.error] : this.remarks).map((each) => ({
			message: each instanceof SourceError ? `${each.reason}.` : causeOf(each),
			places: [{ path: this.path, line: each instanceof SourceError ? each.line : undefined }],
		}));
	}
}
