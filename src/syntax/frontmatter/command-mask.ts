import { SourceError, sourceErrorAt } from "../../base/errors";
import { applyEdits, type Edit, nextLineStart, type Span } from "../../base/text";
import { isList, isRecord, setOwn } from "../../base/values";
import { type CommandRole, FILLER, roleOf } from "./command-role";
import { type Command, commandsIn } from "./commands";

/**
 * A mask is a word of its command's length: a mark for its role, a character that numbers the command, and filler. The
 * marks and the filler are noncharacters, which no text should hold, and which mean nothing to YAML.
 */
const ENDS: Record<CommandRole, readonly [start: string, end?: string]> = {
	value: ["\uFDD0"],
	valueAtColon: [" \uFDD0"],
	lines: ["#\uFDD1"],
	beforeLine: ["#\uFDD2", "\n"],
	afterLine: [" #\uFDD3"],
};
const MASK = /(?:\uFDD0|#\uFDD1| #\uFDD3)([^])\uFDD4*|#\uFDD2([^])\uFDD4*\n/g;
const FIRST_NUMBER = 0xe000;
const MOST_COMMANDS = 1000;
/** YAML's escapes show that the command is part of a string that a program wrote, and that Templater could not run. */
const ESCAPED = /^[^"]*\\"/;

/**
 * A text in which the Templater commands of some YAML are replaced by words of the same length, so that the YAML can be
 * parsed and every offset still holds. A command that stands for a value becomes a plain word. One that stands for whole
 * lines, or for nothing, becomes a comment.
 */
export class CommandMask {
	readonly text: string;
	private readonly sources: string[] = [];
	/** The masks of the commands that stand for values, by their source. */
	private readonly words = new Map<string, string>();

	/** Undefined when the YAML in `span` holds no command. */
	static of(text: string, span: Span): CommandMask | undefined {
		const commands = [...commandsIn(text, span)].filter(({ source }) => !ESCAPED.test(source));
		const isMaskable = commands.length > 0 && commands.length <= MOST_COMMANDS;
		return isMaskable ? new CommandMask(text, span, commands) : undefined;
	}

	private constructor(
		private readonly original: string,
		span: Span,
		readonly commands: readonly Command[],
	) {
		const flat = applyEdits(
			original.slice(0, span.to),
			commands.map((each) => ({ ...each, insert: FILLER.repeat(each.source.length) })),
		);
		this.text = applyEdits(
			original,
			commands.map((each) => ({ ...each, insert: this.maskOf(each, flat, span) })),
		);
	}

	/** A copy of plain data that was parsed from the masked text, with the commands back in its strings and keys. */
	reveal<Value>(value: Value): Value {
		return mapStrings(value, (text) =>
			text.replace(MASK, (mask, number?: string, lineNumber?: string) => {
				const source = this.sources[(number ?? lineNumber ?? "").charCodeAt(0) - FIRST_NUMBER];
				if (source !== undefined && !this.words.has(source)) this.words.set(source, mask);
				return source ?? mask;
			}),
		);
	}

	/** Runs a change on properties that were parsed from the masked text, and lets it see their commands. */
	through(properties: Record<string, unknown>, change: (properties: Record<string, unknown>) => void): void {
		const shown = this.reveal(properties);
		change(shown);
		const hidden = mapStrings(shown, (text) =>
			applyEdits(
				text,
				[...commandsIn(text)].map((each) => ({
					...each,
					insert: this.words.get(each.source) ?? each.source,
				})),
			),
		);
		for (const key of Object.keys(properties)) delete properties[key];
		for (const [key, value] of Object.entries(hidden)) setOwn(properties, key, value);
	}

	/** Turns edits of the masked text, in text order, into edits of the original. */
	revealEdits(edits: readonly Edit[]): Edit[] {
		const whole: Edit[] = [];
		for (const edit of edits) {
			// An edit may start or end inside a mask, after the space that parts it from a key.
			const from = this.commandAround(edit.from)?.from ?? edit.from;
			const to = this.commandAround(edit.to)?.to ?? edit.to;
			const insert = this.text.slice(from, edit.from) + edit.insert + this.text.slice(edit.to, to);
			const last = whole.at(-1);
			if (last && last.to > from) {
				last.insert = last.insert.slice(0, edit.from - last.to || undefined) + insert.slice(edit.from - from);
				last.to = to;
			} else whole.push({ from, to, insert });
		}
		return whole.map((edit) => ({ ...edit, insert: this.reveal(edit.insert) }));
	}

	/** The command that has `offset` between two of its characters. */
	commandAround(offset: number): Command | undefined {
		return this.commands.find(({ from, to }) => from < offset && offset < to);
	}

	standsForValue({ from }: Command): boolean {
		return this.text.slice(from, from + 2).includes(ENDS.value[0]);
	}

	/** Moves an error about the masked text, whose lines may differ, to its place in the original. */
	relocate(error: SourceError): SourceError {
		let offset = 0;
		for (let line = 1; line < error.line; line++) offset = nextLineStart(this.text, offset);
		return sourceErrorAt(this.original, offset + error.column - 1, this.reveal(error.reason));
	}

	/** `flat` is the text with filler for every command. */
	private maskOf(command: Command, flat: string, span: Span): string {
		const { source } = command;
		if (!this.sources.includes(source)) this.sources.push(source);
		const number = String.fromCharCode(FIRST_NUMBER + this.sources.indexOf(source));
		const [start, end = ""] = ENDS[roleOf(command, flat, span)];
		return (start + number).padEnd(source.length - end.length, FILLER) + end;
	}
}

/** A list or map that occurs twice, as through a YAML alias, is one object in the copy too. */
function mapStrings<Value>(value: Value, change: (text: string) => string): Value {
	const copies = new Map<unknown, unknown>();
	const convert = (each: unknown): unknown => {
		if (typeof each === "string") return change(each);
		if (copies.has(each)) return copies.get(each);
		if (isList(each)) {
			const list: unknown[] = [];
			copies.set(each, list);
			for (const item of each) list.push(convert(item));
			return list;
		}
		if (!isRecord(each) || Object.getPrototypeOf(each) !== Object.prototype) return each;
		const map: Record<string, unknown> = {};
		copies.set(each, map);
		for (const [key, inner] of Object.entries(each)) setOwn(map, change(key), convert(inner));
		return map;
	};
	return convert(value) as Value;
}
