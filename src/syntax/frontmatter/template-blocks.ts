import { afterBom, lineEnd, lineStart, nextLineStart } from "../../base/text";
import { type Command, commandsIn } from "./commands";
import { type FrontmatterBlock, locateFrontmatter } from "./locate";
import { findNearBlock } from "./near-block";

/** A command whose whole output is a fence, such as `<% "---" %>` or `<%* tR += "---\n" -%>`. */
const FENCE_COMMAND = /^<%[-_]?(?:\*\s*tR\s*\+?=)?\s*(["'`])(?:\\n)?---(?:\\n)?\1[\s;]*[-_]?%>$/;
/** A script whose last statement writes a fence. */
const FENCE_STATEMENT = /\btR\s*\+?=\s*(["'`])---(?:\\n)?\1[\s;]*[-_]?%>$/;
/** A script that discards what was written before it, or starts the other branch of a condition. */
const RESTART = /\btR\s*=\s*(?:""|''|``|["'`]---)|^<%[-_]?\*\s*\}\s*else\b/;
/** Marks where the cursor goes, and leaves no text. */
const CURSOR = /^<%[-_]?\s*tp\.file\.cursor\(\s*\d*\s*\)[\s;]*[-_]?%>$/;
const WRITES_BLOCK = /["'`]\s*(?:\\n)?---(?:\\n|["'`\r\n])|\btp\.file\.include\(/;
const FIRST_PROPERTY = /^(?:[ \t]*(?:#.*)?\r?\n)*(?:$|[ \t]*<%|[^\s#>*:-][^:\r\n]*:(?:\s|<%))/;
const CODE_FENCE = /^[ \t>]*(`{3,}|~{3,})(.*)/gm;

/** A block of properties in a template. Its span runs from the opening fence to the end of the closing one. */
export interface TemplateBlock extends FrontmatterBlock {
	/** Where the commands that lead up to it start. The text from there on is a template that starts with this block. */
	start: number;
}

/**
 * Finds a note's properties: the block that Obsidian reads, or else the one that a Templater template writes at the top
 * of a new note.
 */
export function locateProperties(text: string): FrontmatterBlock | undefined {
	const own = locateFrontmatter(text);
	if (own && !text.slice(0, own.to).includes("<%")) return own;
	if (!text.includes("<%")) return undefined;
	const template = new Template(text);
	const top = template.blockAt(afterBom(text));
	// Obsidian takes a later rule for the closing fence where a command writes the real one.
	if (own) return top?.from === own.from && top.to < own.to ? top : own;
	return top ?? template.blockAfterRestart(0);
}

/** Further blocks of a template, which it writes instead of the first: after `tR = ""`, or in an `else` branch. */
export function laterBlocks(text: string, first: FrontmatterBlock | undefined): TemplateBlock[] {
	if (!first || !text.includes("<%", first.to)) return [];
	const template = new Template(text);
	const blocks: TemplateBlock[] = [];
	for (let block; (block = template.blockAfterRestart((blocks.at(-1) ?? first).to));) blocks.push(block);
	return blocks;
}

/**
 * Whether a template without a block that can be located seems to write one all the same: from a script, from an included
 * template, or between flawed fences.
 */
export function writesOwnBlock(text: string): boolean {
	let at = afterBom(text);
	for (const { from, to, source } of commandsIn(text)) {
		if (text.slice(at, from).trim() !== "") break;
		if (WRITES_BLOCK.test(source)) return true;
		at = to;
	}
	return at > afterBom(text) && !!findNearBlock(text.slice(at).trimStart());
}

class Template {
	private readonly commands: Map<number, Command>;
	private readonly restarts: Command[];
	private nextRestart = 0;
	private searchedTo = 0;
	private readonly codeFences: IterableIterator<RegExpExecArray>;
	private nextCodeFence: RegExpExecArray | undefined;
	private openCodeFence: string | undefined;

	constructor(private readonly text: string) {
		const commands = [...commandsIn(text)];
		this.commands = new Map(commands.map((command) => [command.from, command]));
		this.restarts = commands.filter(({ isScript, source }) => isScript && RESTART.test(source));
		this.codeFences = text.matchAll(CODE_FENCE);
		this.nextCodeFence = this.takeCodeFence();
	}

	/** For offsets that only grow. */
	blockAfterRestart(offset: number): TemplateBlock | undefined {
		for (let restart; (restart = this.restarts[this.nextRestart]); this.nextRestart++) {
			const { from } = restart;
			if (from < Math.max(offset, this.searchedTo)) continue;
			const startsLine = from === afterBom(this.text) || this.text[from - 1] === "\n";
			const block = startsLine && !this.isInCode(from) ? this.blockAt(from) : undefined;
			if (block) return block;
		}
		return undefined;
	}

	/** The block whose opening fence follows `start`, with only commands and white space before it. */
	blockAt(start: number): TemplateBlock | undefined {
		const { text } = this;
		let at = this.skipWhitespace(start);
		let command = this.commands.get(at);
		// Blank lines before a bare fence are a flaw of an ordinary note.
		if (!command && at > start) return undefined;
		while (command && !FENCE_COMMAND.test(command.source) && !FENCE_STATEMENT.test(command.source)) {
			at = this.skipWhitespace(command.to);
			command = this.commands.get(at);
		}
		this.searchedTo = at;
		const fenceEnd = command?.to ?? (text.startsWith("---", at) ? at + 3 : -1);
		if (fenceEnd < 0 || !this.endsLine(fenceEnd)) return undefined;
		if (at === start && !command && !/[\r\n<]/.test(text.charAt(fenceEnd))) return undefined;
		const from = command ? Math.max(at, lineStart(text, at + command.source.lastIndexOf("---"))) : at;
		const contentStart = nextLineStart(text, this.skipScripts(fenceEnd));
		for (let line = contentStart; line < text.length; line = this.nextLine(line)) {
			this.searchedTo = line;
			const to = this.closingFenceEnd(line);
			if (to < 0) continue;
			// Bare fences after a command may be two rules with prose between them.
			if (!command && !FIRST_PROPERTY.test(text.slice(contentStart, line))) return undefined;
			return { start, from, to, content: { from: contentStart, to: line } };
		}
		return undefined;
	}

	private closingFenceEnd(line: number): number {
		const at = this.skipScripts(line);
		const command = this.commands.get(at);
		const end =
			command && FENCE_COMMAND.test(command.source)
				? command.to
				: this.text.startsWith("---", at)
					? at + 3
					: -1;
		return end >= 0 && this.endsLine(end) ? lineEnd(this.text, this.skipScripts(end)) : -1;
	}

	private endsLine(offset: number): boolean {
		const at = this.skipScripts(offset);
		return this.text.slice(at, lineEnd(this.text, at)).trim() === "";
	}

	private skipScripts(at: number): number {
		const isSilent = ({ isScript, source }: Command): boolean =>
			isScript ? !FENCE_COMMAND.test(source) : CURSOR.test(source);
		for (let command; (command = this.commands.get(at)) && isSilent(command);) at = command.to;
		return at;
	}

	private skipWhitespace(at: number): number {
		while (/\s/.test(this.text.charAt(at))) at++;
		return at;
	}

	/** A line break inside a command ends no line. */
	private nextLine(at: number): number {
		while (at < this.text.length && this.text[at] !== "\n") at = this.commands.get(at)?.to ?? at + 1;
		return at + 1;
	}

	/** Whether a fenced code block is open at `offset`, which only grows. A note that explains Templater has such blocks. */
	private isInCode(offset: number): boolean {
		for (
			;
			this.nextCodeFence && this.nextCodeFence.index < offset;
			this.nextCodeFence = this.takeCodeFence()
		) {
			const [, marks = "", info = ""] = this.nextCodeFence;
			if (this.openCodeFence === undefined) this.openCodeFence = info.includes("`") ? undefined : marks;
			else if (marks.startsWith(this.openCodeFence) && info.trim() === "") this.openCodeFence = undefined;
		}
		return this.openCodeFence !== undefined;
	}

	private takeCodeFence(): RegExpExecArray | undefined {
		const next = this.codeFences.next();
		return next.done ? undefined : next.value;
	}
}
