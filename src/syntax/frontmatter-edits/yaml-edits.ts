import { InputError, messageOf, SourceError, sourceErrorAt } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { afterBom, applyEdits, type Edit, lineEnding, type Span } from "../../base/text";
import { parseYamlAt, parseYamlText, yamlValue } from "../frontmatter/parse";
import { type Data, type DataMap, fingerprint, firstDifference, isExacting, toData } from "./data";
import { Rewriter } from "./rewriter";
import { withSpellings, yamlSpellings } from "./spellings";
import { trackLists, withLongNumbers } from "./tracking";

export type Properties = Record<string, unknown>;

/** Changes the object it is given, as the callback of `processFrontMatter` does. */
export type Change = (properties: Properties) => void;

/**
 * The edits that `change` makes to the YAML map in `span`, by default the whole text after any BOM.
 * They are checked by parsing their result. Throws a SourceError if the YAML is invalid or cannot take the change.
 */
export function yamlEdits(text: string, change: Change, span?: Span): Edit[] {
	return editsFor(text, span, (properties) => {
		const recordOrigins = trackLists(properties);
		change(properties);
		recordOrigins();
		return properties;
	});
}

/** As `yamlEdits`, for the value that the map should have. */
export function yamlEditsTo(text: string, wanted: Properties, span?: Span): Edit[] {
	return editsFor(text, span, () => wanted);
}

function editsFor(text: string, span: Span | undefined, decide: (old: Properties) => Properties): Edit[] {
	span ??= { from: afterBom(text), to: text.length };
	const document = parseYamlAt(text, span, { keepSourceTokens: true });
	const properties = (yamlValue(document) ?? {}) as Properties;
	const spellings = yamlSpellings(document);
	const old = toData(withSpellings(properties, spellings)) as DataMap;
	const wanted = withLongNumbers(toData(decide(properties)), spellings);
	if (!(wanted instanceof Map)) throw new InputError(outcome("properties-not-a-map"));
	if (fingerprint(old) === fingerprint(wanted) && !isExacting(wanted)) return [];

	const source = text.slice(span.from, span.to);
	const edits = new Rewriter(source, document, old, lineEnding(text)).editsTo(wanted);
	const problem = problemWith(applyEdits(source, edits), wanted);
	if (problem) {
		const offset = span.from + (edits[0]?.from ?? 0);
		throw sourceErrorAt(text, offset, `The change cannot be written safely: ${problem}`);
	}
	const shift = span.from;
	return edits.map(({ from, to, insert }) => ({ from: from + shift, to: to + shift, insert }));
}

function problemWith(result: string, wanted: Data): string | undefined {
	try {
		const document = parseYamlText(result);
		const actual = withSpellings(yamlValue(document), yamlSpellings(document));
		const path = firstDifference(toData(actual ?? {}), wanted);
		return path && `“${path.join(".")}” would get another value`;
	} catch (error) {
		return error instanceof SourceError ? error.reason : messageOf(error);
	}
}
