import { InputError } from "../../base/errors";
import { getOwn, isRecord } from "../../base/values";

export interface JsonSchema {
	type?: "object" | "string" | "integer" | "boolean" | "array";
	description?: string;
	enum?: readonly string[];
	items?: JsonSchema;
	minimum?: number;
	default?: unknown;
	properties?: Record<string, JsonSchema>;
	required?: string[];
	additionalProperties?: boolean;
}

export interface ParamText {
	/** What a dialog calls it. */
	label: string;
	/** For the command line's help and the schema. */
	description: string;
}

/** One parameter of an action. A caller gives an `Input`, and the job gets a `Value`. */
export interface Param<Input = unknown, Value = unknown> extends ParamText {
	/** Tells dialogs which control to draw, and the command line what is a path. */
	kind: "text" | "tag" | "value" | "boolean" | "choice" | "path" | "paths" | "list" | "mapping";
	schema: JsonSchema;
	isOptional?: boolean;
	/** For a choice: the label of each value. */
	choices?: Readonly<Record<string, string>>;
	/** Checks what a caller gave. Throws an `InputError` that says what is wrong. */
	read(given: unknown, name: string): Value;
	/** What was typed into a dialog or after a flag, once for each time that the flag was given. */
	fromText(texts: readonly string[]): Input;
}

export type Params = Readonly<Record<string, Param>>;
export type InputsOf<P extends Params> = { [Name in keyof P]: ReturnType<P[Name]["fromText"]> };
export type ValuesOf<P extends Params> = { [Name in keyof P]: ReturnType<P[Name]["read"]> };

/** A parameter that may be left out. The job then gets `fallback`. */
export function optional<Input, Value, Fallback extends Value | undefined = undefined>(
	param: Param<Input, Value>,
	fallback?: Fallback,
): Param<Input | undefined, Value | Fallback> {
	return {
		...param,
		isOptional: true,
		schema: fallback === undefined ? param.schema : { ...param.schema, default: fallback },
		read: (given, name) => (given === undefined ? (fallback as Fallback) : param.read(given, name)),
	};
}

/** The required parameters that `given` lacks. */
export function missingParams(params: Params, given: Record<string, unknown>): string[] {
	// Undefined is a value like any other for a field, as long as the caller has passed it.
	const isGiven = (name: string, { kind }: Param): boolean =>
		kind === "value" ? Object.hasOwn(given, name) : getOwn(given, name) !== undefined;
	return Object.entries(params).flatMap(([name, param]) =>
		param.isOptional || isGiven(name, param) ? [] : name,
	);
}

/** Reads the parameters that are given or have a default, and passes over those that are missing. */
export function readGivenParams<P extends Params>(
	params: P,
	given: Record<string, unknown>,
): Partial<ValuesOf<P>> {
	const missing = missingParams(params, given);
	const present = Object.entries(params).filter(([name]) => !missing.includes(name));
	return Object.fromEntries(
		present.map(([name, param]) => [name, param.read(getOwn(given, name), name)]),
	) as Partial<ValuesOf<P>>;
}

/** Throws an `InputError` for a parameter that is unknown, missing or wrong. */
export function readParams<P extends Params>(params: P, given: unknown = {}): ValuesOf<P> {
	const names = Object.keys(params);
	const known = names.length > 0 ? `The parameters are: ${names.join(", ")}.` : "The action has none.";
	if (!isRecord(given)) throw new InputError(`Parameters are given as an object. ${known}`);
	const unknown = Object.keys(given).find((name) => !names.includes(name));
	if (unknown !== undefined) throw new InputError(`There is no parameter “${unknown}”. ${known}`);
	const [missing] = missingParams(params, given);
	if (missing !== undefined) throw new InputError(`The parameter “${missing}” is missing. ${known}`);
	return readGivenParams(params, given) as ValuesOf<P>;
}

export function schemaOf(params: Params): JsonSchema {
	const entries = Object.entries(params);
	return {
		type: "object",
		properties: Object.fromEntries(
			entries.map(([name, { schema, description }]) => [name, { ...structuredClone(schema), description }]),
		),
		required: entries.flatMap(([name, { isOptional }]) => (isOptional ? [] : name)),
		additionalProperties: false,
	};
}
