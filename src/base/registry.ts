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

	/** Passes over an item that is removed meanwhile, such as the listener of a feature just switched off. */
	*[Symbol.iterator](): Iterator<T> {
		for (const entry of this.entries) if (this.entries.includes(entry)) yield entry.item;
	}

	/** The first answer that `ask` gets. */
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
