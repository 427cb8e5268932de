import type { Control } from "../../base/pacing";
import { type Usage, UsageSearch, type UsageTarget } from "../../domain/references/usages";
import type { Core } from "../../vault/core";
import { usageTarget } from "./usage-target";

/** A line that refers to a tag, a field or a value, or may. */
export interface ReferencePlace {
	path: string;
	/** From 1. */
	line: number;
	/** The language or file that it is in, such as `dataview` or `base`. */
	source: string;
	/** Whether a rename would change it. */
	rewritable: boolean;
}

export interface ReferencesApi {
	/** The queries, bases and settings that refer to a tag or its children, to a field, or to one of its values. */
	find(target: UsageTarget, options?: Control): Promise<ReferencePlace[]>;
}

export async function findUsages(core: Core, target: unknown, control: Control = {}): Promise<Usage[]> {
	await core.ready(control);
	const usages = await new UsageSearch(core, usageTarget(core, target)).run(control);
	// A part of the usages would pass for all of them.
	control.signal?.throwIfAborted();
	return usages;
}

export function placeOf({ path, line, source, rewritable }: Usage): ReferencePlace {
	return { path, line, source, rewritable };
}

export function referencesApi(core: Core): ReferencesApi {
	return { find: async (target, options) => (await findUsages(core, target, options)).map(placeOf) };
}
