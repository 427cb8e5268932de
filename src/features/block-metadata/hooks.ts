import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import { disposeAll, type Disposer } from "../../base/registry";
import type { Edit } from "../../base/text";
import { compareText } from "../../base/words";
import { getField, indexedFields } from "../../syntax/fields";
import { blockFieldsOf, blockFieldValue, blocksWith } from "../../syntax/fields/block-fields";
import { renameMetadataEdits, setMetadataEdits } from "../../syntax/fields/metadata-edits";
import { blockMetadata } from "../../syntax/markdown/block-metadata";
import { Lines } from "../../syntax/markdown/lines";
import type { Source } from "../../vault/changes/job";
import { type Core } from "../../vault/core";
import type { Finding } from "../../vault/hooks";
import { findNotes } from "../../vault/index/scope";

/** Takes `^id.field`, and with `orInParts` a bare field that a block has and the note itself has not. */
function setBlockField(
	{ note }: Source,
	given: string,
	value: unknown,
	orInParts = false,
): Edit[] | undefined {
	if (!orInParts && !given.startsWith("^")) return undefined;
	const all = blockMetadata(note).map((metadata) => ({ metadata, ...blockFieldsOf(metadata) }));
	const { blocks, field } = blocksWith(all, given);
	const [block, second] = blocks;
	if (!block && field === given) return undefined;
	if (getField(note.frontmatter, indexedFields(note), given) !== undefined) return undefined;
	if (!block) throw new InputError(outcome("no-such-block", { field: given }));
	if (second && (value !== undefined || field !== given))
		throw new InputError(outcome("several-blocks", { count: blocks.length, given, field }));
	return blocks.flatMap(({ metadata }) => setMetadataEdits(note, metadata, field, value));
}

async function findMalformed(core: Core, control: Control): Promise<Finding[]> {
	const findings: Finding[] = [];
	const paths = await findNotes(
		core,
		({ blockFields }) => blockFields?.some(({ values }) => Object.keys(values).length === 0),
		control,
	);
	await core.readNotes(
		paths,
		(note, path) => {
			const lines = new Lines(note.text);
			for (const { from, problem } of blockMetadata(note)) {
				if (problem)
					findings.push({
						message: `Block metadata is malformed, and stays plain text. ${problem}`,
						places: [{ path, line: lines.lineAt(from) + 1 }],
					});
			}
		},
		control,
	);
	return findings.sort((a, b) => compareText(a.places[0]?.path ?? "", b.places[0]?.path ?? ""));
}

export function addBlockHooks(core: Core): Disposer {
	return disposeAll(
		core.hooks.fieldSetters.add(setBlockField),
		core.hooks.fieldRenames.add(async ({ field, newKey, paths }) => [
			{
				group: "Block metadata",
				paths: await findNotes(
					core,
					({ blockFields }, path) =>
						blockFieldValue(blockFields, field) !== undefined && (paths?.has(path) ?? true),
				),
				operation: ({ note }) =>
					blockMetadata(note).flatMap((metadata) => renameMetadataEdits(metadata, field, newKey)),
			},
		]),
		core.hooks.checks.add({
			id: "block-metadata",
			title: "Malformed block metadata",
			run: (control) => findMalformed(core, control),
		}),
	);
}
