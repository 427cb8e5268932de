import type { Outcome } from "../../base/outcomes";
import { Registry } from "../../base/registry";
import { type Allowance, anyOf } from "../../syntax/facts/allowance";
import type { FileChange } from "../platform";
import type { Plan, Step } from "./job";

/** A file that takes the tags and fields of one that must not change. */
export interface ShadowNote {
	path: string;
	/** What it starts from if it does not exist yet. */
	initialText: string;
}

/** The hooks that the planner and the writer consult. */
export class WriteHooks {
	/** Gives the reason why a path must not be written. */
	readonly writeBans = new Registry<(path: string) => Outcome | undefined>();
	readonly shadowFinders = new Registry<(path: string) => ShadowNote | undefined>();
	/** Gives what else changes with a field, such as the tags that a tag type sets it from. */
	readonly fieldFacts = new Registry<(field: string) => Allowance | undefined>();
	/** Gives the steps that a plan makes necessary in other places, such as in links to a heading that it changes. */
	readonly followUps = new Registry<(plan: Plan) => Promise<readonly Step[]>>();
	/** Called for each file that a run or an undo has written. */
	readonly afterWrites = new Registry<(change: FileChange) => void | Promise<void>>();

	/** What may change when a field does, beside the field itself. */
	changesWith(field: string): Allowance {
		return anyOf(...[...this.fieldFacts].flatMap((find) => find(field) ?? []));
	}

	shadowFor(path: string): ShadowNote | undefined {
		return this.shadowFinders.first((find) => find(path));
	}
}
