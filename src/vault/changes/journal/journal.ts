import { causeOf, FileError, messageOf } from "../../../base/errors";
import { forEachPaced } from "../../../base/pacing";
import { isRecord } from "../../../base/values";
import type { Platform } from "../../platform";
import {
	type EntryList,
	type JournalEntry,
	type PartKind,
	partNumbers,
	PartReader,
	PartWriter,
} from "./entries";
import { type Attempt, isUnfinished, readRun, type Run, type RunHeader, type RunStatus } from "./run";

export const JOURNAL_VERSION = 1;
const JOURNAL_FOLDER = "journal";
const RECOVERED_FOLDER = "recovered";
const LOG = "run.jsonl";
/** When the run began, and how many files it planned. */
const RUN_ID = /^(\d{13})-(\d+)$/;

export interface RunProblem {
	id: string;
	message: string;
}

export interface JournalContents {
	/** Newest first. */
	runs: Run[];
	/** Runs that cannot be read. */
	problems: RunProblem[];
	/** The ids of folders without a log: runs that never wrote a file, or that are still arriving by sync. */
	incomplete: string[];
}

function readLine(line: string): Record<string, unknown> | undefined {
	try {
		const value: unknown = JSON.parse(line);
		return isRecord(value) ? value : undefined;
	} catch {
		return undefined;
	}
}

/** Whether a run may have left a file half written. */
export function needsRecovery(run: Run): boolean {
	return isUnfinished(run) || run.suspect.length > 0;
}

/** The stored form of runs: a folder each, with a log and the files' earlier text in numbered parts. */
export class Journal {
	/** The runs that had ended well when they were last read. */
	private ended = new Map<string, Run>();

	constructor(private readonly platform: Platform) {}

	/**
	 * Reads every run. With `reuse`, one that had ended is not read again, so a conflict that another process has settled
	 * since goes unseen. That suits the upkeep around each small edit.
	 */
	async contents(reuse = false): Promise<JournalContents> {
		const contents: JournalContents = { runs: [], problems: [], incomplete: [] };
		const ids = await this.ids().catch((error: unknown) => {
			contents.problems.push({
				id: JOURNAL_FOLDER,
				message: `The journal cannot be read. ${causeOf(error)}`,
			});
			return [];
		});
		await forEachPaced(this.platform, ids, async (id, position) => {
			try {
				const run = (reuse && this.ended.get(id)) || (await this.read(id));
				if (run) contents.runs[position] = run;
				else contents.incomplete.push(id);
			} catch (error) {
				contents.problems.push({ id, message: messageOf(error) });
			}
		});
		contents.runs = contents.runs.filter(Boolean);
		this.ended = new Map(contents.runs.filter((run) => !needsRecovery(run)).map((run) => [run.id, run]));
		return contents;
	}

	/**
	 * Stores a run. `fill` adds its entries and then describes it. The log comes last, so a folder without one is a run
	 * that never wrote a file.
	 */
	async begin(plannedFiles: number, fill: (parts: PartWriter) => Promise<RunHeader>): Promise<Run> {
		const [newest] = await this.ids();
		// Ids keep their order even if the clock is set back.
		const stamp = Math.max(this.attempt().time, Number.parseInt(newest ?? "0") + 1);
		const id = `${String(stamp).padStart(13, "0")}-${plannedFiles}`;
		try {
			const parts = new PartWriter(this.platform, this.folderOf(id));
			const description = await fill(parts);
			await parts.flush();
			const header = { version: JOURNAL_VERSION, ...description, ...this.attempt(), parts: parts.parts };
			await this.platform.store.write(this.logOf(id), JSON.stringify(header));
			return readRun(id, plannedFiles, header, []);
		} catch (error) {
			await this.remove(id).catch(() => undefined);
			throw error;
		}
	}

	/** Describes writing that begins now. */
	attempt(): Attempt {
		return { time: this.platform.now().getTime(), inPlace: this.platform.files.writesInPlace === true };
	}

	/** Stores an entry in place of the one that its file has. Calls must not overlap. */
	async replaceEntry(id: string, entry: JournalEntry): Promise<void> {
		const last = (await partNumbers(this.platform, this.folderOf(id), "notes")).at(-1);
		const parts = new PartWriter(this.platform, this.folderOf(id), last);
		await parts.add(entry);
		await parts.flush();
	}

	/** Notes a change of a run's status, and gives the run as it then is. */
	async mark(run: Run, changes: Partial<RunStatus>): Promise<Run> {
		const marked = { ...run, ...changes };
		const { state, settled, suspect, kept, blocked, attempt } = marked;
		const line = JSON.stringify({ state, settled, suspect, kept, blocked, attempt });
		this.ended.delete(run.id);
		// The line break comes first, so that a line cut short never runs into this one.
		await this.platform.store.append(this.logOf(run.id), `\n${line}`);
		return marked;
	}

	entries(run: Run, kind: PartKind = "notes"): Promise<EntryList> {
		return new PartReader(this.platform, this.folderOf(run.id), kind).list(kind === "notes" ? run.parts : 0);
	}

	/** Stores a text where no pruning reaches it, and says where. */
	async keepCopy(text: string): Promise<string> {
		const { store } = this.platform;
		const taken = await store.list(RECOVERED_FOLDER);
		let number = 1;
		while (taken.includes(`${number}.md`)) number++;
		const path = `${RECOVERED_FOLDER}/${number}.md`;
		await store.write(path, text);
		return `${path} in the plugin's folder`;
	}

	/** The log goes first: what a crash leaves behind is then a run that never began. */
	async remove(id: string): Promise<void> {
		await this.platform.store.removeFile(this.logOf(id));
		await this.platform.store.removeFolder(this.folderOf(id));
	}

	folderOf(id: string): string {
		return `${JOURNAL_FOLDER}/${id}`;
	}

	/** Newest first. */
	private async ids(): Promise<string[]> {
		return (await this.platform.store.list(JOURNAL_FOLDER))
			.filter((name) => RUN_ID.test(name))
			.sort()
			.reverse();
	}

	/** Undefined if the run has no log. Throws if the log cannot be understood. */
	private async read(id: string): Promise<Run | undefined> {
		const log = await this.platform.store.read(this.logOf(id));
		if (log === undefined) return undefined;
		const [header, ...lines] = log.split("\n").map(readLine);
		if (Number(header?.version) > JOURNAL_VERSION)
			throw new FileError(`${this.logOf(id)} is from a newer version of Tagsmith. It is kept as it is.`);
		if (header?.version !== JOURNAL_VERSION || typeof header.title !== "string")
			throw new FileError(`${this.logOf(id)} is damaged. It is kept as it is.`);
		return readRun(id, Number(RUN_ID.exec(id)?.[2]), header, lines);
	}

	private logOf(id: string): string {
		return `${this.folderOf(id)}/${LOG}`;
	}
}
