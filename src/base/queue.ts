/** Runs work one piece at a time, in the order in which it was added. A failure does not stop later work. */
export class Queue {
	private last: Promise<unknown> = Promise.resolve();
	private waiting = 0;

	get isIdle(): boolean {
		return this.waiting === 0;
	}

	/** `work` must not wait for other work in the same queue. */
	add<T>(work: () => Promise<T>): Promise<T> {
		this.waiting++;
		const result = this.last.then(work).finally(() => this.waiting--);
		this.last = result.catch(() => undefined);
		return result;
	}
}
