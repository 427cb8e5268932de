import type { Command } from "../command";
import { check } from "./check";
import { convert } from "./convert";
import { get, set } from "./fields";
import { format } from "./format";
import { finish, history, redo, undo } from "./history";
import { query } from "./query";
import { add, remove } from "./tag-operations";
import { rename, tags } from "./tags";

export const COMMANDS: readonly Command[] = [
	tags,
	rename,
	add,
	remove,
	convert,
	check,
	get,
	set,
	query,
	format,
	history,
	undo,
	redo,
	finish,
];
