import type { Command } from "../command";
import { actions, apply, run } from "./actions";
import { add, convert, remove, rename, set } from "./aliases";
import { check } from "./check";
import { get } from "./fields";
import { format } from "./format";
import { finish, history, redo, undo } from "./history";
import { query } from "./query";
import { tags } from "./tags";
import { usages } from "./usages";

export const COMMANDS: readonly Command[] = [
	tags,
	rename,
	add,
	remove,
	convert,
	check,
	usages,
	get,
	set,
	query,
	format,
	actions,
	run,
	apply,
	history,
	undo,
	redo,
	finish,
];
