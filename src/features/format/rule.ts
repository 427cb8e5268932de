import type { Edit } from "../../base/text";
import type { Platform } from "../../vault/platform";
import type { Draft } from "./draft";
import type { PhaseName } from "./phases";

export const GROUPS = ["YAML", "Heading", "Footnote", "Content", "Spacing"] as const;

export type OptionValue = string | number | boolean;
export type OptionValues = Record<string, OptionValue>;

export interface Option<Value = OptionValue> {
	name: string;
	default: Value;
	choices?: readonly string[];
	multiline?: boolean;
	/** What the text names, so that the settings can check it and renames can follow it. */
	holds?: "field" | "date-format" | "locale" | "properties";
	/** Says why a value of the right type is still invalid, as in "must not be empty". */
	problem?(value: Value): string | undefined;
}

/** What rules may know about the note's file, and the time of the run. */
export interface FileAndClock {
	/** The file's name, without `.md`. */
	name?: string | undefined;
	created?: Date | undefined;
	modified?: Date | undefined;
	now?: Date | undefined;
}

/** What a rule may know of the run that it is part of. */
export interface RuleRun {
	readonly file: FileAndClock;
	readonly platform: Pick<Platform, "moment">;
	/** The user or another rule has just changed the note. */
	isEdited: boolean;
	/** The modification time, in milliseconds, at which the note's timestamp is right. */
	stampedAt?: number;
	isOn(alias: string): boolean;
}

export interface Rule<Values = OptionValues> {
	/** The rule's id, which is the same as in Obsidian Linter. */
	alias: string;
	formerAlias?: string;
	name: string;
	/** The heading under which the settings and the reference list the rule. */
	group: (typeof GROUPS)[number];
	/** Decides when the rule runs and how its edits are checked. */
	phase: PhaseName;
	description: string;
	options?: { [Key in keyof Values]: Option<Values[Key]> };
	/** The tests format each as a note named “Seed list”, with the default options but for those given. */
	examples: readonly [before: string, after: string, options?: OptionValues][];
	/**
	 * By default each edit stands alone, and is dropped if it would do harm. The edits of a rule that `renames`
	 * or `moves` things depend on each other: it must itself leave protected text alone, and all or none apply.
	 */
	effect?: "renames" | "moves";
	/** Called once for a whole job. The operation may be run on its own result until it finds nothing. */
	create(options: Values): (draft: Draft, run: RuleRun) => Edit[];
}

/** An example with signs for the spaces and tabs that would not show. */
export function withVisibleSpace(example: string): string {
	return example.replace(/ (?=[ \t]*$)/gm, "·").replaceAll("\t", "→");
}

/** Gives the operation the types of its options. */
export function defineRule<Values extends object>(rule: Rule<Values>): Rule {
	return rule as unknown as Rule;
}

export function insertion(at: number, insert: string): Edit {
	return { from: at, to: at, insert };
}

export function deletion(from: number, to: number): Edit {
	return { from, to, insert: "" };
}
