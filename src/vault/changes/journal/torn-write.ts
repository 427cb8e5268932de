import { decode, encode, encodingOf } from "../../../base/encoding";
import type { JournalEntry } from "./entries";

/** Bytes that an interrupted write may have left. */
export interface Tear {
	/** The bytes from before that write. A file that the run created has none, and gets all the new ones. */
	whole: Uint8Array<ArrayBuffer>;
	/**
	 * `garbled`: nothing that a person would leave. `cut`: the start of a text, as deleting its end leaves too.
	 * `shorter`: the same, but less than a write in place can leave.
	 */
	shape: "garbled" | "cut" | "shorter";
}

function commonPrefix(a: Uint8Array, b: Uint8Array): number {
	let length = 0;
	while (length < a.length && a[length] === b[length]) length++;
	return length;
}

function isEqual(a: Uint8Array, b: Uint8Array): boolean {
	return a.length === b.length && commonPrefix(a, b) === a.length;
}

/** The start of the new bytes, then the rest of the old. */
function isPartlyOverwritten(found: Uint8Array, old: Uint8Array, wanted: Uint8Array): boolean {
	const written = commonPrefix(found, wanted);
	return found.length === old.length && isEqual(found.subarray(written), old.subarray(written));
}

function isText(bytes: Uint8Array): boolean {
	try {
		return decode(bytes) !== "";
	} catch {
		return false;
	}
}

/**
 * What `found` is, given the changes that may have been under way for its file, or their reversals, the latest first.
 * A `suspect` file is known to be spoilt, perhaps by several writes, so any blend of the two texts counts.
 */
export function findTear(
	changes: readonly JournalEntry[],
	found: Uint8Array,
	suspect: boolean,
): Tear | "intact" | "edited" {
	// A file too short for a byte order mark does not show its encoding.
	const encoding = (found.length < 2 ? changes[0]?.encoding : undefined) ?? encodingOf(found);
	const bytesOf = (text: string | undefined): Uint8Array<ArrayBuffer> | undefined =>
		text === undefined ? undefined : encode(text, encoding);
	const states = changes.map(({ before, after }) => [bytesOf(before), bytesOf(after)] as const);
	if (states.flat().some((bytes) => bytes && isEqual(found, bytes))) return "intact";
	for (const [before, after = new Uint8Array()] of states) {
		const [old, whole] = [before ?? new Uint8Array(), before ?? after];
		if (suspect && found.every((byte, at) => byte === old[at] || byte === after[at]))
			return { whole, shape: "garbled" };
		if ([old, after].some((bytes) => commonPrefix(found, bytes) === found.length)) {
			const shape = found.length < Math.min(old.length, after.length) ? "shorter" : "cut";
			return { whole, shape: isText(found) ? shape : "garbled" };
		}
		if (isPartlyOverwritten(found, old, after) || isPartlyOverwritten(found, after, old))
			return { whole, shape: "garbled" };
	}
	return "edited";
}
