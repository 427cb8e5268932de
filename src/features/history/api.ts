import { type Options, pathsOf } from "../../vault/api-options";
import type { TakeBackOptions } from "../../vault/changes/history/take-back";
import type { Report } from "../../vault/changes/job";
import type { Core } from "../../vault/core";

export type UndoOptions = Options & Pick<TakeBackOptions, "force" | "keep">;

export interface RedoOptions extends UndoOptions {
	/** The undo to take back, or the run whose newest undo that is. */
	id?: string;
}

export interface HistoryApi {
	/** The runs that can be undone, newest first. */
	list(): Promise<{ id: string; title: string }[]>;
	/** This device's newest run by default. */
	undo(id?: string, options?: UndoOptions): Promise<Report>;
	/** Takes back this device's newest undo. */
	redo(options?: RedoOptions): Promise<Report>;
}

export function historyApi({ history }: Core): HistoryApi {
	return {
		list: async () => (await history.undoable()).items.map(({ run: { id, title } }) => ({ id, title })),
		undo: (id, options) => history.undo(id, { ...options, paths: pathsOf(options?.paths) }),
		redo: (options) => history.redo(options?.id, { ...options, paths: pathsOf(options?.paths) }),
	};
}
