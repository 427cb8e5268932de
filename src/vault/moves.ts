import { folderOf, isWithinFolder, movedPath } from "../base/paths";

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

/** A path of the vault after one move. Letter case counts, as it does on some disks. */
export function pathAfter(path: string, { from, to }: Move): string {
	return isWithinFolder(path, from) ? to + path.slice(from.length) : path;
}

/** A path of the vault after moves that are made at once, given as a map. The move of its nearest ancestor counts. */
export function relocated(path: string, moves: ReadonlyMap<string, string>): string {
	for (let from = path; from !== ""; from = folderOf(from)) {
		const to = moves.get(from);
		if (to !== undefined) return pathAfter(path, { from, to });
	}
	return path;
}

/** Turns moves that were made one after another into moves that are made at once, with the deepest paths first. */
export function atOneGo(sequence: readonly Move[]): Move[] {
	const origins = new Map<string, string>();
	for (const move of sequence) {
		const moved: [string, string][] = [[move.to, relocated(move.from, origins)]];
		for (const [place, origin] of origins) {
			if (!isWithinFolder(place, move.from)) continue;
			origins.delete(place);
			moved.push([pathAfter(place, move), origin]);
		}
		for (const [place, origin] of moved) origins.set(place, origin);
	}
	const targets = new Map([...origins].map(([to, from]) => [from, to]));
	// A file that only went along with its folder, or that came back, needs no move of its own.
	const isNeeded = ({ from, to }: Move): boolean =>
		to !== relocated(folderOf(from), targets) + from.slice(folderOf(from).length);
	return [...targets]
		.map(([from, to]) => ({ from, to }))
		.filter(isNeeded)
		.sort((a, b) => b.from.length - a.from.length);
}
