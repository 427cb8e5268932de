import { getOwn } from "../../base/values";
import type { Options } from "../../vault/api-options";
import type { Report } from "../../vault/changes/job";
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

function callOf(actions: Actions, { id, params, args }: Action): AnyCall {
	return async (...given) => {
		const options = (given[args.length] ?? {}) as Options & Record<string, unknown>;
		const values = Object.keys(params).flatMap((name): [string, unknown][] => {
			if (args.includes(name)) return [[name, given[args.indexOf(name)]]];
			return getOwn(options, name) === undefined ? [] : [[name, options[name]]];
		});
		return actions.run(actions.request(id, Object.fromEntries(values), options.paths), options);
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
