import { around } from "monkey-around";
import type { DataWriteOptions, TFile, Vault } from "obsidian";
import { BOM } from "../../base/text";
import { locateFrontmatter } from "../../syntax/frontmatter/locate";
import { readFrontmatter } from "../../syntax/frontmatter/read";

/** Gives the text to save in place of `after`, the app's rewrite of `before`. It must not throw. */
export type Restore = (before: string, after: string, file: TFile | null) => string;

/** One call of `Vault.process`. */
interface Write {
	file: TFile;
	/** Whether it is the app's rewrite of the frontmatter. Any other write passes untouched. */
	isRewrite: boolean;
}

/** Amends the app's frontmatter rewrites inside their own `Vault.process`, so that they stay one atomic write. */
export class GuardedVault {
	readonly remove: () => void;
	private expected: TFile | null = null;
	private running: Write | undefined;
	private readonly removals = new Set<{ key: string }>();

	constructor(
		vault: Vault,
		private readonly restore: Restore,
	) {
		this.remove = around(vault, {
			process: (next) => (file, change, options) =>
				this.process(file, change, options, (guarded) => next.call(vault, file, guarded, options)),
		});
	}

	/** Guards the first write to `file` that `route` starts before it returns. */
	expect<Result>(file: TFile | null, route: () => Result): Result {
		this.expected = file;
		try {
			return route();
		} finally {
			this.expected = null;
		}
	}

	/** Until `route` has finished, guards each write after which a note no longer has the property `key`. */
	async expectRemovals(key: string, route: () => Promise<void>): Promise<void> {
		const removal = { key };
		this.removals.add(removal);
		try {
			await route();
		} finally {
			this.removals.delete(removal);
		}
	}

	/** Guards the write to `file` whose callback is running. False when there is none. */
	claim(file: TFile): boolean {
		if (this.running?.file !== file) return false;
		this.running.isRewrite = true;
		return true;
	}

	private async process(
		file: TFile,
		change: (text: string) => string,
		options: DataWriteOptions | undefined,
		next: (change: (text: string) => string) => Promise<string>,
	): Promise<string> {
		const write = { file, isRewrite: file === this.expected };
		if (write.isRewrite) this.expected = null;
		let unchanged: string | undefined;
		try {
			return await next((text) => {
				const result = this.transform(write, text, change);
				// Throwing is the only sure way to stop a write that changes nothing. A write that sets the file's times goes
				// ahead.
				if (!write.isRewrite || result !== text || options) return result;
				unchanged = text;
				throw new Error("Nothing to write.");
			});
		} catch (error) {
			if (unchanged === undefined) throw error;
			return unchanged;
		}
	}

	private transform(write: Write, text: string, change: (text: string) => string): string {
		// The app sees no block behind a byte order mark, and would add a second one.
		const mark = write.isRewrite && text.startsWith(BOM) ? BOM : "";
		const outer = this.running;
		this.running = write;
		try {
			const after = change(mark ? text.slice(1) : text);
			write.isRewrite ||= [...this.removals].some(({ key }) => has(text, key) && !has(after, key));
			return write.isRewrite ? this.restore(text, mark + after, write.file) : after;
		} finally {
			this.running = outer;
		}
	}
}

function has(text: string, key: string): boolean {
	return Object.hasOwn(readFrontmatter(text, locateFrontmatter(text)).properties ?? {}, key);
}
