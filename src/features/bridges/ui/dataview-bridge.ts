import { Component } from "obsidian";
import { forEachPaced } from "../../../base/pacing";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { DataviewPages } from "../../../obsidian/internals/dataview-pages";
import type { TagNames } from "../../../vault/hooks";
import { aliasesByTag, pageFacts } from "../page-facts";

/** Shows Dataview the index's derived facts for as long as it is loaded. */
export class DataviewBridge extends Component {
	private readonly pages: DataviewPages;
	private readonly unloading = new AbortController();
	/** Changes to our index that Dataview has not been shown. Undefined stands for all files. */
	private readonly pending = new Set<string | undefined>();
	private isCatchingUp = false;
	private names: TagNames | undefined;
	private aliases = aliasesByTag(undefined);

	constructor(private readonly context: FeatureContext) {
		super();
		this.pages = new DataviewPages(context.app);
	}

	override onload(): void {
		// Dataview announces each page that it loads, from a note or from its store, also when it starts after us.
		this.registerEvent(this.pages.onLoad((path) => this.extend(path)));
		this.register(this.context.core.index.onChange((path) => this.noteChange(path)));
		this.noteChange(undefined);
	}

	override onunload(): void {
		this.unloading.abort();
		this.pages.restoreAll();
	}

	private noteChange(path: string | undefined): void {
		if (!this.context.core.index.isComplete || !this.pages.isAvailable()) return;
		this.pending.add(path);
		if (!this.isCatchingUp) this.context.runs.attempt(() => this.catchUp());
	}

	private async catchUp(): Promise<void> {
		const { index, platform } = this.context.core;
		const { pending, unloading } = this;
		this.isCatchingUp = true;
		try {
			while (pending.size > 0 && !unloading.signal.aborted) {
				// Changes come in bursts, and the pause lets one pass handle a whole burst.
				await platform.pause();
				const paths = pending.has(undefined)
					? this.pages.paths()
					: [...new Set([...pending].flatMap((path) => index.affectedBy(path ?? "")))];
				pending.clear();
				await forEachPaced(platform, paths, (path) => this.extend(path), { signal: unloading.signal });
			}
		} finally {
			this.isCatchingUp = false;
		}
	}

	private extend(path: string): void {
		const { index, hooks } = this.context.core;
		if (!index.isComplete) return;
		const names = hooks.currentTagNames();
		if (names !== this.names) this.aliases = aliasesByTag(names?.aliases);
		this.names = names;
		this.pages.extend(path, pageFacts(index, this.aliases, path));
	}
}
