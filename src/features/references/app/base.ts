import { SourceError } from "../../../base/errors";
import { computedFrom, type Meaning } from "../../../domain/expressions/meaning";
import { SUMMARY_VARIABLE } from "../../../domain/expressions/names";
import { parseExpression } from "../../../domain/expressions/parse";
import { findInExpression, type Surroundings } from "../../../domain/expressions/references";
import type { Expression } from "../../../domain/expressions/tree";
import { branchOf, type Condition, negate } from "../../../domain/references/conditions";
import {
	type FieldReference,
	NAME_KINDS,
	type Reference,
	type Replacement,
	type Rewriting,
} from "../../../domain/references/reference";
import { type Find, type Found, readOrList } from "../../../domain/references/source";
import { addBrokenCode, spansOf, withoutPlaceholders } from "../../../domain/references/unknowns";
import type { Passage } from "../../../syntax/passage";
import { YamlPlace } from "../../../syntax/yaml-place";
import { groupOrderReferences } from "./group-order";
import { idReference, isSameProperty, meaningOfId, wouldRepeat } from "./property-ids";
import { optionKind } from "./view-options";

/** A formula that uses another is understood one round later. Longer chains count as computed values. */
const FORMULA_ROUNDS = 4;
/** The options of Obsidian's own layouts that hold neither a property nor a formula. */
const PLAIN_OPTIONS = new Set(
	"type name limit imageFit imageAspectRatio cardSize rowHeight markers separator indentProperties".split(
		" ",
	),
);
/** The options of the cards and map layouts that hold a property's id, with or without `note.`. */
const ID_OPTIONS = new Set(["image", "coordinates", "markerIcon", "markerColor"]);
/** The parts of an invalid expression that may be a test for a tag. */
const INNERMOST_CALL = /\b[\w.]{1,80}\([^()]*\)/g;

function tryParse(text: string): Expression | undefined {
	try {
		return parseExpression(text);
	} catch (error) {
		if (error instanceof SourceError) return undefined;
		throw error;
	}
}

class BaseReader {
	private readonly formulas = new Map<string, Meaning>();
	/** An alias leads to its anchor's place again, which must not be rewritten twice. */
	private readonly visited = new Set<YamlPlace>();

	constructor(private readonly found: Found) {}

	base(root: YamlPlace): void {
		const formulas = root.get("formulas");
		this.learnFormulas(formulas);
		for (const { value } of formulas?.entries ?? []) this.expression(value);
		const variables = new Map([[SUMMARY_VARIABLE, computedFrom([])]]);
		for (const { value } of root.get("summaries")?.entries ?? []) this.expression(value, { variables });
		const query = {};
		this.filter(root.get("filters"), { query });
		// `display` is what older bases have for `properties`.
		for (const key of ["properties", "display"]) this.idKeys(root.get(key), { role: "setting" });
		for (const view of root.get("views")?.items ?? []) this.view(view, { query: { within: query } });
	}

	private add(reference: Reference | undefined): void {
		if (reference) this.found.add(reference);
	}

	private isNew(place: YamlPlace | undefined): place is YamlPlace {
		if (!place || this.visited.has(place)) return false;
		this.visited.add(place);
		return true;
	}

	private learnFormulas(map: YamlPlace | undefined): void {
		const { formulas } = this;
		let parsed = (map?.entries ?? []).flatMap(({ name, value }) => {
			const code = value?.string;
			const tree = code && tryParse(code.text);
			return tree ? { name, code, tree } : [];
		});
		for (let round = 0; round < FORMULA_ROUNDS; round++) {
			for (const { name, code, tree } of parsed)
				formulas.set(
					name,
					findInExpression(code, tree, () => undefined, { formulas }),
				);
			parsed = parsed.filter(({ code }) => code.text.includes("formula"));
		}
	}

	private expression(place: YamlPlace | undefined, surroundings: Surroundings = {}): void {
		if (!place?.string || !this.isNew(place)) return;
		const read = (passage: Passage, found: Found): boolean => {
			const tree = tryParse(passage.text);
			const around = { ...surroundings, formulas: this.formulas };
			if (tree) findInExpression(passage, tree, (each) => found.add(each), around);
			return !!tree;
		};
		const code = withoutPlaceholders(place.string);
		if (read(code, this.found)) return;
		addBrokenCode(code, this.found, "invalid-query", (tags) => {
			for (const { from, to } of spansOf(INNERMOST_CALL, code.text)) read(code.slice(from, to), tags);
		});
	}

	private filter(place: YamlPlace | undefined, condition: Condition): void {
		if (place?.string) return this.expression(place, condition);
		if (!this.isNew(place)) return;
		if (place.isList) for (const item of place.items) this.filter(item, condition);
		for (const { name, key, value } of place.entries) {
			// YAML takes an unquoted expression with `: ` in it for a key and a value.
			if (!/^(?:and|or|not)$/.test(name) && key.string)
				this.add({
					kind: "possible",
					reason: "invalid-query",
					passage: key.string,
					of: NAME_KINDS,
					match: "word",
				});
			// `not` passes when none of its filters does.
			const whole = name === "not" ? negate(condition) : condition;
			const items = value?.items ?? [];
			for (const item of items) this.filter(item, branchOf(whole, name !== "and", items.length));
		}
	}

	private view(view: YamlPlace, condition: Condition): void {
		if (!this.isNew(view)) return;
		// Older bases have `group_by: id`, and `column` for `property`.
		const idOf = (place: YamlPlace | undefined): YamlPlace | undefined =>
			place?.string ? place : (place?.get("property") ?? place?.get("column"));
		for (const { name, value } of view.entries) {
			if (!value || PLAIN_OPTIONS.has(name)) continue;
			if (name === "filters") this.filter(value, condition);
			else if (name === "order")
				this.distinctIds(value.items, (item, isRepeat) => value.remove(item, isRepeat));
			else if (name === "columnSize") this.idKeys(value, { role: "setting" });
			else if (name === "summaries") this.idKeys(value);
			else if (/^(?:sort|groupBy|group_by)$/.test(name)) for (const item of value.items) this.id(idOf(item));
			else if (name === "groupOrder") {
				const grouped = meaningOfId(idOf(view.get("groupBy"))?.string?.text ?? "", this.formulas);
				for (const each of groupOrderReferences(value, grouped)) this.add(each);
			} else if (ID_OPTIONS.has(name) && /^(?:cards|map)$/.test(String(view.get("type")?.value)))
				this.id(value);
			else this.option(value, name === "center");
		}
	}

	private id(place: YamlPlace | undefined): void {
		if (this.isNew(place)) this.add(idReference(place));
	}

	/** Ids of which each may occur only once. `onRepeat` gives what becomes of one that a merge would repeat. */
	private distinctIds(
		places: readonly YamlPlace[],
		onRepeat: (place: YamlPlace, isRepeat: (position: number) => boolean) => Replacement,
		more: Partial<FieldReference> = {},
	): void {
		const ids = places.map((place) => place.string?.text);
		places.forEach((place, position) => {
			const reference = this.isNew(place) && idReference(place);
			if (!reference) return;
			const rewrite = (name: string, rewriting: Rewriting): Replacement => {
				const isRepeat = (at: number): boolean =>
					isSameProperty(ids[at], ids[position]) && wouldRepeat(ids, at, name);
				return isRepeat(position) ? onRepeat(place, isRepeat) : reference.rewrite?.(name, rewriting);
			};
			this.add({ ...reference, ...more, rewrite });
		});
	}

	/** A map cannot have a key twice, and only the user can choose between two labels or summaries. */
	private idKeys(map: YamlPlace | undefined, more?: Partial<FieldReference>): void {
		this.distinctIds(map?.entries.map(({ key }) => key) ?? [], () => undefined, more);
	}

	/** An option of a plugin's layout. The file does not say its type, so its text has to show that. */
	private option(place: YamlPlace, isFormula = false): void {
		const passage = place.string;
		if (!passage) {
			if (!this.isNew(place)) return;
			const keys = place.entries.map(({ key }) => key);
			const isId = (key: YamlPlace): boolean => String(key.value).startsWith("note.");
			this.distinctIds(keys.filter(isId), () => undefined);
			const values = place.isList ? place.items : place.entries.flatMap(({ value }) => value ?? []);
			for (const inner of [...keys.filter((key) => !isId(key)), ...values]) this.option(inner);
			return;
		}
		const tree = tryParse(passage.text);
		const kind = isFormula ? "formula" : optionKind(passage.text, tree);
		if (kind === "id") this.id(place);
		else if (kind === "formula") this.expression(place);
		else if (typeof place.value === "string") {
			const match = kind === "code" ? "word" : "whole";
			this.add({ kind: "possible", reason: "setting", passage, of: NAME_KINDS, match });
		}
	}
}

/** Finds the references in a `.base` file or a `base` block. */
export const findBase: Find = (yaml, found) => {
	readOrList(yaml, found, "invalid-yaml", () => {
		const root = YamlPlace.rootOf(yaml);
		if (root) new BaseReader(found).base(root);
	});
};
