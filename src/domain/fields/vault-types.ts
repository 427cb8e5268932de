import { disposeAll, type Disposer } from "../../base/registry";
import type { Core } from "../../vault/core";
import type { VaultIndex } from "../../vault/index/vault-index";
import { AssignedTypes } from "./assigned-types";
import { UsedTypes } from "./used-types";

/** What a vault says about the type of a field that no class or preset defines. */
export interface VaultTypes {
	assigned: AssignedTypes;
	used: UsedTypes;
}

const installed = new WeakMap<VaultIndex, VaultTypes>();

export function vaultTypesOf({ index }: Pick<Core, "index">): VaultTypes | undefined {
	return installed.get(index);
}

/** Keeps the vault's types current, and reports a `types.json` that cannot be read. */
export function installVaultTypes(
	{ hooks, index, platform }: Core,
	register: (dispose: Disposer) => void,
): VaultTypes {
	const assigned = new AssignedTypes(platform);
	const used = new UsedTypes(index);
	installed.set(index, { assigned, used });
	const dispose = disposeAll(
		index.onChange((path) => used.noteChange(path)),
		hooks.preparations.add(() => assigned.load()),
		hooks.afterWrites.add(({ path }) => (path === assigned.path ? assigned.load() : undefined)),
		hooks.problems.add(() => assigned.problem),
		hooks.checks.add({
			id: "property-types",
			title: "Obsidian's property types",
			run: () => (assigned.problem ? [{ message: assigned.problem, places: [] }] : []),
		}),
		() => void installed.delete(index),
	);
	register(dispose);
	return { assigned, used };
}
