import { cleanPath, isWithinTypedFolder, pathKey } from "../base/paths";
import { literalPattern } from "../base/regex";
import { normalized } from "../base/words";
import type { Settings } from "./settings";
import { findFolder } from "./typed-paths";

type PathTest = (path: string) => boolean;

/** The tests of each list of folders, kept for as long as the settings hold that list. */
const loosely = new WeakMap<readonly string[], (PathTest | undefined)[]>();

/** The ends of a path that starts outside the vault, since any of them may be the path from the vault's root. */
function tailsOf(typed: string): string[] {
	const segments = cleanPath(typed).split("/");
	const startsOutside = /^([a-z]:|~|\.\.)?[\\/]/i.test(typed.trim());
	return startsOutside ? segments.map((_, at) => segments.slice(at).join("/")) : [segments.join("/")];
}

/**
 * Tests for the folders that an entry may have been meant to name: several on one line, one in quotes or brackets,
 * a path on the disk, or a pattern with `*`. Undefined if it can only be read as it stands.
 */
function looseTest(entry: string): PathTest | undefined {
	const parts = [entry, ...normalized(entry, "NFKC").split(/[,;|"“”`[\]{}]/)].map((part) =>
		part.replace(/^\s*(- |')|'\s*$/g, ""),
	);
	const meant = [...new Set(parts.flatMap(tailsOf).map(pathKey))].filter(
		(each) => each !== "" && (each !== pathKey(entry) || each.includes("*")),
	);
	if (meant.length === 0) return undefined;
	const sources = meant.map((each) =>
		each
			.split(/(\*\*\/|\*+)/)
			.map((piece, at) => (at % 2 === 0 ? literalPattern(piece) : piece === "**/" ? "(.*/)?" : ".*"))
			.join(""),
	);
	const pattern = new RegExp(`^(${sources.join("|")})(/|$)`);
	return (path) => pattern.test(pathKey(path));
}

function isWithinEntry(path: string, entry: string): boolean {
	// If the settings were saved in a legacy code page, only the part of a name before its first accent is known.
	const [known = "", garbled] = cleanPath(entry).split("\uFFFD");
	return garbled === undefined ? isWithinTypedFolder(path, known) : pathKey(path).startsWith(pathKey(known));
}

/**
 * The entry of a protective list of folders that covers this path, if one does. An entry that names no folder covers
 * all that it may have been meant to name. A file that has just been moved is also covered by its former place.
 */
export function coveringFolder(
	settings: Settings,
	entries: readonly string[],
	path: string,
): string | undefined {
	if (entries.length === 0) return undefined;
	const tests = loosely.get(entries) ?? entries.map(looseTest);
	loosely.set(entries, tests);
	const places = settings.placesOf(path);
	return entries.find(
		(entry, at) =>
			places.some((place) => isWithinEntry(place, entry)) ||
			(places.some((place) => tests[at]?.(place)) && findFolder(settings.platform, entry) === undefined),
	);
}
