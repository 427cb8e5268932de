import { isScalar } from "yaml";
import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Disposer } from "../../base/registry";
import { applyEdits, type Edit, type Span } from "../../base/text";
import { normalized } from "../../base/words";
import { titleField } from "../../domain/query/parts";
import { Reader } from "../../domain/query/reader";
import type { Query } from "../../domain/query/spec";
import { nodesAt, parseSpec, QUERY_LANGUAGE, queryBlocks } from "../../domain/query/spec-text";
import { canonicalKey, parseFieldPath } from "../../syntax/fields";
import { isNameStep } from "../../syntax/fields/path";
import { formatString } from "../../syntax/frontmatter-edits/scalar";
import { linkTarget } from "../../syntax/markdown/value-links";
import type { Source, Step } from "../../vault/changes/job";
import { type Core } from "../../vault/core";
import type { FieldRename } from "../../vault/hooks";
import { findNotes } from "../../vault/index/scope";

function keysOf(field: string): (Span & { key: string })[] {
	return parseFieldPath(field).filter(isNameStep);
}

/** Whether a field holds links, so that what follows it is a field of theirs. */
type HoldsLinks = (field: string) => boolean;

/**
 * Answering for one field can mean reading every note, so the `expected` fields are answered beforehand, in slices.
 */
async function holdsLinksTest(core: Core, expected: Iterable<string>): Promise<HoldsLinks> {
	const reader = new Reader(core.index);
	const holdsLink = (path: string, field: string): boolean =>
		reader
			.itemsOf(reader.read({ path, flattened: [] }, field))
			.some(({ value }) => linkTarget(value) !== undefined);
	const known = new Map<string, boolean>();
	for (const field of expected)
		known.set(field, (await findNotes(core, (_, path) => holdsLink(path, field))).length > 0);
	return (field) => known.get(field) ?? core.index.notePaths().some((path) => holdsLink(path, field));
}

function renameOperation(
	{ field, newKey }: FieldRename,
	holdsLinks: HoldsLinks,
): (source: Pick<Source, "note" | "warn">) => Edit[] {
	const wanted = keysOf(field).map(({ key }) => normalized(key));

	const renamed = (used: string, { rows }: Query): string => {
		if (used === titleField(rows) || (rows === "tasks" && used === "status")) return used;
		const keys = keysOf(used);
		const edits = keys.flatMap((first, start): Edit[] => {
			const last = keys[start + wanted.length - 1];
			const isName = wanted.every((name, at) =>
				[name, at === 0 && canonicalKey(name)].includes(normalized(keys[start + at]?.key ?? ".")),
			);
			if (!last || !isName || (first.key === "file" && keys[start + 1])) return [];
			const before = used.slice(0, first.from - 1);
			return start === 0 || /(^|\.)(parent|children|file\.\w*links?)$/.test(before) || holdsLinks(before)
				? [{ from: last.from, to: last.to, insert: newKey }]
				: [];
		});
		return applyEdits(used, edits);
	};

	return (source) =>
		queryBlocks(source.note).flatMap((block) => {
			try {
				const { query, root } = parseSpec(block.text);
				return query.uses.flatMap(({ field: used, at, isKey }): Edit[] => {
					const name = renamed(used, query);
					const { key, value, inFlow } = nodesAt(root, at);
					const node = isKey ? key : value;
					if (name === used || !isScalar(node) || !node.range) return [];
					const sign = node.value === `-${used}` ? "-" : "";
					const insert = formatString(sign + name, { style: node.type, flow: inFlow, key: isKey });
					return [{ ...block.spanInNote(node.range[0], node.range[1]), insert }];
				});
			} catch (error) {
				if (!(error instanceof InputError)) throw error;
				if (block.text.includes(field))
					source.warn(outcome("invalid-table-left-alone", { cause: error.message }));
				return [];
			}
		});
}

async function renameSteps(core: Core, rename: FieldRename): Promise<Step[]> {
	const paths = await findNotes(
		core,
		({ code }, path) => code.includes(QUERY_LANGUAGE) && (rename.paths?.has(path) ?? true),
	);
	// A trial run collects the fields that the real one will ask about.
	const asked = new Set<string>();
	const trial = renameOperation(rename, (field) => {
		asked.add(field);
		return true;
	});
	await core.readNotes(paths, (note) => void trial({ note, warn: () => undefined }));
	return [{ group: "Tables", paths, operation: renameOperation(rename, await holdsLinksTest(core, asked)) }];
}

/** Makes renaming a field also rename it in `tagsmith` blocks. */
export function followFieldRenames(core: Core): Disposer {
	return core.hooks.fieldRenames.add((rename) => renameSteps(core, rename));
}
