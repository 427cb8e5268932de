import { addLinkTarget } from "../../../../domain/dataview/source-references";
import { branchOf, type Condition, negate } from "../../../../domain/references/conditions";
import { fieldText, isMemberName, quote } from "../../../../domain/dataview/spelling";
import type { Expression, Literal, Name } from "../../../../domain/dataview/tree";
import { asIs, type Replacement } from "../../../../domain/references/reference";
import { continued } from "../../../../domain/references/unknowns";
import type { Passage } from "../../../../syntax/passage";
import {
	calculatedFrom,
	either,
	many,
	type Meaning,
	type Member,
	NOTHING,
	one,
	OTHER,
	UNCLEAR,
} from "../shared/meaning";
import { addMember, type FoundInVault, hasFields, memberOf } from "../shared/members";
import { addComparison, addOpenComparison, addString, handlesTags, type Test } from "../shared/strings";
import { constantOf, itemsOf, stringAt } from "./constants";
import { readCall, type Reader, type Row, withMembers } from "./functions";

type Node<Kind> = Expression & { kind: Kind };

/** Whether the text of this node, added to another, leaves the last word of that one as it is. */
function endsWord(node: Expression): boolean {
	return node.kind === "string" && /^[\s)]/.test(node.value);
}

/** Finds the references in the expressions of one query. Each `read` returns what the expression stands for. */
export class ExpressionReader implements Reader {
	readonly handlesTags: boolean;

	constructor(
		readonly code: Passage,
		readonly found: FoundInVault,
	) {
		this.handlesTags = handlesTags(code);
	}

	read(node: Expression, row: Row, condition: Condition = {}): Meaning {
		switch (node.kind) {
			case "variable":
				return node.name === "row" ? row : this.variable(node, row).meaning;
			case "member":
				return this.dotted(this.read(node.object, row), node.property);
			case "index":
				return this.indexed(node, row);
			case "call":
				return readCall(this, node, row, condition);
			case "lambda":
				this.apply(node, [], row, condition);
				return OTHER;
			case "list":
				return many(node.items.map((item) => this.read(item, row)).reduce(either, NOTHING));
			case "object": {
				const members = node.entries.map(({ key, value }): [string, Member] => [
					key.name,
					{ meaning: this.read(value, row) },
				]);
				return { kind: "record", members: new Map(members) };
			}
			case "not":
				this.read(node.operand, row, negate(condition));
				return OTHER;
			case "binary":
				return this.binary(node, row, condition);
			default:
				return this.literal(node);
		}
	}

	/** `write` gives the text for a new name. */
	variable(
		{ name, from, to }: Node<"variable">,
		row: Row,
		write: (name: string) => Replacement = fieldText,
	): Member {
		const member = memberOf(row, name, "query");
		addMember(this.found, member, this.code, { from, to }, write);
		return member;
	}

	apply(callee: Expression, args: readonly Meaning[], row: Row, condition: Condition = {}): Meaning {
		if (callee.kind !== "lambda") {
			this.read(callee, row);
			return UNCLEAR;
		}
		const bound = callee.parameters.map((name, at): [string, Member] => [
			name,
			{ meaning: args[at] ?? UNCLEAR },
		]);
		return this.read(callee.body, withMembers(row, bound), condition);
	}

	key(holder: Meaning, string: Literal): Meaning {
		const passage = stringAt(this.code, string);
		const span = { from: 0, to: passage.text.length };
		const member = memberOf(holder, passage.text, "query");
		addMember(this.found, member, passage, span, asIs);
		// After `FLATTEN a.b`, the result is found under the text of that expression, which a rename changes.
		if (holder.kind === "record" && holder.members.has(passage.text) && /[.([]/.test(passage.text))
			this.found.add({ kind: "possible", reason: "string", passage, of: ["field"], match: "word" });
		return member.meaning;
	}

	compare(subject: Meaning, other: Expression, row: Row, test: Test): void {
		for (const node of itemsOf(other) ?? [other]) {
			const constant = constantOf(this.code, node);
			const own = node === other ? test : { ...test, ...branchOf(test, true) };
			if (constant) {
				addComparison(this.found, subject, constant, own);
				// A link is a value, and also leads to a note that may be moved.
				if (node.kind === "link" || node.kind === "call") this.read(node, row);
			} else if (node.kind !== "null")
				addOpenComparison(this.found, subject, this.read(node, row), { passage: this.code, span: node });
		}
	}

	isSpelledOut(node: Expression): boolean {
		const isConstant = (each: Expression): boolean => each.kind === "null" || !!constantOf(this.code, each);
		return itemsOf(node)?.some(isConstant) ?? isConstant(node);
	}

	private literal(node: Literal): Meaning {
		if (node.kind === "string")
			addString(this.found, stringAt(this.code, node), { mayName: this.handlesTags ? ["tag"] : [] });
		if (node.kind === "link") {
			addLinkTarget(this.code, { from: node.to - 2 - node.value.length, to: node.to - 2 }, this.found);
			return { kind: "link" };
		}
		return node.kind === "null" ? NOTHING : node.kind === "unknown" ? UNCLEAR : OTHER;
	}

	private dotted(holder: Meaning, property: Name): Meaning {
		const member = memberOf(holder, property.name, "query");
		const { from, to } = property;
		addMember(this.found, member, this.code, { from, to }, (name) =>
			isMemberName(name) ? name : [{ from: from - 1, to, insert: `[${quote(name)}]` }],
		);
		return member.meaning;
	}

	private indexed({ object, index }: Node<"index">, row: Row): Meaning {
		const holder = this.read(object, row);
		if (index.kind === "string") return this.key(holder, index);
		const position = this.read(index, row);
		if (object.kind === "object" && holder.kind === "record") {
			// An object that is looked up by a field has that field's values as its keys.
			for (const { key } of object.entries) {
				const constant = { passage: this.code, span: key, value: key.name };
				addComparison(
					this.found,
					position,
					{ ...constant, write: (value) => this.lookupKey(String(value), object) },
					{},
				);
			}
			return [...holder.members.values()].map(({ meaning }) => meaning).reduce(either, NOTHING);
		}
		return holder.many || index.kind === "number" || !hasFields(holder)
			? one(holder)
			: this.computedKey(holder, index);
	}

	/** After a merge, two keys of the object would be the same, and only one of their values could stay. */
	private lookupKey(name: string, { entries }: Node<"object">): string | undefined {
		return entries.some(({ key }) => key.name === name) ? undefined : quote(name);
	}

	private computedKey(holder: Meaning, span: Expression): Meaning {
		if (hasFields(holder))
			this.found.add({
				kind: "possible",
				reason: "computed-field",
				passage: this.code,
				span,
				of: ["field"],
				match: "any",
			});
		return UNCLEAR;
	}

	private binary({ operator, left, right }: Node<"binary">, row: Row, condition: Condition): Meaning {
		if (operator === "&" || operator === "|") {
			for (const side of [left, right]) this.read(side, row, branchOf(condition, operator === "|"));
			return OTHER;
		}
		if (!/[=<>]/.test(operator))
			return calculatedFrom([
				this.operand(left, row, operator === "+" && !endsWord(right)),
				this.read(right, row),
			]);
		const [subject, other] = this.isSpelledOut(left) ? [right, left] : [left, right];
		const test = operator === "!=" ? negate(condition) : condition;
		this.compare(this.read(subject, row), other, row, { ...test, ordered: /[<>]/.test(operator) });
		return OTHER;
	}

	/** A string that something is added to may be only the start of a tag. */
	private operand(node: Expression, row: Row, isContinued: boolean): Meaning {
		if (node.kind !== "string" || !isContinued) return this.read(node, row);
		addString(this.found, continued(stringAt(this.code, node)));
		return OTHER;
	}
}
