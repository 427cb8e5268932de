import { FileError } from "./errors";
import { outcome } from "./outcomes";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export function encodingOf(bytes: Uint8Array): Encoding {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
	return "utf-8";
}

/** Whether text that was decoded as UTF-8 without checks needs a second look at its bytes. */
export function mayBeMisread(text: string): boolean {
	return text.includes("\uFFFD") || text.includes("\0");
}

/** The text with its BOM. Throws unless `encode` would give the same bytes back. */
export function decode(bytes: Uint8Array): string {
	const encoding = encodingOf(bytes);
	let text: string;
	try {
		text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
	} catch {
		throw new FileError(outcome("invalid-encoding", { encoding }));
	}
	if (text.includes("\0")) {
		throw new FileError(outcome("nul-bytes"));
	}
	return text;
}

/** Keeps `encodings` to the files that are not UTF-8, given the bytes that one has now. */
export function noteEncoding(encodings: Map<string, Encoding>, path: string, bytes: Uint8Array): void {
	const encoding = encodingOf(bytes);
	if (encoding === "utf-8") encodings.delete(path);
	else encodings.set(path, encoding);
}

/** As much as can be read of bytes that `decode` refuses. Good for an index, never for writing. */
export function decodeLossily(bytes: Uint8Array): string {
	return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes).replaceAll("\0", "");
}

export function encode(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
	if (encoding === "utf-8") return new TextEncoder().encode(text);
	const view = new DataView(new ArrayBuffer(text.length * 2));
	for (let at = 0; at < text.length; at++)
		view.setUint16(at * 2, text.charCodeAt(at), encoding === "utf-16le");
	return new Uint8Array(view.buffer);
}
