import type { Span } from "../../base/text";
import { TAG_CHARACTER, type TagUse } from "../tag-name";
import {
	ASTERISK,
	BACKSLASH,
	BACKTICK,
	CARET,
	DOLLAR,
	EQUALS,
	EXCLAMATION,
	HASH,
	isWhitespace,
	LESS_THAN,
	matchEnd,
	OPEN_SQUARE,
	PERCENT,
	TILDE,
	UNDERSCORE,
} from "./characters";
import { inlineCodeEnd } from "./code";
import { commentCloser, doubledMarkCloser, emphasisCloser, strongCloser } from "./emphasis";
import { inlineHtmlEnd } from "./html";
import { footnoteReferenceEnd, type LinkParts, readMarkdownLink, readWikilink, referenceEnd } from "./links";
import { inlineMathEnd } from "./math";
import type { Link, RegionKind } from "./note";
import { Scope } from "./scope";
import { autolinkEnd, nextMailAddress, webAddressEnd } from "./urls";

/** What lies within more pairs of marks than this is not read. */
const MAX_INLINE_DEPTH = 32;

/** Matches the first character of everything but a mail address. */
const MARK = /[\\<[*_`$#]|!(?=\[)|~(?=~)|=(?==)|%(?=%)|\^(?=\[)|h(?=ttps?:\/\/)|w(?=ww\.)/g;
/** Text without any of these yields no token. */
const TOKEN_HINT = /[<[$#@*_~=]|:\/\/|www\./;
/** A backtick, and what takes precedence over one. */
const BEFORE_CODE = /[`\\<[]/g;
const ESCAPE = /\\[\n!-/:-@[-`{-~]/y;
const TAG = new RegExp(`#(?=\\d*(?!\\d)${TAG_CHARACTER})${TAG_CHARACTER}+`, "y");

/** `shortReference` is a `[text]` that is a link only if the note defines it. */
export type MarkKind = RegionKind | "emphasis" | "footnoteReference" | "shortReference";

export interface Mark extends Span {
	kind: MarkKind;
}

/** Tags, links and regions already have the shape in which `Note` offers them. */
export type Token = TagUse | Link | Mark;

/** Adds the tokens of some inline text to `tokens`, each kind in order. `place` turns its offsets into the note's. */
export function scanInline(text: string, place: (at: number) => number, tokens: Token[]): void {
	new InlineScanner(place, tokens).scan(new Scope(text, 0, 0));
	if (text.includes("`")) addCodeSpans(new Scope(text, 0, 0), place, tokens);
}

/**
 * Code gets a pass of its own. In ``a_b `c_` `` emphasis ends between the backticks, so where tags are concerned
 * there is no code. Its author means code all the same, which must not be formatted or read as a field.
 */
function addCodeSpans(scope: Scope, place: (at: number) => number, tokens: Token[]): void {
	const { text } = scope;
	for (let next = 0; (next = matchEnd(BEFORE_CODE, text, next)) >= 0;) {
		const at = next - 1;
		const code = text.charCodeAt(at);
		if (code === BACKSLASH) next++;
		else if (code === LESS_THAN) next = Math.max(next, inlineHtmlEnd(scope, at));
		else if (code === OPEN_SQUARE) next = readWikilink(text, at)?.to ?? next;
		else {
			const end = inlineCodeEnd(scope, at);
			if (end >= 0) tokens.push({ kind: "inlineCode", from: place(at), to: place(end) });
			next = Math.max(next, end);
		}
	}
}

/** Each `read` method takes the offset of a mark and returns the end of what starts there, or -1. */
class InlineScanner {
	/** A link holds no other link and no bare address. */
	private inLink = false;

	constructor(
		private readonly place: (at: number) => number,
		private readonly tokens: Token[],
	) {}

	scan(scope: Scope): void {
		const { text } = scope;
		let mail = nextMailAddress(text, 0);
		let tokenEnd = 0;
		let mark = -1;
		for (let from = 0; from < text.length;) {
			if (mark < from) {
				const markEnd = matchEnd(MARK, text, from);
				mark = markEnd < 0 ? text.length : markEnd - 1;
			}
			if (mail && mail.from < from) mail = nextMailAddress(text, from);
			if (mail && mail.from <= mark) {
				const end = Math.max(webAddressEnd(text, mail.from), mail.to);
				if (!this.inLink) from = tokenEnd = this.add(scope, "url", mail.from, end);
				mail = nextMailAddress(text, end);
			} else if (mark < text.length) {
				const end = this.readMark(scope, mark, mark === tokenEnd);
				from = end < 0 ? mark + 1 : (tokenEnd = end);
			} else return;
		}
	}

	private readMark(scope: Scope, at: number, afterToken: boolean): number {
		const { text } = scope;
		switch (text.charCodeAt(at)) {
			case HASH:
				return afterToken || isWhitespace(text.charCodeAt(at - 1)) ? this.readTag(scope, at) : -1;
			case BACKSLASH:
				return matchEnd(ESCAPE, text, at);
			case BACKTICK:
				return inlineCodeEnd(scope, at);
			case DOLLAR:
				return this.add(scope, "inlineMath", at, inlineMathEnd(scope, at));
			case LESS_THAN:
				return this.readAngleBracket(scope, at);
			case EXCLAMATION:
				return this.readSquareBracket(scope, at, at + 1);
			case OPEN_SQUARE:
				return this.readSquareBracket(scope, at, at);
			case ASTERISK:
			case UNDERSCORE: {
				const strong = this.readPair(scope, at, at + 2, strongCloser(scope, at), 2);
				return strong >= 0 ? strong : this.readPair(scope, at, at + 1, emphasisCloser(scope, at), 1);
			}
			case TILDE:
			case EQUALS:
				return this.readPair(scope, at, at + 2, doubledMarkCloser(scope, at), 2);
			case PERCENT:
				return this.readPair(scope, at, at + 2, commentCloser(scope, at), 2);
			case CARET:
				return this.readPair(scope, at, at + 2, scope.footnoteCloser(at + 2), 1);
			default:
				return this.inLink ? -1 : this.add(scope, "url", at, webAddressEnd(text, at));
		}
	}

	private readTag({ text, base }: Scope, at: number): number {
		const end = matchEnd(TAG, text, at);
		if (end < 0) return -1;
		const name = text.slice(at + 1, end);
		this.tokens.push({ name, place: "body", from: this.place(base + at), to: this.place(base + end) });
		return end;
	}

	/** Reads the content of emphasis, a comment or an inline footnote, if it has a closing mark. */
	private readPair(scope: Scope, at: number, content: number, closer: number, closerSize: number): number {
		if (closer < 0) return -1;
		if (scope.text.charCodeAt(at) !== PERCENT) this.add(scope, "emphasis", at, closer + closerSize);
		this.scanWithin(scope, content, closer);
		return closer + closerSize;
	}

	private readAngleBracket(scope: Scope, at: number): number {
		const autolink = this.inLink ? -1 : autolinkEnd(scope, at);
		if (autolink >= 0) return this.add(scope, "url", at, autolink);
		const end = inlineHtmlEnd(scope, at);
		if (end < 0) return -1;
		const opening = scope.text.slice(at, at + 4).toLowerCase();
		if (opening.startsWith("<a ")) this.inLink = true;
		else if (opening === "</a>") this.inLink = false;
		return this.add(scope, "html", at, end);
	}

	/** `open` comes after `from` where a `!` makes an embed. */
	private readSquareBracket(scope: Scope, from: number, open: number): number {
		const { text } = scope;
		const embed = open > from;
		const wikilink = readWikilink(text, open);
		if (wikilink) {
			this.addLink(scope, "wiki", from, embed, wikilink);
			return this.add(scope, "wikilink", from, wikilink.to);
		}
		const close = embed || !this.inLink ? scope.brackets.closerFrom(open + 1) : -1;
		const link = close < 0 ? undefined : readMarkdownLink(text, open, close);
		if (link) this.addLink(scope, "markdown", from, embed, link);
		else if (text.charCodeAt(open + 1) === CARET) {
			return embed ? -1 : this.add(scope, "footnoteReference", from, footnoteReferenceEnd(scope, from));
		}
		const end = link?.to ?? (close < 0 ? -1 : referenceEnd(text, open, close));
		if (end < 0) return -1;
		if (embed) return this.add(scope, "image", from, end);
		if (!link && end <= close + "][]".length) this.add(scope, "shortReference", from, close + 1);
		this.inLink = true;
		this.scanWithin(scope, open + 1, close);
		this.inLink = false;
		return end > close + 1 ? this.add(scope, "linkTarget", close + 1, end) : end;
	}

	private scanWithin(scope: Scope, from: number, to: number): void {
		const text = scope.text.slice(from, to);
		if (scope.depth < MAX_INLINE_DEPTH && TOKEN_HINT.test(text)) {
			this.scan(new Scope(text, scope.base + from, scope.depth + 1));
		}
	}

	/** Adds a token unless `to` is -1, and returns `to`. */
	private add({ base }: Scope, kind: MarkKind, from: number, to: number): number {
		if (to >= 0) this.tokens.push({ kind, from: this.place(base + from), to: this.place(base + to) });
		return to;
	}

	private addLink(
		{ base }: Scope,
		style: Link["style"],
		start: number,
		embed: boolean,
		parts: LinkParts,
	): void {
		if (parts.target.from === parts.target.to) return;
		const from = this.place(base + start);
		const to = this.place(base + parts.to);
		const target = this.placeSpan(base, parts.target);
		const label = parts.label && this.placeSpan(base, parts.label);
		this.tokens.push({ from, to, style, embed, target, label });
	}

	private placeSpan(base: number, { from, to }: Span): Span {
		return { from: this.place(base + from), to: this.place(base + to) };
	}
}
