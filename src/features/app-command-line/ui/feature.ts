import { requireApiVersion, type CliData, type CliFlags } from "obsidian";
import { InputError } from "../../../base/errors";
import { describeOutcome, type Outcome } from "../../../base/outcomes";
import { fieldsApi } from "../../../domain/fields/api";
import { parseTypedValue } from "../../../domain/fields/values";
import { renameTagJob } from "../../../domain/tags/rename";
import type { Feature } from "../../../obsidian/context/feature";
import type { Job, Report, RunOptions } from "../../../vault/changes/job";
import type { Core } from "../../../vault/core";

/** The calls of the API that other features provide. */
export interface Calls {
	tags: {
		add(tag: string, paths: string, options: RunOptions): Promise<Report>;
		remove(tag: string, options: RunOptions): Promise<Report>;
	};
	history: { list(): Promise<unknown> };
	query(spec: string): Promise<unknown>;
	format(paths: string | undefined, options: RunOptions): Promise<Report>;
}

interface Handler {
	description: string;
	/** As `name` for a value that must be given, `name?` for one that may be, and `name!` for a switch. */
	flags: Record<string, string>;
	run(given: CliData, options: RunOptions): Promise<unknown>;
}

const DRY_RUN = { "dry-run!": "Only show the diff" };
const FIELD = { path: "The note", field: "The field's name or path" };
const SETTLING = {
	"force!": "Give notes in conflict their earlier text",
	"keep!": "Leave notes in conflict as they are for good",
};

function settling({ force, keep }: CliData): { force: boolean; keep: boolean } {
	return { force: force === "true", keep: keep === "true" };
}

function handlers(core: Core, calls: () => Calls): Record<string, Handler> {
	const fields = fieldsApi(core);
	const shown = async (run: Promise<Report>, { dryRun }: RunOptions): Promise<unknown> => {
		const report = await run;
		return { ...report, diff: dryRun ? report.diff() : undefined };
	};
	const change = (
		description: string,
		flags: Handler["flags"],
		run: (...input: Parameters<Handler["run"]>) => Promise<Report>,
	): Handler => ({
		description,
		flags: { ...flags, ...DRY_RUN },
		run: (given, options) => shown(run(given, options), options),
	});
	return {
		rename: change(
			"Rename or merge a tag",
			{ from: "The tag", to: "Its new name", "yes!": "Allow a merge" },
			({ from = "", to = "", yes }, options) => {
				const approve = (merges: readonly Outcome[]): void => {
					if (merges.length > 0 && !options.dryRun && yes !== "true")
						throw new InputError(`${merges.map(describeOutcome).join(" ")} Add yes to merge.`);
				};
				const job = async (): Promise<Job> => {
					const made = await renameTagJob(core, { from, to });
					approve((await made.recheck?.()) ?? []);
					return made;
				};
				return core.run(job, { ...options, approve });
			},
		),
		add: change(
			"Add a tag to a note or folder",
			{ tag: "The tag", path: "The note or folder" },
			({ tag = "", path = "" }, options) => calls().tags.add(tag, path, options),
		),
		remove: change("Delete a tag with its children", { tag: "The tag" }, ({ tag = "" }, options) =>
			calls().tags.remove(tag, options),
		),
		get: {
			description: "Read a field",
			flags: FIELD,
			run: ({ path = "", field = "" }) => fields.get(path, field),
		},
		set: change(
			"Set a field",
			{ ...FIELD, value: "Its value" },
			({ path = "", field = "", value = "" }, options) =>
				fields.set(path, field, parseTypedValue(value), options),
		),
		query: {
			description: "Run a query",
			flags: { spec: "The query, as YAML" },
			run: ({ spec = "" }) => calls().query(spec),
		},
		format: change("Format notes", { "path?": "A note or folder" }, ({ path }, options) =>
			calls().format(path, options),
		),
		history: {
			description: "List the runs that can be undone",
			flags: {},
			run: () => calls().history.list(),
		},
		undo: change(
			"Undo a run",
			{ "id?": "The run; by default this device's newest", ...SETTLING },
			(given, options) => core.history.undo(given.id, { ...options, ...settling(given) }),
		),
		redo: change(
			"Take back an undo",
			{ "id?": "The undo; by default this device's newest", ...SETTLING },
			(given, options) => core.history.redo(given.id, { ...options, ...settling(given) }),
		),
	};
}

function cliFlags(flags: Handler["flags"]): CliFlags {
	return Object.fromEntries(
		Object.entries(flags).map(([marked, description]) => {
			const name = marked.replace(/[?!]$/, "");
			return [
				name,
				{ description, required: name === marked, ...(!marked.endsWith("!") && { value: `<${name}>` }) },
			];
		}),
	);
}

export function appCommandLineFeature(calls: () => Calls): Feature {
	return {
		id: "app-command-line",
		name: "Command line",
		description: "Offer Tagsmith's operations in Obsidian's own command line, from version 1.12.2 on.",
		load(context) {
			if (!context.isFirstTime("handlers")) return;
			for (const [name, handler] of Object.entries(handlers(context.core, calls))) {
				const answer = async (given: CliData): Promise<string> => {
					if (!context.isOn) throw new InputError("The command line is switched off in Tagsmith's settings.");
					const result = await handler.run(given, { dryRun: given["dry-run"] === "true" });
					return JSON.stringify(result ?? null, null, 2);
				};
				if (requireApiVersion("1.12.2")) {
					context.plugin.registerCliHandler(
						`tagsmith:${name}`,
						handler.description,
						cliFlags(handler.flags),
						answer,
					);
				}
			}
		},
	};
}
