import type { RunOptions } from "./changes/job";

/** A vault path. In Obsidian a `TFile` or `TFolder` will do. */
export type PathLike = string | { path: string };

/** What every call that changes notes accepts. */
export interface Options extends RunOptions {
	/** Confines the call to these notes and folders. */
	paths?: readonly PathLike[];
}

export function pathOf(given: PathLike): string {
	return typeof given === "string" ? given : given?.path;
}

export function pathsOf(given: PathLike | readonly PathLike[] | undefined): string[] | undefined {
	return given === undefined ? undefined : [given].flat().map(pathOf);
}
