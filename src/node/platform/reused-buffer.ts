/** Larger than nearly every note. */
const SIZE = 256 * 1024;
/** For one UTF-16 unit of a string. */
const MOST_UTF_8_BYTES = 3;

/**
 * Memory for the bytes of one file after another, as a new buffer for each is slow and is freed late.
 * What it returns is overwritten by its next use, so it must not be kept across an `await`.
 */
export class ReusedBuffer {
	private readonly bytes = Buffer.allocUnsafeSlow(SIZE);

	take(size: number): Buffer {
		return size <= SIZE ? this.bytes.subarray(0, size) : Buffer.allocUnsafe(size);
	}

	utf8Of(text: string): Buffer {
		const isSureToFit = text.length * MOST_UTF_8_BYTES <= SIZE;
		return isSureToFit ? this.take(this.bytes.write(text)) : Buffer.from(text);
	}
}
