import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { cleanPath, isNotePath } from "../../base/paths";
import { disposeAll, type Disposer } from "../../base/registry";
import { compareText } from "../../base/words";
import { fixedNameSteps } from "../../domain/references/fixed-names";
import { getField, indexedFields } from "../../syntax/fields";
import { editFrontmatter } from "../../syntax/frontmatter-edits";
import type { Job, Operation, Source } from "../../vault/changes/job";
import type { ShadowNote } from "../../vault/changes/write-hooks";
import type { Core } from "../../vault/core";
import type { SettingsSection } from "../../vault/settings";
import { FOLDER_FOR_NEW_NOTES } from "../../vault/settings-specs";
import { findFolder } from "../../vault/typed-paths";
import { deadLinks, unlinkedShadows } from "./check";
import { withShadowFields } from "./merge-fields";
import { readOnlyFolderOf } from "./read-only";
import { fullLink, isShadowsKey } from "./shadow-links";
import { ShadowMap } from "./shadow-map";

const DEFAULT_FOLDER = "Shadows";

export const shadowSettings: SettingsSection<{ folder: string }> = {
	key: "shadows",
	defaults: { folder: DEFAULT_FOLDER },
	specs: { folder: FOLDER_FOR_NEW_NOTES },
	mend: ({ folder }) => ({ folder: cleanPath(folder) || DEFAULT_FOLDER }),
};

/** Shadow notes add their tags and fields to the files that their `shadows` property links to. */
export class Shadows {
	private readonly map: ShadowMap;

	constructor(private readonly core: Core) {
		this.map = new ShadowMap(core.index);
	}

	install(): Disposer {
		const { map, core } = this;
		const { index, hooks, settings } = core;
		return disposeAll(
			index.onChange((path) => path === undefined || map.noteChange(path)),
			index.derive({
				stage: 10,
				isIdle: () => map.all().size === 0,
				affected: (path) => map.affectedBy(path),
				tags: (path, tags) => {
					const shadowTags = map.shadowsOf(path).flatMap((shadow) => index.record(shadow)?.tags ?? []);
					return shadowTags.length === 0 ? tags : [...new Set([...tags, ...shadowTags])];
				},
				fields: (path, fields, read) =>
					this.of(path).reduce((known, shadow) => withShadowFields(index, path, known, shadow, read), fields),
			}),
			hooks.shadowFinders.add((path) =>
				isNotePath(path) && !readOnlyFolderOf(settings, path) ? undefined : this.writableShadowOf(path),
			),
			hooks.managedNotes.add((path) => (map.all().has(path) ? "shadow" : undefined)),
			hooks.fieldRenames.add(({ field, newKey, paths }) =>
				isShadowsKey(field) && !isShadowsKey(newKey)
					? fixedNameSteps({ feature: "Tagsmith", name: `“${field}”` }, [...map.all().keys()], paths)
					: [],
			),
			hooks.fieldSetters.add((source, field, value) => void this.reportOverrides(source, field, value)),
			hooks.checks.add({
				id: "shadow-links",
				title: "Shadow notes whose target is missing",
				run: async () => [...deadLinks(index, map.all()), ...(await unlinkedShadows(core, map.all()))],
			}),
		);
	}

	/** A file's shadow notes. Each overrides those before it, and the one that receives the file's edits comes last. */
	of(target: string): string[] {
		const rank = (shadow: string): number => Number(this.receivesEdits(shadow));
		return this.map.shadowsOf(target).sort((a, b) => rank(a) - rank(b) || compareText(a, b));
	}

	/** The job that creates a shadow note to receive the file's edits. It changes nothing if the file has such a note. */
	creation(target: string): { path: string; job: Job } {
		const shadow = this.writableShadowOf(target);
		if (!shadow) throw new InputError(`${target}: No link can name this file. Rename it first.`);
		const { path, initialText } = shadow;
		const operation: Operation = ({ exists }) => (exists ? [] : [{ from: 0, to: 0, insert: initialText }]);
		const steps = [{ paths: [path], initialText: "", operation }];
		return { path, job: { title: `Create a shadow note for ${target}`, steps } };
	}

	/**
	 * Only a writable shadow note with a single target receives edits, since an edit would otherwise change all its
	 * targets.
	 */
	private receivesEdits(shadow: string): boolean {
		return this.map.all().get(shadow)?.links.length === 1 && !readOnlyFolderOf(this.core.settings, shadow);
	}

	private writableShadowOf(target: string): ShadowNote | undefined {
		const { index } = this.core;
		const link = index.stat(target) && fullLink(index, target);
		const last = this.of(target).at(-1);
		const path = last && this.receivesEdits(last) ? last : link && this.freePath(link.slice(2, -2));
		if (!path) return undefined;
		return { path, initialText: editFrontmatter("", (properties) => void (properties.shadows = link)) };
	}

	/** The target's folders are repeated, so that two targets never want one path. The suffix keeps `[[Target]]` unique. */
	private freePath(name: string): string {
		const { index, platform, settings } = this.core;
		const { folder: typed } = settings.get(shadowSettings);
		const folder = findFolder(platform, typed) ?? typed;
		for (let number = 1; ; number++) {
			const path = `${folder}/${name} (shadow${number > 1 ? ` ${number}` : ""}).md`;
			// A link finds the file in any letter case, as some disks do.
			if (!index.stat(path) && !index.unreadable.has(path) && !index.resolveLink(`/${path}`, "")) return path;
		}
	}

	/** Reports each shadow note that would hide the change of a field. */
	private reportOverrides(source: Source, field: string, value: unknown): void {
		const { path, shadowOf, note } = source;
		// The shadow note that receives the edit overrides the others. If it lacks the field that is to be removed, the
		// field's own operation reports that.
		if (
			shadowOf &&
			(value !== undefined || getField(note.frontmatter, indexedFields(note), field) === undefined)
		)
			return;
		for (const shadow of this.of(shadowOf ?? path)) {
			const record = this.core.index.record(shadow);
			if (shadow === path || !record || getField(record.properties, record.fields, field) === undefined)
				continue;
			if (value === undefined) source.leave(outcome("shadow-has-field", { shadow, field }));
			else source.warn(outcome("shadow-overrides-field", { shadow, field }));
		}
	}
}
