import { InputError } from "../../base/errors";
import { isRecord } from "../../base/values";
import type { Options } from "../../vault/api-options";
import type { Report } from "../../vault/changes/job";
import { didYouMean } from "../query/suggest";
import type { Action } from "./action";
import type { Actions } from "./actions";
import type { InputsOf } from "./param";

/** An action as a function: its `args` in order, and then the options, which take its other parameters too. */
export type CallOf<Of> =
	Of extends Action<string, infer P, infer Arguments>
		? (
				...args: [
					...{ [At in keyof Arguments]: InputsOf<P>[Arguments[At]] },
					options?: Options & Partial<Omit<InputsOf<P>, Arguments[number]>>,
				]
			) => Promise<Report>
		: never;

/** The calls of the actions whose ids start with this group, such as `rename` for `tags.rename`. */
export type CallsIn<All extends Action, Group extends string> = {
	[Each in All as Each["id"] extends `${Group}.${infer Name}` ? Name : never]: CallOf<Each>;
};

type GroupOf<Id> = Id extends `${infer Group}.${string}` ? Group : never;

/** The groups of all actions, each with its calls. */
export type GroupedCalls<All extends Action> = {
	[Group in GroupOf<All["id"]>]: CallsIn<All, Group>;
};

type AnyCall = (...args: unknown[]) => Promise<Report>;

const OPTIONS = ["dryRun", "paths", "signal", "onProgress"] satisfies (keyof Options)[];

/** Other keys are ignored, but one such as `dryrun` would otherwise write what the caller wanted only to see. */
export function refuseMisspeltOptions(options: object = {}, more: readonly string[] = []): void {
	const known = [...OPTIONS, ...more];
	for (const name of Object.keys(options)) {
		const hint = known.includes(name) ? undefined : didYouMean(name, known);
		if (hint) throw new InputError(`There is no option “${name}”. ${hint}`);
	}
}

/** Runs an action. Those of its parameters that are no `args` may also come among the options. */
export function callAction(
	actions: Actions,
	id: string,
	given: unknown = {},
	options: Options = {},
): Promise<Report> {
	const { params, args } = actions.get(id);
	refuseMisspeltOptions(options, Object.keys(params));
	const isParam = ([name, value]: [string, unknown]): boolean =>
		Object.hasOwn(params, name) && !args.includes(name) && value !== undefined;
	const all = isRecord(given)
		? { ...Object.fromEntries(Object.entries(options).filter(isParam)), ...given }
		: given;
	return actions.run(actions.request(id, all, options.paths), options);
}

function callOf(actions: Actions, { id, args }: Action): AnyCall {
	return async (...given) => {
		const params = Object.fromEntries(args.map((name, at) => [name, given[at]]));
		return callAction(actions, id, params, given[args.length] ?? {});
	};
}

/** Adds each action's call to an API object, at the path that its id names. */
export function addCalls(api: Record<string, unknown>, actions: Actions): void {
	for (const action of actions.all) {
		const [group = "", name] = action.id.split(".");
		const call = callOf(actions, action);
		api[group] = name === undefined ? call : Object.assign(api[group] ?? {}, { [name]: call });
	}
}
