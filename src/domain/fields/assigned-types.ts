import { causeOf, InputError } from "../../base/errors";
import { parseJson } from "../../base/json";
import { describeOutcome, outcome } from "../../base/outcomes";
import { Queue } from "../../base/queue";
import { getOwn, isRecord } from "../../base/values";
import { foldCase } from "../../base/words";
import type { Platform } from "../../vault/platform";
import type { FieldTypeName } from "./types/field-type";

/** Obsidian's property types. Any other name belongs to a plugin's widget, and says nothing that Tagsmith can use. */
const OBSIDIAN_TYPES: Readonly<Record<string, FieldTypeName>> = {
	text: "Input",
	multitext: "MultiInput",
	aliases: "MultiInput",
	tags: "MultiInput",
	number: "Number",
	checkbox: "Boolean",
	date: "Date",
	datetime: "DateTime",
};

/** The app reads these as lists, whatever `types.json` says. */
const BUILT_IN_LISTS = ["tags", "aliases", "cssclasses"];

export function isBuiltInList(name: string): boolean {
	return BUILT_IN_LISTS.includes(name.toLowerCase());
}

function readTypes(text: string): Map<string, FieldTypeName> {
	const data = parseJson(text) ?? {};
	const written = isRecord(data) ? (data.types ?? {}) : undefined;
	if (!isRecord(written)) throw new InputError("It has no object “types”.");
	const types = new Map<string, FieldTypeName>();
	for (const [name, widget] of Object.entries(written)) {
		const type = typeof widget === "string" ? getOwn(OBSIDIAN_TYPES, widget) : undefined;
		if (type) types.set(foldCase(name), type as FieldTypeName);
	}
	return types;
}

/** The types that the user has given to properties in Obsidian, which keeps them in `types.json`. */
export class AssignedTypes {
	readonly path: string;
	/** Why the file is not in force as it stands. Its last readable version still is. */
	problem: string | undefined;
	private types = new Map<string, FieldTypeName>();
	private readonly loads = new Queue();

	constructor(private readonly platform: Pick<Platform, "files" | "configDir">) {
		this.path = `${platform.configDir}/types.json`;
	}

	/** As in the app, a name counts in any letter case. */
	typeOf(name: string): FieldTypeName | undefined {
		return isBuiltInList(name) ? "MultiInput" : this.types.get(foldCase(name));
	}

	/** Reads the file again. It never rejects. */
	load(): Promise<void> {
		return this.loads.add(async () => {
			try {
				this.types = readTypes((await this.platform.files.read(this.path)) ?? "");
				this.problem = undefined;
			} catch (error) {
				this.problem = describeOutcome(
					outcome("property-types-unreadable", { path: this.path, cause: causeOf(error) }),
				);
			}
		});
	}
}
