export type Disposer = () => void;

/** What features have added to one extension point, in the order added. */
export class Registry<T> implements Iterable<T> {
	private entries: { item: T }[] = [];

	add(item: T): Disposer {
		const entry = { item };
		this.entries = [...this.entries, entry];
		return () => {
			this.entries = this.entries.filter((other) => other !== entry);
		};
	}

	/**
	 * Skips an item that is removed during the iteration, such as the listener of a feature that was just switched off.
	 */
	*[Symbol.iterator](): Iterator<T> {
		for (const entry of this.entries) if (this.entries.includes(entry)) yield entry.item;
	}

	/** Calls `ask` for each item in turn, and returns the first result that is not undefined. */
	first<Answer>(ask: (item: T) => Answer | undefined): Answer | undefined {
		for (const { item } of this.entries) {
			const answer = ask(item);
			if (answer !== undefined) return answer;
		}
		return undefined;
	}
}

export function disposeAll(...disposers: Disposer[]): Disposer {
	return () => disposers.forEach((dispose) => dispose());
}
