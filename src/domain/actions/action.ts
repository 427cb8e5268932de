import type { Outcome, OutcomeCode } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import type { Allowance } from "../../syntax/facts/allowance";
import type { NoteKind } from "../../syntax/markdown/note";
import type { Job } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { Offer, Place } from "./offer";
import type { Params, ValuesOf } from "./param";

export const EVERY_KIND: readonly NoteKind[] = ["ordinary", "template", "drawing", "board"];

export interface JobContext extends Control {
	/** The notes and folders that the call is confined to. Undefined for the whole vault. */
	scope: readonly string[] | undefined;
}

/** What a dialog knows when it opens: the parameters and the place that the menu or the command gave it. */
export interface Opening<P extends Params> {
	core: Core;
	known: Partial<ValuesOf<P>>;
	place: Place | undefined;
}

export interface InputOptions<P extends Params> {
	label?: string;
	initial?: string;
	placeholder?: string;
	/** Makes the input a list to pick from: each value with its label. */
	choices?: readonly (readonly [value: string, label: string])[];
	suggestions?(typed: Partial<ValuesOf<P>>): readonly string[];
	isShown?(typed: Partial<ValuesOf<P>>): boolean;
}

/** Written as a method, so that an action with its own parameters can stand in a list of any actions. */
interface ButtonLabel<P extends Params> {
	of(opening: Opening<P>, typed: Partial<ValuesOf<P>>): string;
}

/** Changes to the default dialog, which has an input for each parameter that is not known yet, and then the preview. */
export interface Dialog<P extends Params> {
	/** Why there is no point in opening the dialog, if that is so. The user gets it as a notice instead. */
	obstacle?(opening: Opening<P>): Outcome | undefined;
	title?(opening: Opening<P>): string;
	/** The label of the button that applies the change. */
	button?: string | ButtonLabel<P>["of"];
	/** False leaves a parameter out of the dialog. */
	inputs?(opening: Opening<P>): { [Name in keyof P]?: InputOptions<P> | false };
	/** What the user still has to type before there can be a preview. */
	prompt?(typed: Partial<ValuesOf<P>>, core: Core): string | undefined;
}

/** One thing that Tagsmith can do to a vault. The API, both command lines, the menus and the dialog derive from it. */
export interface Action<
	Id extends string = string,
	P extends Params = Params,
	Arguments extends readonly string[] = readonly string[],
> {
	/** Also its path in the API, as in `api.tags.rename`. It never changes. */
	id: Id;
	/** An imperative, such as "Split a tag". */
	title: string;
	params: P;
	/** The parameters that the API call takes as arguments, in order. It takes the others among its options. */
	args: Arguments;
	/** A warning with this code needs the user's consent: `--yes` on a command line, a button with this label in a dialog. */
	confirm?: { code: OutcomeCode; verb: string };
	/** The job itself keeps to the scope, and may change files outside it that belong to the change, such as the tags config. */
	handlesScope?: boolean;
	/** The job concerns one named file, so it does not wait until the whole vault is indexed. */
	isForOneFile?: boolean;
	/** The kinds of note that it may touch. Any other is skipped with the reason. */
	kinds: readonly NoteKind[];
	/** The facts of a note that it may change. A note in which any other would change is skipped with the reason. */
	changes(core: Core, params: ValuesOf<P>): Allowance;
	/** Throws an `InputError` if the parameters do not fit the vault. It writes nothing. */
	job(core: Core, params: ValuesOf<P>, context: JobContext): Job | Promise<Job>;
	/** Where the app offers it. By default that is one command in the palette. */
	offers?: readonly Offer[];
	dialog?: Dialog<P>;
}

export function defineAction<
	const Id extends string,
	P extends Params,
	const Arguments extends readonly (keyof P & string)[],
>(action: Action<Id, P, Arguments>): Action<Id, P, Arguments> {
	return action;
}
