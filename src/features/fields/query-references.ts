import { InputError } from "../../base/errors";
import { parseSource, type QuerySource, type SourceTerm } from "../../domain/dataview-source";
import { readPagesQuery } from "../../domain/fields/pages-query";
import { addPath, fieldNamed } from "../../domain/references/data-names";
import { asIs, NAME_KINDS } from "../../domain/references/reference";
import type { Found } from "../../domain/references/source";
import type { Passage } from "../../syntax/passage";

const PAGES_ARGUMENT = /^(\s*(?:return )?dv\.pages\(\s*)((["'`])(?:\\.|(?!\3)[^\\])*\3)/;

/** Lists code that Tagsmith cannot read, for each name that it mentions. */
export function addScript(found: Found, passage: Passage): void {
	found.add({ kind: "possible", reason: "script", passage, of: NAME_KINDS, match: "hashed" });
}

/** Adds the target of a link, without its heading and its display text. */
export function addLinkTarget(found: Found, inside: Passage): void {
	const end = inside.text.search(/[#|]|$/);
	addPath(found, inside.slice(0, end).without(/[[\]#|]/), { form: "link" });
}

function findInSource(found: Found, text: Passage, root: QuerySource): void {
	const query = {};
	const addTerm = ({ kind, name, nameSpan }: SourceTerm, negated: boolean): void => {
		const passage = text.slice(nameSpan.from, nameSpan.to);
		if (kind === "tag") found.add({ kind, name, passage, rewrite: asIs, query, negated });
		else if (kind === "path") addPath(found, passage.unescape());
		else addLinkTarget(found, passage);
	};
	const visit = (source: QuerySource, negated: boolean): void => {
		if (source.kind === "not") visit(source.source, !negated);
		else if (source.kind !== "chain") addTerm(source, negated);
		else for (const each of [source.first, ...source.rest.map((part) => part.source)]) visit(each, negated);
	};
	visit(root, false);
}

/** The member that a query takes from each page comes last in it, except for calls such as `.distinct()`. */
function findInMember(found: Found, code: Passage, member: string): void {
	const keys = member.split(".");
	const uses = [...code.text.matchAll(/(?:\.[\p{L}\d_]+)+/gu)];
	const use = uses.filter(([dotted]) => `${dotted}.`.startsWith(`.${member}.`)).at(-1);
	let from = (use?.index ?? 0) + 1;
	for (const [at, key] of use && keys[0] !== "file" ? keys.entries() : []) {
		const passage = code.slice(from, from + key.length).without(/[^\p{L}\d_]/u);
		found.add({ kind: "field", name: fieldNamed(...keys.slice(0, at + 1)), passage, rewrite: asIs });
		from += key.length + 1;
	}
}

/** Finds what `dv.pages("source").member` refers to. Any other JavaScript is only listed. */
export function findInPagesQuery(found: Found, code: Passage): void {
	try {
		const { member } = readPagesQuery(code.text.trim());
		const [head = "", call = "", quoted] = PAGES_ARGUMENT.exec(code.text) ?? [];
		const source = quoted && code.string({ from: call.length, to: head.length });
		if (source) findInSource(found, source, parseSource(source.text));
		findInMember(found, code.slice(head.length), member);
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		addScript(found, code);
	}
}
