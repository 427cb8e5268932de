import { Component, debounce } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { reloadTagInfo, tagInfoPath } from "../../../obsidian/internals/tag-folder";
import { covers, tagInfoJob, tagInfoOf, type TagInfo } from "../tag-info";

/** The delay before an update. It is long enough that a tag which is still being typed seldom gets an entry. */
const QUIET_MILLISECONDS = 2_000;

/** Writes our entries to TagFolder's info note, or without `info` takes them out. False if it could not. */
export async function writeTagInfo({ app, core, runs }: FeatureContext, info?: TagInfo): Promise<boolean> {
	const path = tagInfoPath(app);
	if (path === undefined) return false;
	const { changed, skipped } = await core.run(tagInfoJob(path, info));
	for (const { reason } of skipped) runs.notify(`Tagsmith cannot update TagFolder's ${path}. ${reason}`);
	if (changed.length > 0) await reloadTagInfo(app);
	return skipped.length === 0;
}

/** Keeps our aliases and labels in TagFolder's info note for as long as it is loaded. */
export class TagFolderBridge extends Component {
	/** What was last written, and where. */
	private last: { path: string; info: TagInfo } | undefined;
	private hasFailed = false;
	private readonly changedPaths = new Set<string>();

	constructor(private readonly context: FeatureContext) {
		super();
	}

	override onload(): void {
		const { app, core, runs } = this.context;
		const update = debounce(() => runs.attempt(() => this.update()), QUIET_MILLISECONDS, true);
		this.register(() => update.cancel());
		this.register(
			core.index.onChange((path) => {
				if (path === undefined) this.last = undefined;
				else this.changedPaths.add(path);
				update();
			}),
		);
		// No public event reports that TagFolder was enabled, but its view opens then, which changes the layout.
		this.registerEvent(app.workspace.on("layout-change", () => update()));
		update();
	}

	private async update(): Promise<void> {
		const { context, last } = this;
		const { index, hooks } = context.core;
		const edited = [...this.changedPaths].flatMap((path) => index.record(path)?.tags ?? []);
		const path = tagInfoPath(context.app);
		const isRepaired =
			this.hasFailed && !!path && this.changedPaths.has(path) && !index.record(path)?.invalidFrontmatter;
		this.changedPaths.clear();
		const names = hooks.currentTagNames();
		if (path === undefined || !names || !index.isComplete) {
			this.last = undefined;
			return;
		}
		// An edit matters only if it brings a spelling that has no entry yet.
		if (!isRepaired && last?.path === path && covers(last.info, tagInfoOf(index, names, edited))) return;
		const { writtenTags } = index;
		const spellings = writtenTags
			.list()
			.flatMap((tag) => writtenTags.spellings(tag.name).map(({ name }) => name));
		this.last = { path, info: tagInfoOf(index, names, spellings) };
		this.hasFailed = !(await writeTagInfo(context, this.last.info));
	}
}
