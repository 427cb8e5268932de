import {
	calculatedFrom,
	either,
	inForm,
	many,
	type Meaning,
	NOTHING,
	one,
	OTHER,
	PAGE,
	UNCLEAR,
} from "../shared/meaning";
import { hasFields } from "../shared/members";
import { addOpenTest } from "../shared/strings";
import { type Call, readAll, readUnknownCall } from "./arguments";
import { spanOfNode, type Use } from "./reader";
import { isText } from "./text";

/** Undefined if the call turns out not to be of this kind. Nothing has then been read. */
type ReadCall = (call: Call) => Meaning | undefined;

/** A call whose first argument has a known use. */
function taking(kind: Exclude<Use["kind"], "key">, result: Meaning, others?: Use): ReadCall {
	return ({ reader, args }) => {
		readAll(reader, args.slice(0, 1), { kind });
		readAll(reader, args.slice(1), others);
		return result;
	};
}

const readOutput: ReadCall = ({ reader, args }) => {
	readAll(reader, args, { kind: "label" });
	return OTHER;
};

const onDataview =
	(read: ReadCall): ReadCall =>
	(call) =>
		call.receiver.kind === "dataview" ? read(call) : undefined;

/** A method that hands each item of a list to a function. */
const readIteration: ReadCall = ({ reader, node, name, receiver, args: [callback, ...others] }) => {
	// `find` takes a selector on an element, and a function on a list.
	if (callback && isText(callback)) {
		readAll(reader, [callback, ...others], { kind: "page" });
		return OTHER;
	}
	const item = one(receiver);
	const [start = NOTHING] = readAll(reader, others);
	if (name === "reduce") {
		reader.flow.add(node, others.length > 0 ? start : item);
		if (callback) reader.flow.add(node, reader.invoke(callback, [reader.flow.get(node), item, OTHER]));
		return reader.flow.get(node);
	}
	const result = callback
		? reader.invoke(callback, [item, /sort/i.test(name) ? item : OTHER, receiver])
		: NOTHING;
	if (name === "map" || name === "flatMap") return many(result);
	if (name.startsWith("group")) {
		const group = reader.flow.recordAt(node);
		reader.flow.addMember(group, "key", result);
		reader.flow.addMember(group, "rows", name === "groupBy" ? many(receiver) : UNCLEAR);
		return many(group);
	}
	if (/^(?:some|every|none|forEach|findIndex)$/.test(name)) return OTHER;
	return name.startsWith("find") ? item : receiver;
};

const readTest: ReadCall = ({ reader, name, receiver, args }) => {
	const [first, second] = args;
	if (!first) return OTHER;
	// Dataview's own functions take the list as their first argument.
	if (second && receiver.kind === "other" && /^[ei]?contains$/.test(name)) {
		reader.compare(reader.read(first), second, { partial: true, anyCase: name === "icontains" });
		return OTHER;
	}
	// A list of tags is searched for whole items, and one tag or their joined text for a part.
	const isTagList = receiver.kind === "tags" && receiver.many !== false && !receiver.form;
	reader.compare(receiver, first, { partial: !isTagList || name.endsWith("With") });
	readAll(reader, args.slice(1));
	return OTHER;
};

const readPatternMethod: ReadCall = ({ reader, node, name, receiver, args }) => {
	const [first, ...others] = args;
	if (!first) return OTHER;
	const isLiteralText = isText(first) && /^replace|^split$/.test(name);
	if (isLiteralText && name !== "split") reader.compare(receiver, first, { partial: true });
	else {
		const [meaning = OTHER] = readAll(
			reader,
			[first],
			/^(?:test|exec)$/.test(name) || isLiteralText ? undefined : { kind: "pattern" },
		);
		if (name !== "split")
			addOpenTest(reader.found, calculatedFrom([receiver, meaning]), {
				passage: reader.code,
				span: spanOfNode(node),
			});
	}
	readAll(reader, others);
	return inForm(receiver, "changed");
};

function readKeyOf(holderOf: (call: Call) => Meaning | undefined, anyCase = false): ReadCall {
	return (call) => {
		const [key, ...others] = call.args;
		const holder = key && holderOf(call);
		if (!holder) return undefined;
		readAll(call.reader, others);
		const member = call.reader.read(key, { kind: "key", holder, anyCase });
		if (call.name.startsWith("has")) return OTHER;
		return call.name === "expand" ? call.receiver : isText(key) ? member : UNCLEAR;
	};
}

const readPush: ReadCall = ({ reader, node: { callee }, receiver, args }) => {
	if (receiver.kind === "field") {
		for (const arg of args) reader.compare(receiver, arg, {});
		return OTHER;
	}
	const items = many(readAll(reader, args).reduce(either, NOTHING));
	if (callee.type === "MemberExpression") reader.assign(callee.object, items);
	return OTHER;
};

const readProcessFrontMatter: ReadCall = ({ reader, args: [file, callback, ...others] }) => {
	if (!file || !callback) return undefined;
	readAll(reader, [file, ...others]);
	reader.invoke(callback, [{ kind: "properties" }]);
	return OTHER;
};

const firstArgument = ({ reader, args }: Call): Meaning => readAll(reader, args)[0] ?? NOTHING;
const keepingReceiver =
	(change: (receiver: Meaning, args: Meaning[]) => Meaning): ReadCall =>
	(call) =>
		change(call.receiver, readAll(call.reader, call.args));

/** By the name of the function or method. The first that fits reads the call. */
const CALLS: [names: RegExp, read: ReadCall][] = [
	[/^pages$/, taking("source", many(PAGE))],
	[/^pagePaths$/, taking("source", OTHER)],
	[/^page$/, onDataview(taking("note", PAGE))],
	[/^page$/, taking("ignored", UNCLEAR)],
	[/^(?:file|section|block)Link$/, onDataview(taking("note", OTHER, { kind: "ignored" }))],
	[/^current$/, onDataview(taking("plain", PAGE))],
	[
		/^(?:(?:tryQ|q)uery(?:Markdown)?|execute)$/,
		(call) => (call.args[0] && call.receiver.kind !== "other" ? taking("query", UNCLEAR)(call) : undefined),
	],
	[/^(?:tryE|e)valuate$/, onDataview(taking("expression", UNCLEAR))],
	[/^(?:el|span|paragraph|header|list|taskList)$/, onDataview(readOutput)],
	[/^(?:table|markdownTable)$/, onDataview(taking("label", OTHER))],
	[/^(?:view|csv|load)$/, onDataview(taking("ignored", UNCLEAR))],
	[
		/^(?:property|hasProperty)$/,
		readKeyOf(({ reader }) => (reader.options.host === "tasks" ? { kind: "properties" } : undefined), true),
	],
	[
		/^(?:to|into|expand|hasOwnProperty)$/,
		readKeyOf(({ receiver }) => (hasFields(receiver) ? one(receiver) : undefined)),
	],
	[/^processFrontMatter$/, readProcessFrontMatter],
	[
		/[fF]older|[lL]ink$|[sS]elect|ById$|^(?:\$|file|closest|matches|load|csv|include)$/,
		(call) => readUnknownCall(call, { kind: "ignored" }),
	],
	[
		/^(?:where|filter|map|flatMap|mutate|forEach|sort|sortInPlace|toSorted|groupBy|groupIn|distinct|find|findLast|findIndex|findAll|some|every|none|reduce)$/,
		readIteration,
	],
	[/^(?:includes|[ei]?contains|has|indexOf|startsWith|endsWith|localeCompare)$/, readTest],
	[/^(?:match|matchAll|search|replace|replaceAll|split|test|exec|RegExp)$/, readPatternMethod],
	[/^(?:push|unshift|add)$/, readPush],
	[
		/^(?:first|last|at|pop|shift|min|max)$/,
		(call) => (call.receiver.many ? keepingReceiver(one)(call) : undefined),
	],
	[
		/^(?:array|from|Set|clone|structuredClone|all)$/,
		(call) =>
			call.args.length === 1
				? /clone/i.test(call.name)
					? firstArgument(call)
					: many(firstArgument(call))
				: undefined,
	],
	[
		/^(?:array|limit|slice|reverse|toReversed|flat|values)$/,
		(call) => (call.receiver.kind === "other" ? undefined : keepingReceiver((receiver) => receiver)(call)),
	],
	[/^concat$/, keepingReceiver((receiver, args) => args.reduce(either, receiver))],
	[/^toLowerCase$/, keepingReceiver((receiver) => inForm(receiver, "lower"))],
	[/^toUpperCase$/, keepingReceiver((receiver) => inForm(receiver, "upper"))],
	[/^(?:toString|trim|join)$/, keepingReceiver((receiver) => inForm(receiver, "text"))],
	[/^String$/, (call) => inForm(firstArgument(call), "text")],
	[/^getAllTags$/, keepingReceiver(() => ({ kind: "tags" }))],
];

/** `fieldModifier(dv, page, "name")`, under whatever name the script has for it. */
function readFieldOfPage({ reader, args: [dataview, page, key, ...others] }: Call): Meaning | undefined {
	if (dataview?.type !== "Identifier" || !page || !key || reader.flow.meaningOf(dataview).kind !== "dataview")
		return undefined;
	const holder = reader.read(page);
	reader.read(key, hasFields(holder) ? { kind: "key", holder } : undefined);
	readAll(reader, others);
	return OTHER;
}

/** Reads a call of a function of JavaScript, Obsidian or a plugin. Undefined if it is none that is known. */
export function readKnownCall(call: Call): Meaning | undefined {
	for (const [names, read] of CALLS) {
		const meaning = names.test(call.name) ? read(call) : undefined;
		if (meaning) return meaning;
	}
	return readFieldOfPage(call);
}
