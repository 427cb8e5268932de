import { forEachPaced } from "../../base/pacing";
import { isList, isRecord } from "../../base/values";
import type { Core } from "../../vault/core";

/** The sorted fields of these notes, nested ones included, as in `People[].role`. */
export async function fieldsIn({ index, platform }: Core, paths: readonly string[]): Promise<string[]> {
	const fields = new Set<string>();
	const visit = (value: unknown, parent?: string): void => {
		if (isList(value)) for (const item of value) visit(item, `${parent}[]`);
		else if (isRecord(value)) {
			for (const [key, inner] of Object.entries(value)) {
				const field = parent === undefined ? key : `${parent}.${key}`;
				fields.add(field);
				visit(inner, field);
			}
		}
	};
	await forEachPaced(platform, paths, (path) => visit(index.fieldsOf(path)));
	return [...fields].sort();
}
