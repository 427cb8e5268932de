import { around } from "monkey-around";
import { Component, type TAbstractFile, TFolder } from "obsidian";
import { Queue } from "../../../base/queue";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { atOneGo, type Move, pathAfter } from "../../../vault/moves";
import { moves } from "..";
import { describeFollowed, type Followed, followMoves, keepProtection, type SeenMove } from "../follow";

/** Long enough for the next of several files that are dragged together. */
const GATHER_MILLISECONDS = 200;
/** A sync tool may still be bringing what the other device changed for the same move. */
const SYNC_MILLISECONDS = 2_000;
const MOST_REMARKS = 3;

/** Gathers the app's rename events, and follows them in one run once Obsidian has updated its links. */
class MoveWatcher extends Component {
	/** The moves that have not been followed yet. The first `taken` of them belong to runs that have begun. */
	private readonly seen: SeenMove[] = [];
	private taken = 0;
	private lastFolder: Move | undefined;
	/** The calls of `renameFile` that have not ended, which they do once the links are updated. */
	private renaming = 0;
	private timer: number | undefined;
	private readonly runs = new Queue();

	constructor(private readonly context: FeatureContext) {
		super();
	}

	override onload(): void {
		const { app, core } = this.context;
		core.settings.pendingMoves = this.seen;
		this.registerEvent(app.vault.on("rename", (file, from) => this.onRename(file, from)));
		// Our own runs bring their steps with them.
		this.register(core.hooks.afterWrites.add(({ path, movedTo }) => this.forget(path, movedTo)));
		// The updater goes by the positions that links had before the rename, so no note may change until it is done.
		this.register(
			around(app.fileManager, {
				renameFile: (next) => (file, path) => this.during(() => next.call(app.fileManager, file, path)),
			}),
		);
	}

	override onunload(): void {
		const { core } = this.context;
		window.clearTimeout(this.timer);
		const waiting = this.seen.splice(this.taken).filter(({ isForeign }) => !isForeign);
		keepProtection(core, atOneGo(waiting)).catch(console.error);
	}

	private async during(rename: () => Promise<void>): Promise<void> {
		this.renaming++;
		try {
			await rename();
		} finally {
			this.renaming--;
			this.schedule();
		}
	}

	private onRename(file: TAbstractFile, from: string): void {
		const move = { from, to: file.path, isForeign: this.renaming === 0 };
		// The event of a folder is followed by one for everything in it.
		const { lastFolder } = this;
		if (lastFolder && from !== lastFolder.from && pathAfter(from, lastFolder) === move.to) return;
		this.lastFolder = file instanceof TFolder ? move : undefined;
		this.seen.push(move);
		this.schedule();
	}

	private forget(from: string, to: string | undefined): void {
		const at = this.seen.findIndex(
			(move, place) => place >= this.taken && move.from === from && move.to === to,
		);
		if (at >= 0) this.seen.splice(at, 1);
	}

	private schedule(): void {
		window.clearTimeout(this.timer);
		const last = this.seen[this.seen.length - 1];
		if (!last || this.renaming > 0 || !this.context.isOn) return;
		const follow = (): void => this.context.runs.attempt(() => this.runs.add(() => this.follow()));
		this.timer = window.setTimeout(follow, last.isForeign ? SYNC_MILLISECONDS : GATHER_MILLISECONDS);
	}

	private async follow(): Promise<void> {
		const { core } = this.context;
		await core.index.whenComplete();
		if (this.renaming > 0 || this.seen.length === 0) return;
		this.taken = this.seen.length;
		try {
			const followed = await followMoves(core, this.seen.slice());
			if (followed) this.announce(followed);
		} finally {
			this.seen.splice(0, this.taken);
			this.taken = 0;
		}
	}

	private announce(followed: Followed): void {
		const { core, runs } = this.context;
		const { title, report } = followed;
		const { id, skipped, warnings } = report;
		const remarks = [...skipped.map(({ path, reason }) => `${path}: ${reason}`), ...warnings];
		if (id === undefined && remarks.length === 0) return;
		const rest =
			remarks.length > MOST_REMARKS
				? [`There are ${remarks.length - MOST_REMARKS} more. Run the vault check.`]
				: [];
		runs.notify(
			[describeFollowed(core, followed), ...remarks.slice(0, MOST_REMARKS), ...rest].join(" "),
			id === undefined ? [] : [{ label: "Undo", run: () => runs.takeBack({ id, title }) }],
			remarks.length > 0 ? 0 : undefined,
		);
	}
}

export const movesUi: FeatureUi = {
	feature: moves,
	load: (context) => void context.addChild(new MoveWatcher(context)),
};
