import type { CallExpression, NewExpression } from "acorn";
import { type Meaning, NOTHING, OTHER } from "../shared/meaning";
import { type Call, parametersOf, readUnknownCall } from "./arguments";
import { readKnownCall } from "./known-calls";
import { keyName } from "./members";
import type { Reader } from "./reader";
import { isText, textOf } from "./text";

function readOwnCall({ reader, args }: Call, callee: Meaning & { kind: "function" }): Meaning {
	const parameters = parametersOf(callee);
	args.forEach((arg, at) => {
		const parameter = parameters[at] ?? parameters.find(({ type }) => type === "RestElement");
		if (parameter?.type === "Identifier") reader.pass(parameter, arg);
		else if (parameter) reader.bind(parameter, reader.read(arg));
		else reader.read(arg);
	});
	return reader.flow.get(callee.id);
}

/** Reads a call. The name of a method is never a field. */
export function readCall(reader: Reader, node: CallExpression | NewExpression): Meaning {
	const { callee, arguments: args } = node;
	const isMethod = callee.type === "MemberExpression";
	const name = isMethod ? keyName(callee.property, callee.computed) : keyName(callee, false);
	if (
		isMethod &&
		callee.object.type === "ArrayExpression" &&
		args[0] &&
		/^(?:includes|contains|indexOf)$/.test(name)
	) {
		reader.compare(reader.read(args[0]), callee.object, {});
		return OTHER;
	}
	if (isMethod && callee.computed) reader.read(callee.property);
	const target = reader.read(isMethod ? callee.object : callee);
	const own = !isMethod ? target : target.kind === "record" ? target.members.get(name)?.meaning : undefined;
	const call: Call = { reader, node, name, args, receiver: target };
	if (own?.kind === "function") return readOwnCall(call, own);
	// What a function of the script is only shows in a later reading.
	if (own?.kind === "nothing") {
		for (const arg of args) reader.read(arg);
		return NOTHING;
	}
	const readString = reader.options.stringArguments?.get(name);
	if (readString && args[0] && isText(args[0])) {
		readString(textOf(reader.code, args[0]).passage, reader.found);
		return readUnknownCall({ ...call, args: args.slice(1) });
	}
	return readKnownCall(call) ?? readUnknownCall(call);
}
