import type { Token } from "./tokens";

/** A token with what surrounds it. */
export interface Usage extends Token {
	/** The function among whose arguments it stands, in lower case. */
	callee: string;
	/** It is compared with tags, as in `contains(tags, …)`, `tags == …` or `file.hasTag(…)`. */
	comparesTags: boolean;
	/** The token is the only one between the brackets of `row[…]`. */
	isKey: boolean;
	/** The word in front of the `=` or `:` that it follows, in lower case. */
	assignee: string;
	/** The neighbouring word or mark, in lower case. */
	before: string;
	after: string;
}

interface Brackets {
	callee: string;
	/** Everything between these brackets is compared with tags. */
	allCompareTags: boolean;
	/** The current expression is about tags. */
	comparesTags: boolean;
}

const TAGS = /^(?:e?tags?|hastag|taggedwith)$/;
const WRAPPER = /^(?:|list|array|join|lower|string|flat|default)$/;
/** Functions that test a list or its members. */
export const TEST =
	/^(?:[ei]?contains.*|includes|has|hastag|taggedwith|indexof|startswith|some|every|any|all|none|find|filter|where|map)$/;

function syntaxOf(token: Token | undefined): string {
	return token?.kind === "word" || token?.kind === "mark" ? token.text.toLowerCase() : "";
}

/** Tells how each token is used. `equals` matches the language's comparisons. */
export function usagesOf(tokens: readonly Token[], equals: RegExp): Usage[] {
	const outer: Brackets[] = [];
	let current: Brackets = { callee: "", allCompareTags: false, comparesTags: false };
	/** The names that `FLATTEN file.tags AS t` has given to tags. */
	const tagAliases = new Set<string>();
	const endsValue = (token: Token | undefined): boolean =>
		token?.kind === "word" || /^(?:[)\]]|\?\.)$/.test(syntaxOf(token));

	return tokens.map((token, index) => {
		const syntax = syntaxOf(token);
		const before = syntaxOf(tokens[index - 1]);
		const after = syntaxOf(tokens[index + 1]);
		const isKey = before === "[" && after === "]" && endsValue(tokens[index - 2]);
		const earlier = syntaxOf(tokens[index - 2]);
		if (before === "as" && token.kind === "word" && TAGS.test(earlier)) tagAliases.add(syntax);
		if (syntax === "(" || syntax === "[") {
			const name = tokens[index - 1]?.kind === "word" ? before : "";
			const callee = syntax === "(" ? name : "";
			const comparesTags = current.comparesTags && (TEST.test(callee) || WRAPPER.test(callee));
			outer.push(current);
			current = { callee, allCompareTags: comparesTags, comparesTags };
		} else if (syntax === ")" || syntax === "]") {
			const passesOn = current.comparesTags && WRAPPER.test(current.callee);
			current = outer.pop() ?? current;
			current.comparesTags ||= passesOn;
		} else if (TAGS.test(isKey ? token.text : syntax) || tagAliases.has(syntax)) current.comparesTags = true;
		else if (syntax === "," && TEST.test(current.callee)) current.allCompareTags = current.comparesTags;
		else if (syntax !== "" && !syntax.endsWith(".") && !before.endsWith(".") && !equals.test(syntax)) {
			current.comparesTags = current.allCompareTags;
		}
		const { callee, comparesTags } = current;
		return {
			...token,
			callee,
			comparesTags,
			isKey,
			assignee: /^[=:]$/.test(before) ? earlier : "",
			before,
			after,
		};
	});
}
