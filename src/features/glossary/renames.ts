import { disposeAll, type Disposer } from "../../base/registry";
import { isEmptyValue, itemsOf } from "../../base/values";
import { fieldValue } from "../../domain/fields/values";
import { keysOf } from "../../domain/references/field-census";
import { fixedNameSteps } from "../../domain/references/fixed-names";
import { isWithinTag } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import { GLOSSARY_TAGS } from "./glossary";

const FEATURE = "The glossary";
/** The fields that the glossary reads in the note of an abbreviation. */
const FIELDS = [
	"acronym",
	"definition",
	"summary",
	"fileContexts",
	"contexts",
	"contexts.term",
	"contexts.fileContexts",
];

/** The glossary's tags and fields are no settings, so a rename of one of them is warned of. */
export function warnOfRenames({ hooks, index }: Core): Disposer {
	const isGlossaryTag = (name: string): boolean => GLOSSARY_TAGS.some((tag) => isWithinTag(name, tag));
	const having = (paths: readonly string[], field: string): string[] =>
		paths.filter((path) => !itemsOf(fieldValue(index, path, field)).every(isEmptyValue));
	return disposeAll(
		hooks.tagRenames.add(({ from, to, paths }) => {
			if (!isGlossaryTag(from) || isGlossaryTag(to)) return [];
			const tagged = index.writtenTags.pathsWithin(from);
			const entries = [...having(tagged, "definition"), ...having(tagged, "contexts")];
			return fixedNameSteps({ feature: FEATURE, name: `#${from}` }, entries, paths);
		}),
		hooks.fieldRenames.add(({ field, paths }) => {
			if (!FIELDS.includes(keysOf(field).join("."))) return [];
			const entries = having(
				GLOSSARY_TAGS.flatMap((tag) => index.tags.pathsWithin(tag)),
				field,
			);
			return fixedNameSteps({ feature: FEATURE, name: `“${field}”` }, entries, paths);
		}),
	);
}
