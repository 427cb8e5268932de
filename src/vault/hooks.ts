import type { Control } from "../base/pacing";
import { Registry } from "../base/registry";
import type { Edit } from "../base/text";
import type { FieldDefinition } from "../domain/fields/definition";
import type { ReferenceSource } from "../domain/references/source";
import type { FieldScope } from "../syntax/fields";
import type { Note } from "../syntax/markdown/note";
import type { Job, Source, Step } from "./changes/job";
import { WriteHooks } from "./changes/write-hooks";
import type { MovedFiles } from "./moves";

export interface TagRename {
	from: string;
	to: string;
	/** The files that the rename is confined to. Undefined for the whole vault. */
	paths: ReadonlySet<string> | undefined;
}

export interface FieldRename {
	field: string;
	/** Replaces the last segment of `field`. */
	newKey: string;
	paths: ReadonlySet<string> | undefined;
}

/** Other names and display texts of tags, all without `#` and spelled as the user has them. */
export interface TagNames {
	/** From an alias to the tag that it stands for. The children of an alias follow it. */
	aliases: ReadonlyMap<string, string>;
	/** From a tag to the text shown for it, such as `building-ideas` to `building ideas`. */
	labels: ReadonlyMap<string, string>;
}

export interface Finding {
	message: string;
	/** `line` counts from 1. */
	places: readonly { path: string; line?: number }[];
	fix?: { label: string; job: () => Job | Promise<Job> };
}

/** One part of the vault check. It runs on a complete index. */
export interface Check {
	id: string;
	title: string;
	run(control: Control): readonly Finding[] | Promise<readonly Finding[]>;
}

/** Something to do with a field, which the app offers in the field's menus. */
export interface FieldMenuItem {
	title(field: string): string;
	icon: string;
	run(field: string): unknown;
}

/** Where features meet without importing each other. Facts for the index go through `VaultIndex.derive`. */
export class Hooks extends WriteHooks {
	/** Gives the sources of references. It is asked anew for each search, so it may read another plugin's settings. */
	readonly referenceSources = new Registry<
		() => readonly ReferenceSource[] | Promise<readonly ReferenceSource[]>
	>();
	/** More steps for a tag rename, for what is not a reference, such as the tag's aliases in notes. */
	readonly tagRenames = new Registry<(rename: TagRename) => readonly Step[] | Promise<readonly Step[]>>();
	readonly fieldRenames = new Registry<(rename: FieldRename) => readonly Step[] | Promise<readonly Step[]>>();
	/** More steps for files that are moved, for what is not a path, such as the name of a class. */
	readonly fileMoves = new Registry<(moved: MovedFiles) => readonly Step[] | Promise<readonly Step[]>>();
	/**
	 * Sets a field that is not stored as one. Undefined leaves it to the usual way; an undefined value removes. `orInParts`
	 * says whether a block's field may stand in for one that the note lacks.
	 */
	readonly fieldSetters = new Registry<
		(source: Source, field: string, value: unknown, orInParts?: boolean) => readonly Edit[] | undefined
	>();
	/** The same for one part of a note, such as a task. */
	readonly partSetters = new Registry<
		(note: Note, scope: FieldScope, field: string, value: unknown) => readonly Edit[] | undefined
	>();
	/** Gives the fields that classes and presets define for a file. Of two with one name, the first counts. */
	readonly fieldDefinitions = new Registry<(path: string) => readonly FieldDefinition[]>();
	/** Undefined until they are loaded. When they change, `VaultIndex.onChange` is called without a path. */
	readonly tagNames = new Registry<() => TagNames | undefined>();
	/** Tells the notes whose layout a feature owns. Formatting leaves them alone. */
	readonly managedNotes = new Registry<(path: string) => "class" | "shadow" | undefined>();
	readonly fieldMenuItems = new Registry<FieldMenuItem>();
	readonly checks = new Registry<Check>();
	/** Gives the mistake, if any, in a file that a feature is working around. The command line prints it. */
	readonly problems = new Registry<() => string | undefined>();
	/** Finishes what a feature loads in the background. Awaited whenever the index is made ready. */
	readonly preparations = new Registry<() => Promise<void>>();

	currentTagNames(): TagNames | undefined {
		return this.tagNames.first((get) => get());
	}
}
