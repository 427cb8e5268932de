import type { AnyNode, Identifier, Program } from "acorn";
import {
	either,
	isSameMeaning,
	type Meaning,
	type Member,
	NOTHING,
	OTHER,
	PAGE,
	TAGS,
	UNCLEAR,
} from "../shared/meaning";
import { resolveVariables, type Variable } from "./scopes";

/** The plugin that runs a script, which decides what its global names are. */
export type Host = "dataview" | "templater" | "tasks" | "meta-bind";

const DATAVIEW = /^(?:dv|dataview|DataviewAPI)$/;
const UNRELATED =
	/^(?:Math|JSON|Date|Object|Array|Promise|String|Number|Boolean|RegExp|Intl|console|document|moment|luxon|app|tp|parseInt|parseFloat)$/;
const HOST_GLOBALS: Record<Host, string[]> = {
	dataview: [],
	templater: ["tR"],
	tasks: ["task", "query"],
	"meta-bind": ["context"],
};
const PAGE_NAME = /^(?:p|pg|page|note|current|currentPage)$/;
/** Obsidian's own files have a name and a path too, but none of these. */
const ONLY_IN_PAGES = /^(?:link|day|[cm]day|[cm]time|tasks|lists|etags|inlinks|outlinks|folder|frontmatter)$/;

export type RecordMeaning = Meaning & { kind: "record" };

/**
 * What a script's variables, functions and objects may hold, whatever the order in which it runs. A value only ever gets
 * less certain, so reading the script again until nothing changes comes to an end.
 */
export class Flow {
	hasChanged = false;
	/** The members that the script itself gives to pages or tasks. */
	readonly assigned: RecordMeaning = { kind: "record", members: new Map() };
	private readonly variables: ReadonlyMap<Identifier, Variable>;
	private readonly meanings = new Map<object, Meaning>();
	private readonly records = new Map<AnyNode, RecordMeaning>();

	constructor(
		program: Program,
		private readonly host: Host,
	) {
		this.variables = resolveVariables(program);
	}

	variableOf(identifier: Identifier): Variable | undefined {
		return this.variables.get(identifier);
	}

	/** What a variable holds, or what a function returns. */
	get(holder: object): Meaning {
		return this.meanings.get(holder) ?? NOTHING;
	}

	add(holder: object, meaning: Meaning): void {
		this.meanings.set(holder, this.widened(this.get(holder), meaning));
	}

	/** The one object that stands for all that this node makes. */
	recordAt(node: AnyNode, rest?: Meaning): RecordMeaning {
		const record = this.records.get(node) ?? { kind: "record", members: new Map<string, Member>(), rest };
		this.records.set(node, record);
		return record;
	}

	addMember({ members }: RecordMeaning, key: string, meaning: Meaning): void {
		this.hasChanged ||= !members.has(key);
		members.set(key, { meaning: this.widened(members.get(key)?.meaning ?? NOTHING, meaning) });
	}

	meaningOf(identifier: Identifier): Meaning {
		const variable = this.variableOf(identifier);
		if (!variable) return UNCLEAR;
		if (DATAVIEW.test(variable.name)) return { kind: "dataview" };
		const known = variable.isGlobal ? this.meaningOfGlobal(variable.name) : this.get(variable);
		return known.kind === "unknown" || known.kind === "nothing" ? (this.guess(variable) ?? known) : known;
	}

	private meaningOfGlobal(name: string): Meaning {
		if (name === "undefined") return NOTHING;
		return UNRELATED.test(name) || HOST_GLOBALS[this.host].includes(name) ? OTHER : UNCLEAR;
	}

	/** Where the origin of a value cannot be traced, its name and its use may still tell what it is. */
	private guess({ name, isGlobal, fileKeys }: Variable): Meaning | undefined {
		if (/^e?tags?$/i.test(name)) return TAGS;
		if (name === "frontmatter") return { kind: "properties" };
		if (this.host === "tasks" || name === "tp") return undefined;
		const isNamedAsPage =
			PAGE_NAME.test(name) && (fileKeys.size > 0 || (isGlobal && this.host === "dataview"));
		return isNamedAsPage || [...fileKeys].some((key) => ONLY_IN_PAGES.test(key)) ? PAGE : undefined;
	}

	private widened(old: Meaning, added: Meaning): Meaning {
		const meaning = either(old, added);
		this.hasChanged ||= !isSameMeaning(old, meaning);
		return meaning;
	}
}
