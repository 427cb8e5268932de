/** Runs work in the order asked for, each after the last has ended, however it ended. */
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
