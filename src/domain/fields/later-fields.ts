import { type Control, filterPaced } from "../../base/pacing";
import { readField } from "../../syntax/fields";
import { laterNotes } from "../../syntax/markdown/later-blocks";
import { scanNote } from "../../syntax/markdown/scan";
import type { Core } from "../../vault/core";

/** The templates that have a field in a further block of properties. The index knows only a template's first block. */
export async function templatesWithLaterField(
	{ index, platform }: Pick<Core, "index" | "platform">,
	among: readonly string[],
	field: string,
	control: Control = {},
): Promise<string[]> {
	const isTemplate = (path: string): boolean => index.record(path)?.kind === "template";
	const found: string[] = [];
	for (const path of await filterPaced(platform, among, isTemplate, control)) {
		// The planner reports a file that cannot be read, if the change concerns it.
		const text = await platform.files.read(path).catch(() => undefined);
		const blocks = laterNotes(scanNote(text ?? ""));
		if (blocks.some(({ note }) => readField(note.frontmatter ?? {}, field) !== undefined)) found.push(path);
	}
	return found;
}
