import { InputError } from "../../base/errors";
import { applyEdits } from "../../base/text";
import { parseSource } from "../../domain/dataview-source";
import { addSourceReferences } from "../../domain/dataview/source-references";
import type { Query } from "../../domain/query/spec";
import { parseSpec, QUERY_LANGUAGE } from "../../domain/query/spec-text";
import { branchOf, type Condition, negate } from "../../domain/references/conditions";
import { linkReference, pathReference } from "../../domain/references/path-references";
import type { Literal, Replacement } from "../../domain/references/reference";
import { type Find, type Found, type ReferenceSource, wholeTag } from "../../domain/references/source";
import { addBrokenCode, withoutPlaceholders } from "../../domain/references/unknowns";
import { formatString } from "../../syntax/frontmatter-edits/scalar";
import { canonicalKey } from "../../syntax/fields";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { Passage } from "../../syntax/passage";
import { YamlPlace } from "../../syntax/yaml-place";
import { addPathReferences, type PathEnd } from "./field-references";

/**
 * YAML reads an unquoted `[[link]]` as a list within a list. This gives its text, which stays unquoted as long as YAML
 * reads it back the same.
 */
function unquotedLink(place: YamlPlace): Passage | undefined {
	const { yaml, span } = place;
	const [inner, second] = place.isList ? place.items : [];
	if (!inner?.isList || second || inner.items.some(({ string }) => !string)) return undefined;
	const text = `[[${inner.items.map(({ string }) => string?.text).join(", ")}]]`;
	return yaml.inner(
		text,
		() => span,
		(edits) => {
			const after = applyEdits(text, edits);
			const target = linkTarget(after);
			const isPlain = target !== undefined && formatString(target, { flow: true }) === target;
			return [{ ...span, insert: isPlain ? after : formatString(after, { flow: true }) }];
		},
	);
}

class TableReader {
	/** An alias leads to its anchor's place again, which must not be rewritten twice. */
	private readonly visited = new Set<YamlPlace>();

	constructor(
		private readonly query: Query,
		private readonly found: Found,
	) {}

	table(root: YamlPlace): void {
		const whole = { query: {} };
		const from = root.get("from");
		const source = from && (from.string ?? unquotedLink(from));
		if (source) addSourceReferences(source, parseSource(source.text), this.found, whole);
		for (const item of root.get("flatten")?.items ?? []) this.path(item);
		for (const column of root.get("columns")?.items ?? []) {
			this.path(column);
			for (const { value } of column.entries) for (const item of value?.items ?? []) this.path(item);
		}
		// A name in `sort` means a column's label if there is one.
		const labels =
			this.query.columns?.filter(({ label, fields }) => label !== fields.join()).map(({ label }) => label) ??
			[];
		for (const item of root.get("sort")?.items ?? []) {
			const sign = item.string?.text.startsWith("-") ? 1 : 0;
			if (labels.includes(item.string?.text.slice(sign) ?? "")) continue;
			this.path(item, (path) => !labels.includes(path) && (sign > 0 || !path.startsWith("-")), sign);
		}
		const alternatives = root.get("where")?.items ?? [];
		for (const alternative of alternatives) {
			const condition = branchOf(whole, true, alternatives.length);
			const { entries } = alternative;
			for (const [position, entry] of entries.entries()) {
				// A map cannot have a key twice, and two spellings of one field may get the same new name.
				const isFree = (path: string): boolean =>
					entries.every(
						({ name }, at) =>
							at === position ||
							(name !== path && (at > position || canonicalKey(name) !== canonicalKey(entry.name))),
					);
				const end = this.path(entry.key, isFree);
				if (end && entry.value) this.conditions(entry.value, end, condition);
			}
		}
	}

	private path(
		place: YamlPlace,
		accepts: (path: string) => boolean = () => true,
		start = 0,
	): PathEnd | undefined {
		const { string } = place;
		if (!string || this.visited.has(place)) return undefined;
		this.visited.add(place);
		return addPathReferences(string.slice(start), this.query.rows, (each) => this.found.add(each), accepts);
	}

	private conditions(given: YamlPlace, end: PathEnd, condition: Condition): void {
		const { entries } = given;
		const tests = entries.length > 0 ? entries : [{ name: "eq", value: given }];
		for (const { name, value } of tests) {
			if (!value || name === "exists") continue;
			const own = branchOf(condition, false, tests.length);
			if (name === "not") this.conditions(value, end, negate(own));
			else if (/^(?:eq|in|contains)$/.test(name)) {
				const operands = unquotedLink(value) ? [value] : value.items;
				const isContains = name === "contains";
				for (const operand of operands)
					this.operand(operand, end, isContains, branchOf(own, !isContains, operands.length));
			} else if (end.field) {
				const { yaml: passage, span } = value;
				this.found.add({
					kind: "possible",
					reason: "comparison",
					passage,
					span,
					of: ["value"],
					match: "any",
					field: end.field,
				});
			}
		}
	}

	private operand(
		place: YamlPlace,
		{ field, fact }: PathEnd,
		isContains: boolean,
		condition: Condition,
	): void {
		const link = unquotedLink(place);
		const passage = place.string ?? link;
		if (!passage) return;
		const isLink = linkTarget(passage.text) !== undefined;
		const isTags = fact === "tags" || /^tags?$/.test(field?.keys.at(-1) ?? "");
		const form = fact === "folder" ? "folder" : fact === "path" ? "note" : undefined;
		const named = isLink
			? linkReference(passage)
			: isTags
				? wholeTag(passage, condition)
				: form && !isContains
					? pathReference(passage, form)
					: undefined;
		if (named && !this.visited.has(place)) this.found.add(named);
		this.visited.add(place);
		if (!field) return;
		const rewrite = (value: Literal): Replacement =>
			place.isShared ? undefined : link ? String(value) : place.replaceWith(value);
		const isLoose = isContains && !isLink;
		const name = place.value ?? passage.text;
		this.found.add({
			kind: "value",
			field,
			name,
			passage,
			rewrite,
			partial: isLoose,
			anyCase: isLoose,
			...condition,
		});
	}
}

/** Reads a table whose rows and labels are those of `specText`. False if a mistake stops that. */
function readTable(spec: Passage, specText: string, found: Found): boolean {
	try {
		const { query } = parseSpec(specText);
		const root = YamlPlace.rootOf(spec);
		if (root) new TableReader(query, found).table(root);
		return true;
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		return false;
	}
}

/** Finds the references in a `tagsmith` block. */
export const findTable: Find = (spec, found) => {
	if (readTable(spec, spec.text, found)) return;
	// A table with a mistake, or one that a template completes, is read as a table of notes.
	const code = withoutPlaceholders(spec);
	addBrokenCode(code, found, "invalid-query", (tags) => readTable(code, "", tags));
};

export const tableSource: ReferenceSource = {
	id: "table",
	label: "Table",
	in: "block",
	reads: (language) => language === QUERY_LANGUAGE,
	find: findTable,
	followsMoves: true,
};
