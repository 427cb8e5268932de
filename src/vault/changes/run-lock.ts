import { FileError } from "../../base/errors";
import { Queue } from "../../base/queue";
import type { Platform } from "../platform";

const FOLDER = "locks";
/** Time, token and process. Whatever else lies in the folder is not ours to remove. */
const CLAIM = /^(\d+)_([^_]*)_([^_]*)$/;
const HEARTBEAT_MILLISECONDS = 2_000;
/** A claim that has not been renewed for this long belongs to a process that has died. */
const STALE_MILLISECONDS = 15_000;
const PATIENCE_MILLISECONDS = 120_000;

/**
 * Lets one run at a time write to a vault, across processes. Obsidian cannot create a file exclusively, so each
 * contender leaves a claim of its own and then looks for others: of two that overlap, at least one sees the other.
 * A claim is an empty file whose name says all, so it can be made on a full disk and is never half written.
 */
export class RunLock {
	private readonly queue = new Queue();
	private readonly token = Math.random().toString(36).slice(2);
	private claim: { name: string; time: number } | undefined;
	private renewal: Promise<void> | undefined;

	constructor(private readonly platform: Platform) {}

	hold<T>(work: () => Promise<T>): Promise<T> {
		return this.queue.add(async () => {
			const held = new AbortController();
			try {
				await this.acquire();
				// Others cannot see whether a process without a name runs, so its claim must stay fresh throughout.
				if (!this.platform.process) void this.keepRenewing(held.signal);
				return await work();
			} finally {
				held.abort();
				await this.renewal;
				await this.release();
			}
		});
	}

	/** Long work calls this often, to show that it is alive: a hidden window holds timers back. */
	renew(): Promise<void> | undefined {
		const old = this.claim;
		if (!old || this.platform.now().getTime() - old.time < HEARTBEAT_MILLISECONDS) return undefined;
		return (this.renewal ??= this.makeClaim()
			.then(() => this.platform.store.removeFile(`${FOLDER}/${old.name}`))
			.catch(() => undefined)
			.finally(() => (this.renewal = undefined)));
	}

	/** Whether a run is under way, here or in another process. Writes nothing. */
	async isHeld(): Promise<boolean> {
		return !this.queue.isIdle || (await this.otherClaims()).live.length > 0;
	}

	/** Resolves once no run is under way, here or in another process. Writes nothing. */
	async whenFree(): Promise<void> {
		const start = this.platform.now().getTime();
		while (await this.isHeld()) await this.wait(start);
	}

	private async keepRenewing(until: AbortSignal): Promise<void> {
		while (!until.aborted) {
			await this.renew();
			await this.platform.sleep(HEARTBEAT_MILLISECONDS);
		}
	}

	private async acquire(): Promise<void> {
		const start = this.platform.now().getTime();
		for (;;) {
			await this.makeClaim();
			const { live, stale } = await this.otherClaims();
			for (const name of stale) await this.platform.store.removeFile(`${FOLDER}/${name}`);
			if (live.length === 0) return;
			await this.release();
			await this.wait(start);
		}
	}

	private async wait(start: number): Promise<void> {
		if (this.platform.now().getTime() - start > PATIENCE_MILLISECONDS) {
			throw new FileError("Another Tagsmith run is still changing this vault. Try again when it has ended.");
		}
		// The random part keeps two contenders from colliding again.
		await this.platform.sleep(30 + Math.random() * 120);
	}

	private async makeClaim(): Promise<void> {
		const time = this.platform.now().getTime();
		this.claim = { name: [time, this.token, this.platform.process ?? ""].join("_"), time };
		await this.platform.store.write(`${FOLDER}/${this.claim.name}`, "");
	}

	private async release(): Promise<void> {
		const name = this.claim?.name;
		this.claim = undefined;
		// A claim that cannot be removed goes stale by itself.
		if (name) await this.platform.store.removeFile(`${FOLDER}/${name}`).catch(() => undefined);
	}

	private async otherClaims(): Promise<{ live: string[]; stale: string[] }> {
		const claims = { live: [] as string[], stale: [] as string[] };
		for (const name of await this.platform.store.list(FOLDER)) {
			const [, time, token, process] = CLAIM.exec(name) ?? [];
			if (!time || name === this.claim?.name) continue;
			const age = Math.abs(this.platform.now().getTime() - Number(time));
			const running = process ? this.platform.isRunning?.(process) : undefined;
			// A running process gets longer, but not for ever: its number may have gone to another program.
			const limit = running ? PATIENCE_MILLISECONDS * 5 : STALE_MILLISECONDS;
			claims[token !== this.token && running !== false && age < limit ? "live" : "stale"].push(name);
		}
		return claims;
	}
}
