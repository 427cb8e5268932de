import { FileError, InputError } from "../../base/errors";
import { meaningOf } from "../../base/spelling";
import { itemsOf } from "../../base/values";
import { currentField } from "../../domain/fields/current-field";
import { definitionsFor, valueFromText } from "../../domain/fields/definition";
import { type FieldEdit, fieldJob } from "../../domain/fields/jobs";
import { definitionOf } from "../../domain/fields/resolve-definition";
import { listedLimit, valueProblem } from "../../domain/fields/validate";
import { fieldValue } from "../../domain/fields/values";
import { type FieldPlace, readField } from "../../syntax/fields";
import type { PathLike } from "../../vault/api-options";
import type { Job } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";
import { type DefinedField, definedFields, insertMissingJob } from "./missing";
import { FIELD_SETTINGS } from "./settings";
import { allDefinitions, ID_SEPARATOR } from "./stored-fields";

export interface FieldInfo {
	id: string | undefined;
	name: string;
	type: string;
	value: unknown;
	indexedPath: string;
	sourceType: "fileClass" | "settings";
	fileClassName: string | undefined;
	isValid: boolean;
	options: unknown;
	ignoredInMenu: boolean;
}

/** Names its field by an indexed path or, as older scripts do, by `id` or `name`. */
export interface PostedValue {
	indexedPath?: string;
	id?: string;
	name?: string;
	payload: { value: unknown; addToCurrentValues?: boolean };
}

/** A new field goes in front of `line`, counted from 0, or without one in the frontmatter. */
type Place = [line?: number, asList?: boolean, asBlockquote?: boolean];

/** The calls of Metadata Menu's API that draw nothing. */
export interface ValuesApi {
	getValues(file: PathLike, field: string): Promise<unknown[]>;
	getValues(app: unknown, file: PathLike, field: string): Promise<unknown[]>;
	replaceValues(file: PathLike, field: string, input: unknown): Promise<void>;
	replaceValues(app: unknown, file: PathLike, field: string, input: unknown): Promise<void>;
	getValuesForIndexedPath(file: PathLike, indexedPath: string): Promise<unknown>;
	postValues(file: PathLike, values: readonly PostedValue[], ...place: Place): Promise<void>;
	postNamedFieldsValues: ValuesApi["postValues"];
	insertMissingFields(file: PathLike, ...rest: [...Place, className?: string]): Promise<void>;
	fileFields(file: PathLike): Promise<Record<string, FieldInfo>>;
	namedFileFields: ValuesApi["fileFields"];
}

function withoutApp(args: unknown[]): [PathLike, string, unknown] {
	const [first] = args;
	const isApp = typeof first === "object" && first !== null && "workspace" in first;
	return args.slice(isApp ? 1 : 0) as [PathLike, string, unknown];
}

function placeAt(...[line, asList, asBlockquote]: Place): FieldPlace | undefined {
	const marks = (asBlockquote ? "> " : "") + (asList ? "- " : "");
	return typeof line === "number" && line >= 0 ? { line, marks } : undefined;
}

/** These calls return no report, so `warn` hears of what one would hold, such as a value that breaks its class. */
export function valuesApi(core: Core, warn?: (warning: string) => void): ValuesApi {
	const { index } = core;
	const locate = async (file: PathLike): Promise<string> => {
		await core.ready({}, []);
		return locateFile(core, file);
	};
	const run = async (job: Job): Promise<void> => {
		const { skipped, warnings } = await core.run(job);
		for (const warning of warnings) warn?.(warning);
		const [skip] = skipped;
		if (skip) throw new FileError(`${skip.path}: ${skip.reason}`);
	};
	const fieldAt = (path: string, indexedPath: string): string => {
		const names = new Map(allDefinitions(definitionsFor(core, path)).map(({ id, name }) => [id, name]));
		const { classKey } = core.settings.get(FIELD_SETTINGS);
		names.set(`fileclass-field-${classKey}`, classKey);
		return indexedPath
			.split(ID_SEPARATOR)
			.map((part) => part.replace(/^[^[]+/, (id) => names.get(id) ?? id))
			.join(".");
	};
	const postValues: ValuesApi["postValues"] = async (file, values, ...where) => {
		const path = await locate(file);
		const edits = values.map(({ indexedPath, id, name, payload }): FieldEdit => {
			if (!payload) throw new InputError("Give each value as { indexedPath, payload: { value } }.");
			const byId = indexedPath ?? id;
			const field = byId === undefined ? (name ?? "") : fieldAt(path, byId);
			const old = field.startsWith("^")
				? fieldValue(index, path, field)
				: readField(index.fieldsOf(path), field);
			const given = payload.value;
			const value =
				typeof given === "string" ? valueFromText(definitionOf(core, path, field, old), given, old) : given;
			const place = old !== undefined || byId?.includes(ID_SEPARATOR) ? undefined : placeAt(...where);
			return {
				field,
				change:
					payload.addToCurrentValues && old !== undefined
						? { kind: "append", value }
						: { kind: "set", value, place },
			};
		});
		await run(fieldJob(core, [path], ...edits));
	};
	const fieldsBy =
		(keyOf: (found: DefinedField) => string): ValuesApi["fileFields"] =>
		async (file) => {
			const path = await locate(file);
			const found = definedFields(definitionsFor(core, path), index.fieldsOf(path));
			const entries = found.flatMap((each): [string, FieldInfo][] => {
				const { definition, value, idPath } = each;
				const { id, name, type, options, className } = definition;
				const info: FieldInfo = {
					...{ id, name, type, value, options },
					indexedPath: idPath,
					sourceType: className ? "fileClass" : "settings",
					fileClassName: className,
					isValid: !valueProblem(core.platform.moment, definition, value, listedLimit(definition)),
					ignoredInMenu: core.settings.get(FIELD_SETTINGS).hiddenFields.includes(name),
				};
				return value === undefined ? [] : [[keyOf(each), meaningOf(info) as FieldInfo]];
			});
			return Object.fromEntries(entries);
		};
	return {
		async getValues(...args: unknown[]) {
			const [file, field] = withoutApp(args);
			return itemsOf(await currentField(core, file, field));
		},
		replaceValues(...args: unknown[]) {
			const [file, name, value] = withoutApp(args);
			return postValues(file, [{ name, payload: { value } }]);
		},
		getValuesForIndexedPath: async (file, indexedPath) =>
			currentField(core, file, fieldAt(await locate(file), indexedPath)),
		postValues,
		postNamedFieldsValues: postValues,
		async insertMissingFields(file, line, asList, asBlockquote, only) {
			const path = await locate(file);
			const all = definitionsFor(core, path);
			const ofClasses = all.filter(({ className }) => className && (!only || className === only));
			// Only stored definitions have ids.
			const definitions = ofClasses.length > 0 || only ? ofClasses : all.filter(({ id }) => id);
			await run(insertMissingJob(core, [path], () => definitions, placeAt(line, asList, asBlockquote)));
		},
		fileFields: fieldsBy(({ idPath }) => idPath),
		namedFileFields: fieldsBy(({ field, idPath }) =>
			idPath.includes(ID_SEPARATOR) ? field.replaceAll(".", ID_SEPARATOR) : field,
		),
	};
}
