/**
 * A text's length and a 64-bit hash of it, so that a change to the text can be noticed without keeping it. The hash is
 * not cryptographic, because the platforms offer such hashes only asynchronously.
 */
export function fingerprintOf(text: string): string {
	let [low, high] = [0x811c9dc5, 0x9e3779b9];
	for (let at = 0; at < text.length; at++) {
		const code = text.charCodeAt(at);
		low = Math.imul(low ^ code, 0x85ebca6b);
		low ^= low >>> 13;
		high = Math.imul(high ^ code, 0xc2b2ae35);
		high ^= high >>> 16;
	}
	return [text.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join("-");
}
