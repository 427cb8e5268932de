import { cleanPath, isNotePath, movedPath, pathKey } from "../../base/paths";
import { foldCase } from "../../base/words";
import type { VaultIndex } from "../../vault/index/vault-index";
import type { Move } from "../../vault/moves";
import type { PathReference } from "./reference";
import { type Change, searchedText } from "./subject";

function withoutExtension(path: string): string {
	return isNotePath(path) ? path.slice(0, -".md".length) : path;
}

/** A link that leaves out folders keeps leaving them out, as long as it then leads to the moved file. */
function movedLink(index: VaultIndex, name: string, { from, to }: Move): string | undefined {
	const [old, target] = isNotePath(name) ? [from, to] : [withoutExtension(from), withoutExtension(to)];
	if (!`/${pathKey(old)}`.endsWith(`/${pathKey(name)}`) || index.resolveLink(name, "")) return undefined;
	const short = target.split("/").slice(-cleanPath(name).split("/").length).join("/");
	return index.resolveLink(short, "") === to ? short : target;
}

function movedName(
	index: VaultIndex,
	{ name, form }: Pick<PathReference, "name" | "form">,
	move: Move,
): string | undefined {
	const { from, to } = move;
	const isFile = index.stat(to) !== undefined;
	if (isFile && form === "link") return movedLink(index, name, move);
	if (isFile && form === "folder") return undefined;
	// A note may have the name of a folder beside it.
	const isWhole = pathKey(name) === pathKey(from);
	if (!isFile) return isWhole && form && form !== "folder" ? undefined : movedPath(name, from, to);
	if (isWhole) return to;
	if (!isNotePath(from) || pathKey(name) !== pathKey(withoutExtension(from))) return undefined;
	const inFolder = `${pathKey(name)}/`;
	const meansFolder = !form && index.filePaths().some((path) => pathKey(path).startsWith(inFolder));
	return meansFolder ? undefined : withoutExtension(to);
}

/** Moves that the index already shows. Of those that fit a path, the first counts. */
export function moveChange(index: VaultIndex, moves: readonly Move[]): Change {
	const newName = (reference: Pick<PathReference, "name" | "form">): string | undefined => {
		for (const move of moves) {
			const name = movedName(index, reference, move);
			if (name !== undefined) return name;
		}
		return undefined;
	};
	return {
		title: moves.length === 1 ? `“${moves[0]?.from}”` : "a moved file",
		words: [],
		judge(reference) {
			if (reference.kind === "path") return newName(reference) === undefined ? undefined : "certain";
			if (reference.kind !== "possible" || !reference.of.includes("path")) return undefined;
			// A test for a part of a path is named when it stops finding a file.
			const finds = (path: string): boolean => foldCase(path).includes(foldCase(searchedText(reference)));
			return moves.some(({ from, to }) => finds(from) && !finds(to)) ? reference.reason : undefined;
		},
		newName: (reference) => (reference.kind === "path" ? newName(reference) : undefined),
		newNameOf: (name) => newName({ name }),
	};
}
