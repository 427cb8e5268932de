import type { Span } from "../../base/text";
import { DASH, DOT, GREATER_THAN, isWordCharacter, matchEnd, PLUS } from "./characters";
import type { Scope } from "./scope";

const WEB_PREFIX = /www\.|[Hh][Tt][Tt][Pp][Ss]?:\/\//y;
const HOST = /[\w-]{1,255}(?:\.[\w-]{1,255}){0,32}/y;
const PATH = /[^\s<]*/y;
const TRAILING_PUNCTUATION = "!*,.:?_~";
const MAX_UNPAIRED_BRACKETS = 8;
const AUTOLINK_STOP = /[\s>]/g;
const AUTOLINK_SIGN = /@|:\//g;
const MAIL_HOST = /[\w.-]*/y;

/** The end of the bare web address at `from`; -1 if there is none. */
export function webAddressEnd(text: string, from: number): number {
	const hostStart = matchEnd(WEB_PREFIX, text, from);
	const hostEnd = hostStart < 0 ? -1 : matchEnd(HOST, text, hostStart);
	if (hostEnd < 0) return -1;
	const labels = text.slice(hostStart, hostEnd).split(".");
	if (labels.length < 2 || labels.slice(-2).join("").includes("_")) return -1;
	return pathEnd(text, hostEnd);
}

/** Where an address ends that goes on at `from`: without the punctuation of the sentence around it. */
export function pathEnd(text: string, from: number): number {
	let end = matchEnd(PATH, text, from);
	while (end > from && TRAILING_PUNCTUATION.includes(text.charAt(end - 1))) end--;
	if (text[end - 1] === ")") {
		const path = text.slice(from, end);
		const unpaired = Math.min(path.split(")").length - path.split("(").length, MAX_UNPAIRED_BRACKETS);
		for (let count = 0; count < unpaired; count++) end = text.lastIndexOf(")", end - 1);
	}
	if (text[end - 1] !== ";") return end;
	const entity = /&[A-Za-z]+;$/.exec(text.slice(from, end));
	return end - (entity?.[0].length ?? 1);
}

/** The end of the `<scheme://…>` or `<name@host>` at `from`; -1 if there is none. */
export function autolinkEnd(scope: Scope, from: number): number {
	const stop = scope.next(AUTOLINK_STOP, from);
	if (scope.text.charCodeAt(stop) !== GREATER_THAN) return -1;
	const sign = scope.next(AUTOLINK_SIGN, from);
	const rest = sign + (scope.text[sign] === "@" ? 1 : 2);
	return sign > from + 1 && rest < stop ? stop + 1 : -1;
}

/** The first bare mail address from `from` on. */
export function nextMailAddress(text: string, from: number): Span | undefined {
	for (let sign = text.indexOf("@", from); sign >= 0; sign = text.indexOf("@", sign + 1)) {
		let start = sign;
		while (start > from && isNameCharacter(text.charCodeAt(start - 1))) start--;
		const end = matchEnd(MAIL_HOST, text, sign + 1);
		const dot = text.slice(sign, end - 1).indexOf(".");
		const last = end === text.length ? text.charAt(end - 1) : "";
		if (start < sign && dot >= 0 && last !== "-" && last !== "_") {
			return { from: start, to: last === "." ? end - 1 : end };
		}
	}
	return undefined;
}

/** A character of a mailbox name or of a scheme. */
export function isNameCharacter(code: number): boolean {
	return isWordCharacter(code) || code === PLUS || code === DASH || code === DOT;
}
