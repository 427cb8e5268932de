import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Spool } from "../../vault/platform";

interface OpenFile {
	descriptor: number;
	size: number;
}

/** A report has no end that its caller announces, so its file is closed when nothing can read it any more. */
const closing = new FinalizationRegistry<number>((descriptor) => fs.closeSync(descriptor));

/** A file that loses its name at once, so that no text of a note is left behind, however the process ends. */
function openNameless(): OpenFile {
	const path = join(tmpdir(), `tagsmith-${crypto.randomUUID()}`);
	const file = { descriptor: fs.openSync(path, "wx+", 0o600), size: 0 };
	closing.register(file, file.descriptor);
	fs.unlinkSync(path);
	return file;
}

function reader(file: OpenFile, start: number, length: number): () => string {
	return () => {
		const bytes = Buffer.allocUnsafe(length);
		fs.readSync(file.descriptor, bytes, 0, length, start);
		return bytes.toString();
	};
}

/** Keeps texts in a temporary file, or in memory if none can be written. */
export function tempSpool(): Spool {
	let file: OpenFile | undefined;
	return (text) => {
		const bytes = Buffer.from(text);
		try {
			file ??= openNameless();
			const start = file.size;
			if (fs.writeSync(file.descriptor, bytes, 0, bytes.length, start) === bytes.length) {
				file.size += bytes.length;
				return reader(file, start, bytes.length);
			}
		} catch {
			// A run must not fail for the sake of its diff.
		}
		return bytes.toString.bind(bytes, "utf8");
	};
}
