import { outcome } from "../../base/outcomes";
import { isRecord, itemsOf } from "../../base/values";
import { valueText } from "../../domain/fields/values";
import { parseInlineList } from "../../syntax/fields";
import {
	type CheckedVault,
	type SettingProblem,
	type SettingsSection,
	unmet,
} from "../../vault/settings-section";
import { eachText, FIELD_NAMES, keyProblem } from "../../vault/settings-specs";

/** The value that means no status. */
export const UNKNOWN = "unknown";
export const NO_STATUS = "No status";

export interface Status {
	/** The value that is written in notes: `template:name`, or the bare name of a custom status. */
	id: string;
	name: string;
	icon: string;
	color: string;
}

export interface StatusSettings {
	key: string;
	multiple: boolean;
	/** Whether a note's first status is written as a list when `multiple` is off. */
	singleAsList: boolean;
	strict: boolean;
	enabledTemplates: string[];
	/** `{ id, statuses }`. One of these wins over the built-in template with its id. */
	templates: Record<string, unknown>[];
	/** `{ name, icon, color }`. */
	custom: Record<string, unknown>[];
	/** `{ id, keys }`: the status or template with this id is kept under these keys, in place of `key`. */
	otherKeys: Record<string, unknown>[];
	inStatusBar: boolean;
	inExplorer: boolean;
}

export const STATUS_SETTINGS: SettingsSection<StatusSettings> = {
	key: "statuses",
	defaults: {
		key: "obsidian-note-status",
		multiple: true,
		singleAsList: true,
		strict: false,
		enabledTemplates: ["minimal"],
		templates: [],
		custom: [],
		otherKeys: [],
		inStatusBar: true,
		inExplorer: true,
	},
	specs: {
		key: FIELD_NAMES,
		enabledTemplates: { entries: "text", check: eachText((id, vault) => idProblem(id, vault, false)) },
		templates: {
			entries: "record",
			check: (templates) => templates.flatMap(({ statuses }) => namelessProblems(itemsOf(statuses))),
		},
		custom: { entries: "record", check: namelessProblems },
		otherKeys: {
			entries: "record",
			check: (mappings, vault) =>
				mappings.flatMap(({ id, keys }) =>
					[idProblem(valueText(id), vault, true), ...itemsOf(keys).map(valueText).map(keyProblem)].filter(
						(problem) => problem !== undefined,
					),
				),
		},
	},
	mend: (settings) => ({ ...settings, key: settings.key.trim() || STATUS_SETTINGS.defaults.key }),
};

function namelessProblems(statuses: readonly unknown[]): SettingProblem[] {
	return statusesFrom(statuses).length < statuses.length ? [unmet(outcome("setting-nameless-status"))] : [];
}

function idProblem(id: string, vault: CheckedVault, mayBeStatus: boolean): SettingProblem | undefined {
	const settings = vault.settings.get(STATUS_SETTINGS);
	const templates = templateIds(settings);
	const statuses = mayBeStatus
		? [...templates.flatMap((each) => templateStatuses(settings, each)), ...statusesFrom(settings.custom)]
		: [];
	const isKnown = templates.includes(id) || statuses.some((status) => status.id === id);
	return isKnown ? undefined : unmet(outcome("setting-no-status", { id }));
}

/** Note Status's ids and names, so that notes keep their meaning. Each status is its icon, a space and its name. */
const BUILT_IN = new Map([
	["minimal", "📌 todo,🔧 inProgress,👀 review,✅ done"],
	["default-starter", "📌 todo,🔧 inProgress,👀 review,✅ done"],
	[
		"colorful",
		"💡 idea,📝 draft,🔧 inProgress,🖊️ editing,⏳ pending,⏸️ onHold,🔄 needsUpdate,✅ completed,📦 archived",
	],
	["academic", "🔍 research,📑 outline,📝 draft,👀 review,🔄 revision,✅ final,📚 published"],
	["project", "🗓️ planning,📋 backlog,🚦 ready,🔧 inDevelopment,🧪 testing,👀 review,✅ approved,🚀 live"],
	["creative-writing", "💡 idea,📑 outline,📝 first-draft,🔄 revision,✨ final-polish"],
]);
const COLORS = ["orange", "blue", "purple", "green", "cyan", "yellow", "pink", "red"];

export function templateIds({ templates }: StatusSettings): string[] {
	return [...new Set([...BUILT_IN.keys(), ...templates.map(({ id }) => valueText(id))])];
}

function statusesFrom(list: unknown, template?: string): Status[] {
	return itemsOf(list)
		.filter(isRecord)
		.flatMap((stored, at) => {
			const name = valueText(stored.name).trim();
			const color = valueText(stored.color) || `var(--color-${COLORS[at % COLORS.length]})`;
			const id = template ? `${template}:${name}` : name;
			return name === "" || name === UNKNOWN ? [] : { id, name, icon: valueText(stored.icon) || "●", color };
		});
}

export function templateStatuses({ templates }: StatusSettings, id: string): Status[] {
	const builtIn = BUILT_IN.get(id)
		?.split(",")
		.map((each) => each.split(" "))
		.map(([icon, name]) => ({ icon, name }));
	return statusesFrom(templates.find((each) => each.id === id)?.statuses ?? builtIn, id);
}

/** The statuses that the settings define, and what the values in notes mean. */
export class StatusSet {
	/** The statuses of the enabled templates, followed by the custom ones. */
	readonly all: Status[];
	/** Every field that can hold a status. */
	readonly keys: string[];
	private readonly byValue = new Map<string, Status>();

	constructor(readonly settings: Readonly<StatusSettings>) {
		const listed = [
			...settings.enabledTemplates.flatMap((id) => templateStatuses(settings, id)),
			...statusesFrom(settings.custom),
		];
		this.all = [...new Map(listed.map((status) => [status.id, status])).values()];
		for (const status of this.all) this.byValue.set(status.id, status);
		// A bare name is a custom status, or else that of the first template that has it.
		for (const status of this.all) if (!this.byValue.has(status.name)) this.byValue.set(status.name, status);
		this.keys = [...new Set([settings.key, ...this.all.flatMap((status) => this.keysOf(status))])];
	}

	/** The fields that a status is written to. */
	keysOf({ id, name }: Status): string[] {
		const { otherKeys, key } = this.settings;
		const mapped = [id, id.slice(0, -name.length - 1)].map((wanted) =>
			itemsOf(otherKeys.find((each) => each.id === wanted)?.keys).map(valueText),
		);
		return mapped.find((keys) => keys.length > 0) ?? [key];
	}

	/** Another key may be used for more than statuses, so there only defined values count. */
	countsIn(key: string, value: unknown): boolean {
		return key === this.settings.key || this.isDefined(value);
	}

	isDefined(value: unknown): boolean {
		return this.byValue.has(valueText(value));
	}

	/** A value that no status defines stands for itself. */
	of(value: unknown): Status {
		const id = valueText(value);
		return this.byValue.get(id) ?? { id, name: id, icon: "❓", color: "var(--text-muted)" };
	}

	/** The statuses that a note's fields name. None means `unknown`. */
	in(valueOf: (key: string) => unknown): Status[] {
		const statuses = this.keys.flatMap((key) =>
			this.itemsOf(valueOf(key)).flatMap((item) => (this.countsIn(key, item) ? this.of(item) : [])),
		);
		return [...new Map(statuses.map((status) => [status.id, status])).values()];
	}

	/**
	 * The items of a field's value, without empty ones and `unknown`. An inline field separates its items with commas.
	 */
	itemsOf(value: unknown): unknown[] {
		const isSeveral = typeof value === "string" && value.includes(",") && !this.isDefined(value);
		return (isSeveral ? parseInlineList(value) : itemsOf(value)).filter(
			(item) => valueText(item) !== "" && item !== UNKNOWN,
		);
	}

	/** The icon and name to show. The template is included only if another status has the same name. */
	label({ id, name, icon }: Status): string {
		return `${icon} ${this.all.some((other) => other.name === name && other.id !== id) ? id : name}`;
	}
}

/** Converts the settings of the plugin Note Status to Tagsmith's. Existing templates and custom statuses are kept. */
export function fromNoteStatus(data: Record<string, unknown>, now: StatusSettings): Partial<StatusSettings> {
	const joined = (own: Record<string, unknown>[], more: unknown, key: string): Record<string, unknown>[] => [
		...own,
		...itemsOf(more)
			.filter(isRecord)
			.filter((each) => !own.some((other) => other[key] === each[key])),
	];
	const colors = isRecord(data.statusColors) ? data.statusColors : {};
	const custom = itemsOf(data.customStatuses)
		.filter(isRecord)
		.map((each) => ({ color: colors[valueText(each.name)], ...each }));
	const key = valueText(data.tagPrefix) || now.key;
	const otherKeys = itemsOf(data.statusFrontmatterMappings)
		.filter(isRecord)
		.map(({ scope, templateId, statusName, frontmatterKeys }) => ({
			id: [templateId, scope === "status" && statusName].filter(Boolean).map(valueText).join(":"),
			keys: [...itemsOf(frontmatterKeys).filter(Boolean), ...(data.writeMappedTagsToDefault ? [key] : [])],
		}));
	return {
		key,
		multiple: data.useMultipleStatuses !== false,
		singleAsList: data.singleStatusStorageMode !== "string",
		strict: data.strictStatuses === true,
		enabledTemplates: data.useCustomStatusesOnly
			? []
			: itemsOf(data.enabledTemplates ?? now.enabledTemplates).map(valueText),
		templates: joined(now.templates, data.templates, "id"),
		custom: joined(now.custom, custom, "name"),
		otherKeys: joined(now.otherKeys, otherKeys, "id"),
		inStatusBar: data.showStatusBar !== false,
		inExplorer: data.showStatusIconsInExplorer !== false,
	};
}
