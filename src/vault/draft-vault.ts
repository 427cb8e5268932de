import { FileError, InputError } from "../base/errors";
import { fingerprintOf } from "../base/fingerprint";
import { outcome } from "../base/outcomes";
import { forEachPaced } from "../base/pacing";
import { isNotePath } from "../base/paths";
import { applyEdits, type Edit } from "../base/text";
import { composed } from "./changes/in-turn";
import type { LoadedFile, Operation, Plan, Step } from "./changes/job";
import { Core } from "./core";
import { VaultIndex } from "./index/vault-index";
import type { Platform } from "./platform";

/** All that the draft has done to one file. */
interface DraftFile {
	/** Its path in the real vault, and the fingerprint of its text there. A new file has none. */
	path: string;
	fingerprint: string | undefined;
	edits: readonly Edit[];
	/** Its path in the draft. Undefined once it is deleted. */
	place: string | undefined;
	modified: number | undefined;
	shadowOf: string | undefined;
}

function fingerprintIfAny(text: string | undefined): string | undefined {
	return text === undefined ? undefined : fingerprintOf(text);
}

function refuseWrite(): Promise<never> {
	return Promise.reject(new Error("A draft of the vault cannot be written."));
}

/**
 * The vault as it would be after some plans, with a core of its own on which more can be planned. It writes nothing,
 * and holds only the edits: a changed file's text is worked out from the real one whenever it is read.
 */
export class DraftVault {
	readonly core: Core;
	private readonly files: DraftFile[] = [];
	/** Null marks a path whose real file has been moved away or deleted in the draft. */
	private readonly byPlace = new Map<string, DraftFile | null>();

	private constructor(private readonly real: Core) {
		const { files, store } = real.platform;
		const read = (path: string): Promise<string | undefined> => this.read(path);
		const changes: Partial<Platform> = {
			files: {
				read,
				readBytes: (path) => files.readBytes(path),
				checkWritable: (path) => files.checkWritable(this.byPlace.get(path)?.path ?? path),
				replace: refuseWrite,
				move: refuseWrite,
				restore: refuseWrite,
			},
			store: {
				read: (path, strictly) =>
					real.settings.isStoredAt(path) && this.byPlace.has(real.settings.path)
						? read(real.settings.path)
						: store.read(path, strictly),
				list: (folder) => store.list(folder),
				write: refuseWrite,
				append: refuseWrite,
				removeFile: refuseWrite,
				removeFolder: refuseWrite,
			},
			refresh: () => Promise.resolve(),
			saveSettings: refuseWrite,
			writeSettings: refuseWrite,
		};
		// Inherited and not copied, because Node's platform loads Moment only when it is first asked for.
		const platform = Object.assign(Object.create(real.platform) as Platform, changes);
		this.core = new Core(platform, new VaultIndex());
	}

	/** The real core's index has to be complete and current. */
	static async of(real: Core): Promise<DraftVault> {
		const draft = new DraftVault(real);
		const { index, settings } = draft.core;
		await forEachPaced(real.platform, real.index.filePaths(), (path) => {
			const stat = real.index.stat(path);
			if (stat) index.set(path, stat, real.index.record(path));
		});
		for (const [path, cause] of real.index.unreadable) index.unreadable.set(path, cause);
		index.markComplete();
		await settings.load();
		return draft;
	}

	/** Takes in a plan that was made on this draft's core. */
	async apply(plan: Plan): Promise<void> {
		const { platform, planner, settings } = this.core;
		await forEachPaced(platform, plan.files, async (file, _, slice) =>
			this.record(await planner.load(file, slice)),
		);
		if (plan.files.some(({ path }) => path === settings.path)) await settings.load();
	}

	/** The steps that make the real vault what the draft is. A file that has been edited meanwhile is skipped whole. */
	steps(): Step[] {
		return this.files.map((file) => {
			const { path, place, modified, shadowOf } = file;
			const operation: Operation = (source) => {
				if (fingerprintIfAny(source.exists ? source.text : undefined) !== file.fingerprint)
					throw new InputError(outcome("edited-during-batch"));
				if (place === undefined) source.remove();
				else if (!source.exists) source.create();
				else if (place !== path) source.moveTo(place);
				if (modified !== undefined) source.setModified(modified);
				return file.edits;
			};
			return {
				paths: [file.fingerprint === undefined ? (place ?? path) : path],
				initialText: "",
				shadowOf,
				operation,
			};
		});
	}

	private record({ path, before, after, edits, movedTo, modified, shadowOf }: LoadedFile): void {
		const { index, platform } = this.core;
		let file = this.byPlace.get(path);
		if (file === null || (movedTo !== undefined && this.byPlace.get(movedTo) === null))
			throw new InputError(
				`${movedTo ?? path}: A batch cannot reuse a name that one of its steps has freed. Use two batches.`,
			);
		if (!file) {
			file = { path, fingerprint: fingerprintIfAny(before), edits: [], place: path, modified, shadowOf };
			this.files.push(file);
		}
		file.edits = composed(before ?? "", file.edits, edits);
		file.modified = modified ?? file.modified;
		const place = (file.place = after === undefined ? undefined : (movedTo ?? path));
		const now = platform.now().getTime();
		const stat = { ctime: index.stat(path)?.ctime ?? now, mtime: modified ?? now, size: after?.length ?? 0 };
		if (place !== path) {
			this.byPlace.set(path, null);
			index.delete(path);
		}
		if (place === undefined) return;
		this.byPlace.set(place, file);
		if (!place.startsWith(`${platform.configDir}/`))
			index.set(place, stat, isNotePath(place) ? after : undefined);
	}

	private async read(place: string): Promise<string | undefined> {
		const file = this.byPlace.get(place);
		if (file === undefined) return this.real.planner.read(place);
		if (file === null) return undefined;
		const text = file.fingerprint === undefined ? undefined : await this.real.planner.read(file.path);
		if (fingerprintIfAny(text) !== file.fingerprint) throw new FileError(outcome("edited-during-batch"));
		return applyEdits(text ?? "", file.edits);
	}
}
