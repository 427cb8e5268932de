import { isWithinFolder, movedPath } from "../base/paths";

/** A file or a folder that gets another path. */
export interface Move {
	from: string;
	to: string;
}

/** Moves that are about to be made, or that have just been made. */
export interface MovedFiles {
	/** Each leads from a path before all the moves to the path after them. Of those that fit a path, the first counts. */
	moves: readonly Move[];
	/** Every file of the vault, with its path before and after. For most files the two are the same. */
	files: readonly Move[];
}

/** A path that was typed in any way, after the first of these moves that fits it. Undefined if none does. */
export function afterMoves(typed: string, moves: readonly Move[]): string | undefined {
	for (const { from, to } of moves) {
		const moved = movedPath(typed, from, to);
		if (moved !== undefined) return moved;
	}
	return undefined;
}

/** A path of the vault after the first of these moves that fits it. Letter case counts, as it does on some disks. */
export function pathAfter(path: string, moves: readonly Move[]): string {
	const move = moves.find(({ from }) => isWithinFolder(path, from));
	return move ? move.to + path.slice(move.from.length) : path;
}

/** The moves that lead back, with those of the deepest paths first. */
export function reversed(moves: readonly Move[]): Move[] {
	return deepestFirst(moves.map(({ from, to }) => ({ from: to, to: from })));
}

function deepestFirst(moves: Move[]): Move[] {
	return moves.sort((a, b) => b.from.length - a.from.length);
}

/**
 * Adds a later move to a list of moves that are made all at once. The app reports a folder's move once more for each
 * file in it, and such a move adds nothing.
 */
export function withMove(moves: readonly Move[], move: Move): Move[] {
	const origin = pathAfter(move.from, reversed(moves));
	const all = moves.map(({ from, to }) => ({ from, to: pathAfter(to, [move]) }));
	if (!all.some(({ from }) => from === origin)) all.push({ from: origin, to: move.to });
	const isImplied = ({ from, to }: Move): boolean =>
		pathAfter(
			from,
			all.filter((other) => other.from.length < from.length),
		) === to;
	return deepestFirst(all).filter((each) => !isImplied(each));
}
