import { type Edit, nextLineStart, type Span } from "../../base/text";

/** A block scalar that has just ended, and would take in what follows if that looked like content. */
export interface OpenScalar {
	/** The indentation of its lines. */
	indent: number;
	keepsBlankLines: boolean;
}

function isContent({ indent, keepsBlankLines }: OpenScalar, line: string): boolean {
	const space = line.search(/[^ \t]|$/);
	const isComment = line[space] === "#";
	return (
		space >= indent + Number(!isComment) ||
		line.slice(0, space).includes("\t") ||
		(!isComment && keepsBlankLines)
	);
}

/** Whether a block scalar that ends at `from` would take in the blank lines or the comment there. */
export function wouldAbsorb(scalar: OpenScalar, source: string, from: number): boolean {
	for (let next; from < source.length; from = next) {
		const line = source.slice(from, (next = nextLineStart(source, from)));
		if (line.trim() !== "") return line.trimStart().startsWith("#") && isContent(scalar, line);
		if (isContent(scalar, line)) return true;
	}
	return false;
}

/**
 * Builds the new text from start to end, out of pieces that are copied from the source or added. Whatever is not
 * copied at its old position becomes an edit.
 */
export class YamlDraft {
	private readonly edits: Edit[] = [];
	private cursor = 0;
	private pending = "";
	private lastCharacter = "\n";
	private moving = 0;
	private openScalar: OpenScalar | undefined;

	constructor(
		readonly source: string,
		readonly eol: string,
	) {}

	add(text: string): void {
		this.pending += text;
		this.setLastCharacter(text.at(-1));
	}

	copy(from: number, to: number): void {
		if (to <= from) return;
		if (this.moving > 0 || from < this.cursor) return this.add(this.source.slice(from, to));
		this.flush(from);
		this.cursor = to;
		this.setLastCharacter(this.source[to - 1]);
	}

	/** Copies whole lines of comments and white space, so that a block scalar before them does not grow. */
	copyCommentLines({ from, to }: Span): void {
		if (from < to) this.endLine();
		while (this.openScalar && from < to) {
			const open = this.openScalar;
			const next = nextLineStart(this.source, from);
			const line = this.source.slice(from, next);
			const space = line.search(/[^ \t]|$/);
			// A line gives up only the white space that would make it content.
			const indent = line.search(/[^ ]|$/);
			if (line[space] === "#") {
				if (!isContent(open, line)) break;
				this.copy(from, from + Math.min(indent, open.indent - 1));
				this.openScalar = undefined;
				from += space;
			} else {
				if (!open.keepsBlankLines) {
					this.copy(from, from + Math.min(indent, open.indent));
					this.copy(from + space, next);
				}
				this.openScalar = open;
				from = next;
			}
		}
		this.copy(from, to);
	}

	endLine(): void {
		if (this.lastCharacter !== "\n") this.add(this.eol);
	}

	addLine(text: string): void {
		this.endLine();
		this.add(text + this.eol);
	}

	endBlockScalar(scalar: OpenScalar): void {
		this.endLine();
		this.openScalar = scalar;
	}

	/** While `write` runs, copied text counts as inserted here. */
	move(write: () => void): void {
		this.moving++;
		write();
		this.moving--;
	}

	finish(): Edit[] {
		const keepsEnd = this.source === "" || this.source.endsWith("\n") || this.openScalar;
		if (!keepsEnd && this.lastCharacter === "\n") {
			// The text had no final line ending, and gains none.
			if (this.pending) this.pending = this.pending.replace(/\r?\n$/, "");
			else if (this.cursor > 0) this.cursor -= this.source[this.cursor - 2] === "\r" ? 2 : 1;
		}
		this.flush(this.source.length);
		return this.edits;
	}

	private setLastCharacter(character: string | undefined): void {
		if (character === undefined) return;
		this.lastCharacter = character;
		this.openScalar = undefined;
	}

	private flush(to: number): void {
		let insert = this.pending;
		let from = this.cursor;
		this.pending = "";
		const old = this.source.slice(from, to);
		if (insert === old) return;
		// A value that is written anew with the space before it and its line ending changes neither.
		const ending = old.endsWith("\r\n") ? "\r\n" : "\n";
		if (old.endsWith(ending) && insert.endsWith(ending)) {
			insert = insert.slice(0, -ending.length);
			to -= ending.length;
		}
		if (from < to && old.startsWith(" ") && insert.startsWith(" ")) {
			insert = insert.slice(1);
			from++;
		}
		this.edits.push({ from, to, insert });
	}
}
