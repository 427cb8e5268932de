import { everyPart, isAlready } from "../../base/spelling";
import { isList, isRecord } from "../../base/values";
import { parseInlineValue, readField } from "../../syntax/fields";
import type { VaultIndex } from "../../vault/index/vault-index";
import { spelledFieldsOf } from "../fields/values";
import type { Part } from "./parts";
import { type Found, FoundList, type Reading, valueOf } from "./reader";

/** A part's fields with their spellings, and those that its tags stand for. */
export function spelledPartFields(index: VaultIndex, { tags, spelledFields }: Part): Record<string, unknown> {
	return index.partFields(tags, spelledFields);
}

function maySpell(value: unknown): boolean {
	if (isList(value)) return value.some(maySpell);
	if (isRecord(value)) return Object.values(value).some(maySpell);
	return typeof value === "number" || typeof value === "boolean";
}

function spells(spelled: unknown, plain: unknown): boolean {
	// Inline, `45,000` means a list of two numbers and is spelled as one text.
	const isSame = (a: unknown, b: unknown): boolean =>
		isAlready(a, b) || (typeof a === "string" && isList(b) && isAlready(parseInlineValue(a), b));
	return everyPart(spelled, plain, isSame);
}

/**
 * Gives what a query has read as its note spells it, such as `007` for 7. A query filters and sorts by meaning, and only
 * what is shown, edited or exported is looked up here.
 */
export class SpelledCells {
	/** A row's cells are asked for one after another, so the fields of one file are enough to keep. */
	private last: { path: string; fields: Record<string, unknown> } | undefined;

	constructor(private readonly index: VaultIndex) {}

	valueOf(reading: Reading): unknown {
		return reading instanceof FoundList
			? reading.items.map((found) => this.spelled(found))
			: this.spelled(reading);
	}

	private spelled(found: Found): unknown {
		const { path, part, field } = found;
		const plain = valueOf(found);
		if (!field || !maySpell(plain)) return plain;
		const spelled = readField(part ? spelledPartFields(this.index, part) : this.fieldsOf(path), field);
		// The index may have moved on since the query ran.
		return spells(spelled, plain) ? spelled : plain;
	}

	private fieldsOf(path: string): Record<string, unknown> {
		if (this.last?.path !== path) this.last = { path, fields: spelledFieldsOf(this.index, path) };
		return this.last.fields;
	}
}
