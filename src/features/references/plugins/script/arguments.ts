import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { calculatedFrom, type Meaning, NOTHING, UNCLEAR } from "../shared/meaning";
import { hasFields } from "../shared/members";
import type { Reader, Use } from "./reader";

export interface Call {
	reader: Reader;
	node: CallExpression | NewExpression;
	name: string;
	/** The object whose method is called. For a function on its own it is that function. */
	receiver: Meaning;
	args: readonly AnyNode[];
}

/** A function among the arguments may be called with anything. */
export function readAll(reader: Reader, args: readonly AnyNode[], use?: Use): Meaning[] {
	return args.map((arg) => {
		const meaning = reader.read(arg, use);
		if (meaning.kind === "function") callFunction(reader, meaning, () => UNCLEAR);
		return meaning;
	});
}

/** Gives the parameters of one of the script's functions their values, and returns what it gives. */
export function callFunction(reader: Reader, callee: Meaning, valueAt: (at: number) => Meaning): Meaning {
	if (callee.kind !== "function") return callee.kind === "nothing" ? NOTHING : UNCLEAR;
	parametersOf(callee).forEach((parameter, at) => reader.bind(parameter, valueAt(at)));
	return reader.flow.get(callee.id);
}

export function parametersOf({ id }: { id: object }): AnyNode[] {
	return (id as { params: AnyNode[] }).params;
}

/** A function that is not the script's own may give back any page that it was given. */
export function readUnknownCall({ reader, receiver, args }: Call, use?: Use): Meaning {
	const inputs = [receiver, ...readAll(reader, args, use)];
	if (inputs.some((input) => hasFields(input) || input.kind === "unknown" || input.kind === "record"))
		return UNCLEAR;
	return receiver.kind === "nothing" ? NOTHING : calculatedFrom(inputs);
}
