import { FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isNotePath } from "../../base/paths";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import type { PathLike } from "../../vault/api-options";
import type { Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";
import type { FileTimes } from "../../vault/platform";

/** Edits one note's properties as an undoable run. Rejects with the callback's own error if it throws one. */
export async function processFrontMatter(
	core: Core,
	file: PathLike,
	change: (properties: Record<string, unknown>) => void,
	times?: FileTimes,
): Promise<void> {
	const path = await locateFile(core, file);
	if (!isNotePath(path)) return;
	let thrown: { error: unknown } | undefined;
	const operation: Operation = ({ text }) =>
		frontmatterEdits(text, (properties) => {
			try {
				change(properties);
			} catch (error) {
				thrown = { error };
				throw new FileError(outcome("callback-failed"));
			}
		});
	const job = {
		title: `Edit the properties of ${path}`,
		steps: [{ paths: [path], operation }],
		strict: true,
		times,
	};
	const [skip] = (await core.run(job)).skipped;
	if (thrown) throw thrown.error;
	if (skip) throw new FileError(`${skip.path}: ${skip.reason}`);
}
