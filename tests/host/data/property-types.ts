import { Events } from "../base";
import type { Vault } from "./vault";

const RESERVED = new Map([
	["aliases", "aliases"],
	["cssclasses", "multitext"],
	["tags", "tags"],
]);

export function inferType(value: unknown): string {
	if (Array.isArray(value))
		return value.some((item) => item && typeof item === "object") ? "unknown" : "multitext";
	if (typeof value === "number") return "number";
	if (typeof value === "boolean") return "checkbox";
	if (typeof value !== "string") return value ? "unknown" : "text";
	if (/^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(value)) return "datetime";
	return /^\d{4}-\d\d-\d\d$/.test(value) ? "date" : "text";
}

/** The types of properties, as in `types.json`. None of this is public API. */
export class MetadataTypeManager extends Events {
	assignedWidgets: Record<string, { name: string; widget: string }> = Object.create(null);

	constructor(private readonly vault: Vault) {
		super();
		vault.on("raw", (path: string) => path === `${vault.configDir}/types.json` && this.load());
	}

	load(): Promise<void> {
		return this.loadData();
	}

	async loadData(): Promise<void> {
		const saved = await this.vault.readConfigJson<{ types?: Record<string, string> }>("types");
		this.assignedWidgets = Object.create(null);
		for (const [name, widget] of [...Object.entries(saved?.types ?? {}), ...RESERVED]) {
			this.assignedWidgets[name.toLowerCase()] = { name, widget };
		}
	}

	getAssignedWidget(name: string): string | null {
		return this.assignedWidgets[name.toLowerCase()]?.widget ?? null;
	}

	getTypeInfo(name: string, value?: unknown) {
		const expected = { type: this.getAssignedWidget(name) ?? inferType(value) };
		const isList = ["tags", "aliases"].includes(expected.type) && Array.isArray(value);
		return {
			expected,
			inferred: isList || value === null || value === undefined ? expected : { type: inferType(value) },
		};
	}

	async setType(name: string, widget: string): Promise<void> {
		this.assignedWidgets[name.toLowerCase()] = { name, widget };
		await this.save(name);
	}

	async unsetType(name: string): Promise<void> {
		delete this.assignedWidgets[name.toLowerCase()];
		await this.save(name);
	}

	private async save(changed: string): Promise<void> {
		const types = Object.fromEntries(
			Object.values(this.assignedWidgets).map(({ name, widget }) => [name, widget]),
		);
		await this.vault.writeConfigJson("types", { types });
		this.trigger("changed", changed.toLowerCase());
	}
}
