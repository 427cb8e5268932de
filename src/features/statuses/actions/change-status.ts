import { InputError } from "../../../base/errors";
import { counted } from "../../../base/words";
import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { optional } from "../../../domain/actions/param";
import { choiceParam, pathsParam, textParam } from "../../../domain/actions/param-types";
import { expandPaths } from "../../../vault/index/scope";
import { statusFacts, statusJob, statusSetOf } from "../changes";
import { NO_STATUS } from "../statuses";

const NONE = "unknown";
const CHANGES = { set: "Set as the only status", add: "Add", remove: "Remove" };

export const changeStatuses = defineAction({
	id: "statuses.change",
	title: "Change the status of notes",
	params: {
		paths: pathsParam(),
		status: textParam({ label: "Status", description: `The status, or “${NONE}” to clear it` }),
		change: optional(
			choiceParam({ label: "Action", description: "What to do with the status" }, CHANGES),
			"set",
		),
	},
	args: ["paths", "status"],
	kinds: EVERY_KIND,
	changes: statusFacts,
	job(core, { paths, status, change }) {
		const notes = expandPaths(core.index, paths);
		if (status === NONE && change !== "set")
			throw new InputError(`“${NONE}” clears every status, so it cannot be added or removed.`);
		if (status === NONE) return statusJob(core, notes, "set");
		const set = statusSetOf(core);
		if (change !== "remove" && !set.isDefined(status))
			throw new InputError(
				`There is no status “${status}”. There are: ${set.all.map(({ id }) => id).join(", ")}.`,
			);
		return statusJob(core, notes, change, set.of(status));
	},
	offers: [
		{
			in: "palette",
			id: "change-status-in-folder",
			name: "Change the status in a folder",
			asks: [{ pick: "folder", withRoot: true }],
		},
		{
			in: "file-menu",
			title: "Change status",
			icon: "list-checks",
			section: "action",
			// A single note has a list of statuses instead.
			select: (_, files) => files.filter(({ isFolder }) => isFolder || files.length > 1),
		},
	],
	dialog: {
		title: ({ core, place }) =>
			`Change the status of ${counted(expandPaths(core.index, place?.paths ?? []).length, "note")}`,
		button: "Change",
		inputs({ core }) {
			const set = statusSetOf(core);
			return {
				status: {
					choices: [...set.all.map((each) => [each.id, set.label(each)] as const), [NONE, NO_STATUS]],
				},
				change: { isShown: ({ status }) => status !== NONE },
			};
		},
	},
});
