import fc from "fast-check";

/** A list of choices. It shrinks well, because a missing or zero choice is always the simplest. */
export const tape = (length) => fc.array(fc.nat(9999), { maxLength: length, size: "max" });

export function chooser(choices) {
	let at = 0;
	const below = (count) => (choices[at++] ?? 0) % count;
	return {
		below,
		pick: (options) => options[below(options.length)],
		oneIn: (count) => below(count) === count - 1,
	};
}

// prettier-ignore
const SCALARS = ["1", "word", "007", "123.0", "'it''s'", '"a \\"b\\" # c"', "2024-04-09", "~", "True", "!!str 12", "two words", "a#b", "0x1F", '"[[Link]]"', "{{date}}", "<% tp.file.title %>", "ünï 🌳", "''"];

/**
 * A YAML map in many styles, with a number in every comment and key.
 * `entries` gives each entry's path and, in block style, the span from its first character to its last line's end.
 */
export function generateYaml(choices, { aliases }) {
	const { below, pick, oneIn } = chooser(choices);
	const entries = [];
	const anchors = [];
	let text = "";
	let serial = 0;
	let afterBlockScalar = false;
	const spaces = (count) => " ".repeat(count);
	const endLine = () =>
		(text += `${pick(["", "", "", "  ", ` # own${serial++}.`, `\t# own${serial++}.`])}\n`);
	const key = () => pick(["kN", "kN", '"k N"', "'kN'", "N", "kN "]).replace("N", String(++serial));
	const nameOf = (written) => written.trim().replace(/["']/g, "");
	const scalar = () => (aliases && anchors.length > 0 && oneIn(4) ? `*${pick(anchors)} ` : pick(SCALARS));

	function looseLines(column) {
		while (oneIn(4)) {
			const indent = afterBlockScalar ? 0 : pick([column, column, 0, column + 3]);
			text += pick([
				`${spaces(indent)}# line${serial++}.\n`,
				afterBlockScalar ? "" : pick(["\n", "     \n"]),
			]);
		}
	}

	function flow(path, column, depth, isList = !oneIn(3)) {
		const layout = pick(["tight", "padded", "lines", "mixed"]);
		const indent = spaces(column + 1 + below(3));
		const gap = (inline) => {
			if (layout !== "lines" && !(layout === "mixed" && oneIn(2))) return void (text += inline);
			endLine();
			if (oneIn(4)) text += `${indent}# line${serial++}.\n`;
			text += indent;
		};
		const count = below(4);
		text += isList ? "[" : "{";
		for (let index = 0; index < count; index++) {
			gap(index > 0 || layout === "padded" ? " " : "");
			const written = key();
			const own = [...path, isList ? index : nameOf(written)];
			entries.push({ path: own });
			if (!isList) text += `${written}: `;
			if (depth < 3 && oneIn(5)) flow(own, column, depth + 1);
			else if (isList && oneIn(9)) text += `${written}: 1`;
			else if (isList || !oneIn(6)) text += scalar();
			if (index === count - 1 && !oneIn(4)) break;
			if (oneIn(8)) gap(" ");
			text += ",";
		}
		gap(layout === "padded" ? " " : "");
		text += isList ? "]" : "}";
	}

	function value(path, column, depth, canBeCompact) {
		const kind = pick(["scalar", "scalar", "empty", "text", "wrapped", "flow", "list", "map", "list", "map"]);
		const anchor = aliases && kind !== "scalar" && oneIn(3) ? `a${serial++}` : undefined;
		if (anchor) text += ` &${anchor}`;
		if (kind === "text") {
			const header = pick(["|", "|-", ">", ">-", "|+", "|2"]);
			const indent = spaces(column + (header === "|2" ? 2 : 1 + below(4)));
			text += ` ${header}`;
			endLine();
			text += `${indent}one\n${pick(["", `${indent}# text\n`, `\n${indent}  two\n`])}`;
			if (header === "|+" && oneIn(2)) text += "\n";
			afterBlockScalar = true;
		} else if ((kind === "list" || kind === "map") && depth < 3) {
			const compact = canBeCompact && !anchor && !oneIn(3);
			const step = compact ? 2 + below(2) : 1 + below(4);
			const flush = kind === "list" && !canBeCompact && oneIn(3);
			if (compact) text += spaces(step - 1);
			else endLine();
			block(path, flush ? column : column + step, depth + 1, kind === "list", compact);
		} else {
			if (kind !== "empty" && oneIn(8)) {
				endLine();
				text += spaces(column + 1);
			}
			if (kind !== "empty") text += pick([" ", " ", "   "]);
			if (kind === "flow") flow(path, column, depth);
			else if (kind === "wrapped") text += `"one\n${spaces(column + 2)}# text"`;
			else if (kind !== "empty") text += anchor ? "word" : scalar();
			endLine();
		}
		if (anchor) anchors.push(anchor);
	}

	function block(path, column, depth, isList, compact) {
		const count = 1 + below(4);
		for (let index = 0; index < count; index++) {
			if (index > 0 || !compact) {
				looseLines(column);
				text += spaces(column);
			}
			afterBlockScalar = false;
			const written = key();
			const entry = { path: [...path, isList ? index : nameOf(written)], from: text.length };
			entries.push(entry);
			const explicit = !isList && oneIn(12);
			text += isList ? "-" : explicit ? `? ${written}\n${spaces(column)}:` : `${written}:`;
			value(entry.path, column, depth, isList || explicit);
			entry.to = text.length;
		}
	}

	if (oneIn(12)) {
		flow([], 0, 0, false);
		endLine();
	} else block([], pick([0, 0, 0, 2]), 0, false, false);
	looseLines(0);
	return { yaml: text, entries };
}

// prettier-ignore
const PIECES = ["a", " ", "\n", "#", ":", "-", "?", ",", "[", "]", "{", "}", "'", '"', "\\", "\t", "\r", "1", ".", "e", "*", "&", "!", "|", ">", "%", "@", "~", "null", "---", "\u00a0", "\u2028", "\u0085", "\uFEFF", "🌳", "\0"];

export const awkwardString = fc
	.array(fc.constantFrom(...PIECES), { maxLength: 6 })
	.map((pieces) => pieces.join(""));

export const newValue = fc.letrec((tie) => ({
	value: fc.oneof(
		{ maxDepth: 2 },
		awkwardString,
		fc.constantFrom(null, true, 1, 7, -2.5, 1e21, NaN, Infinity, "word", "one\ntwo\n", "one\n\n"),
		fc.array(tie("value"), { maxLength: 3 }),
		fc.dictionary(awkwardString, tie("value"), { maxKeys: 3, noNullPrototype: true }),
	),
})).value;

export const isObject = (value) => typeof value === "object" && value !== null;

export function shuffle(collection, { below }) {
	const entries = Object.entries(collection);
	const shuffled = entries.map(() => undefined).map(() => entries.splice(below(entries.length), 1)[0]);
	shuffled.forEach(([key, value], index) => {
		if (Array.isArray(collection)) collection[index] = value;
		else {
			delete collection[key];
			collection[key] = value;
		}
	});
}

/** One edit of any kind at any depth. */
export function randomEdit(fm, choose, name, value) {
	let parent = fm;
	let key = choose.pick(Object.keys(parent));
	while (isObject(parent[key]) && !choose.oneIn(3)) {
		parent = parent[key];
		key = choose.pick(Object.keys(parent));
	}
	const action =
		key === undefined ? "add" : choose.pick(["set", "add", "delete", "rename", "wrap", "shuffle"]);
	const old = parent[key];
	if (action === "set") parent[key] = value;
	else if (action === "wrap") parent[key] = Array.isArray(old) ? (old[0] ?? null) : [old, value];
	else if (action === "shuffle") shuffle(parent, choose);
	else if (Array.isArray(parent)) {
		if (action !== "add") parent.splice(Number(key), 1);
		if (action !== "delete")
			parent.splice(choose.below(parent.length + 1), 0, action === "add" ? value : old);
	} else {
		if (action !== "add") delete parent[key];
		if (action !== "delete") parent[name] = action === "add" ? value : old;
	}
}
