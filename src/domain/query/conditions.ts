import { allOf, anyOf, type Test } from "../../base/predicates";
import { isEmptyValue, isList } from "../../base/values";
import { normalized } from "../../base/words";
import { linkTarget, splitAtLinks } from "../../syntax/markdown/value-links";
import { isWithinTag, tagKey, withoutHash } from "../../syntax/tag-name";
import { isSameValue } from "../fields/values";
import { sortKey } from "./order";
import { plainJson, type Reader, type Reading, FoundList } from "./reader";
import type { Condition } from "./spec";

/** Tests one value, written in the file at `path`. `inList` says that it is one of a list's items. */
type ValueTest = (value: unknown, path: string, inList: boolean) => boolean;

const DATE = /^\d{4}-\d\d/;
const ORDERS: Record<"gt" | "gte" | "lt" | "lte", <Key>(a: Key, b: Key) => boolean> = {
	gt: (a, b) => a > b,
	gte: (a, b) => a >= b,
	lt: (a, b) => a < b,
	lte: (a, b) => a <= b,
};

/** A list passes when one of its items does. */
function passes(value: unknown, path: string, test: ValueTest, inList = false): boolean {
	if (typeof value !== "object") return test(value, path, inList);
	if (isList(value) && value.length > 0) return value.some((item) => passes(item, path, test, true));
	return test(plainJson(value), path, inList);
}

/** Cuts a date to the precision of the operand, so that a day matches all its times, and a month all its days. */
function toPrecisionOf(value: unknown, operand: unknown): unknown {
	const areDates =
		typeof value === "string" && typeof operand === "string" && DATE.test(operand) && DATE.test(value);
	return areDates && operand.length <= "2000-01-01".length ? value.slice(0, operand.length) : value;
}

function matcher(
	reader: Reader,
	field: string,
	operand: unknown,
	isContains: boolean,
	originPath: string,
): ValueTest {
	if (isEmptyValue(operand)) return isEmptyValue;
	if (typeof operand !== "string" && !isContains) return (value) => isSameValue(value, operand);
	const wanted = normalized(String(operand));
	const target = linkTarget(wanted);
	if (target !== undefined) {
		const file = reader.files.fileOf(target, originPath);
		return (value, path) => {
			if (typeof value !== "string") return false;
			const targets = isContains ? splitAtLinks(value).filter((_, at) => at % 2) : [linkTarget(value)];
			return targets.some((each) => each !== undefined && reader.files.fileOf(each, path) === file);
		};
	}
	if (/(^|\.file\.|^file\.)tags$/.test(field)) {
		const { index } = reader;
		const tag = index.meaningOf(withoutHash(wanted));
		const isTag = (name: string): boolean =>
			isContains ? isWithinTag(name, tag) : tagKey(name) === tagKey(tag);
		return (value) =>
			typeof value === "string" &&
			value.split(/[,\s]+/).some((name) => isTag(index.meaningOf(withoutHash(name))));
	}
	if (!isContains)
		return (value) =>
			isSameValue(typeof value === "string" ? toPrecisionOf(normalized(value), wanted) : value, wanted);
	const folded = wanted.toLowerCase();
	return (value, _path, inList) => {
		if (typeof value !== "string") return isSameValue(value, wanted);
		const text = normalized(value).toLowerCase();
		return inList
			? text === folded || text.split(",").some((item) => item.trim() === folded)
			: text.includes(folded);
	};
}

/** Numbers compare with numbers and text with text; `rank: high` is neither above nor below 2. */
function ordering(operand: unknown, compare: typeof ORDERS.gt): ValueTest {
	const wanted = sortKey(operand);
	return (value) => {
		const key = typeof value === "number" ? value : sortKey(toPrecisionOf(value, operand));
		return key !== undefined && typeof key === typeof wanted && compare(key, wanted);
	};
}

function anyValue(test: ValueTest): Test<Reading> {
	return (reading) =>
		reading instanceof FoundList
			? reading.items.some(({ value, path }) => passes(value, path, test))
			: passes(reading.value, reading.path, test);
}

/** All the conditions on one field as one test. Their links are read as if written at `originPath`. */
export function conditionTest(
	reader: Reader,
	field: string,
	conditions: readonly Condition[],
	originPath: string,
): Test<Reading> {
	const tests = conditions.map((condition): Test<Reading> => {
		if (condition.operator === "not") {
			const test = conditionTest(reader, field, condition.conditions, originPath);
			return (reading) => !test(reading);
		}
		const { operator, operands } = condition;
		if (operator === "exists") {
			const exists = anyValue((value) => !isEmptyValue(value));
			return (reading) => exists(reading) === operands[0];
		}
		const each = operands.map((operand) =>
			anyValue(
				operator === "eq" || operator === "in" || operator === "contains"
					? matcher(reader, field, operand, operator === "contains", originPath)
					: ordering(operand, ORDERS[operator]),
			),
		);
		return operator === "contains" ? allOf(each) : anyOf(each);
	});
	return allOf(tests);
}
