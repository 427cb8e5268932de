import { pathsOf, type Options, type PathLike } from "../../vault/api-options";
import type { Report } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { addTagJob, removeTagJob } from "./jobs";

export interface TagOperationsApi {
	/** Deletes the tag from texts and properties, with its child tags unless `children` is false. */
	remove(tag: string, options?: Options & { children?: boolean }): Promise<Report>;
	/** Adds the tag to the `tags` property of these notes, and of the notes in these folders. */
	add(tag: string, paths: PathLike | readonly PathLike[], options?: Options): Promise<Report>;
}

export function tagOperationsApi(core: Core): TagOperationsApi {
	return {
		remove: (tag, options) =>
			core.run(
				() => removeTagJob(core, { tag, children: options?.children, paths: pathsOf(options?.paths) }),
				options,
			),
		add: (tag, paths, options) =>
			core.run(() => addTagJob(core, tag, pathsOf([paths].flat()) ?? [], pathsOf(options?.paths)), options),
	};
}
