import { FileError } from "./errors";
import { outcome } from "./outcomes";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export function encodingOf(bytes: Uint8Array): Encoding {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
	return "utf-8";
}

/**
 * Whether text that was decoded as UTF-8 without checks may be in another encoding, so that its bytes must be checked.
 */
export function mayBeMisread(text: string): boolean {
	return text.includes("\uFFFD") || text.includes("\0");
}

/** Decodes a file, and keeps its BOM. Throws a FileError unless `encode` would give the same bytes back. */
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

/** Records a file's encoding, as its bytes show it. `encodings` holds only the files that are not UTF-8. */
export function noteEncoding(encodings: Map<string, Encoding>, path: string, bytes: Uint8Array): void {
	const encoding = encodingOf(bytes);
	if (encoding === "utf-8") encodings.delete(path);
	else encodings.set(path, encoding);
}

/** Decodes what it can of bytes that `decode` refuses. The result may be indexed, but must never be written back. */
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
