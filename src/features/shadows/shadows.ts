import { InputError } from "../../base/errors";
import { isNotePath } from "../../base/paths";
import { disposeAll, type Disposer } from "../../base/registry";
import { compareText } from "../../base/words";
import { getField, indexedFields } from "../../syntax/fields";
import { editFrontmatter } from "../../syntax/frontmatter-edits";
import type { Job, Operation, Source } from "../../vault/changes/job";
import type { StandIn } from "../../vault/changes/write-hooks";
import type { Core, CoreFeature } from "../../vault/core";
import type { SettingsSection } from "../../vault/settings";
import { deadLinks, unlinkedShadows } from "./check";
import { withLentFields } from "./lend";
import { cleanFolder, readOnlyFolderOf } from "./read-only";
import { fullLink } from "./shadow-links";
import { ShadowMap } from "./shadow-map";

const DEFAULT_FOLDER = "Shadows";

export const shadowSettings: SettingsSection<{ folder: string }> = {
	key: "shadows",
	defaults: { folder: DEFAULT_FOLDER },
	mend: ({ folder }) => ({ folder: cleanFolder(folder) || DEFAULT_FOLDER }),
};

/** Notes that lend their tags and fields to the files that their `shadows` property links to. */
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
					const lent = map.shadowsOf(path).flatMap((shadow) => index.record(shadow)?.tags ?? []);
					return lent.length === 0 ? tags : [...new Set([...tags, ...lent])];
				},
				fields: (path, fields) =>
					this.of(path).reduce((known, shadow) => withLentFields(index, path, known, shadow), fields),
			}),
			hooks.standIns.add((path) =>
				isNotePath(path) && !readOnlyFolderOf(settings, path) ? undefined : this.standInFor(path),
			),
			hooks.fieldSetters.add((source, field, value) => void this.mentionLenders(source, field, value)),
			hooks.checks.add({
				id: "shadow-links",
				title: "Shadow notes whose target is missing",
				run: async () => [...deadLinks(index, map.all()), ...(await unlinkedShadows(core, map.all()))],
			}),
		);
	}

	/** A file's shadow notes. Each overrides those before it, and the one that takes its edits comes last. */
	of(target: string): string[] {
		const rank = (shadow: string): number => Number(this.takesEdits(shadow));
		return this.map.shadowsOf(target).sort((a, b) => rank(a) - rank(b) || compareText(a, b));
	}

	/** Makes a shadow note that takes the file's edits, unless it has one. */
	creation(target: string): { path: string; job: Job } {
		const standIn = this.standInFor(target);
		if (!standIn) throw new InputError(`${target}: No link can name this file. Rename it first.`);
		const { path, initialText } = standIn;
		const operation: Operation = ({ exists }) => (exists ? [] : [{ from: 0, to: 0, insert: initialText }]);
		const steps = [{ paths: [path], initialText: "", operation }];
		return { path, job: { title: `Create a shadow note for ${target}`, steps } };
	}

	/** An edit to a note that shadows several files would change them all. */
	private takesEdits(shadow: string): boolean {
		return this.map.all().get(shadow)?.links.length === 1 && !readOnlyFolderOf(this.core.settings, shadow);
	}

	private standInFor(target: string): StandIn | undefined {
		const { index } = this.core;
		const link = index.stat(target) && fullLink(index, target);
		const last = this.of(target).at(-1);
		const path = last && this.takesEdits(last) ? last : link && this.freePath(link.slice(2, -2));
		if (!path) return undefined;
		return { path, initialText: editFrontmatter("", (properties) => void (properties.shadows = link)) };
	}

	/** The target's folders are repeated, so that two targets never want one path. The suffix keeps `[[Target]]` unique. */
	private freePath(name: string): string {
		const { index, settings } = this.core;
		for (let number = 1; ; number++) {
			const path = `${settings.get(shadowSettings).folder}/${name} (shadow${number > 1 ? ` ${number}` : ""}).md`;
			// A link finds the file in any letter case, as some disks do.
			if (!index.stat(path) && !index.unreadable.has(path) && !index.resolveLink(`/${path}`, "")) return path;
		}
	}

	/** Says so when another note keeps a change of a field from showing. */
	private mentionLenders(source: Source, field: string, value: unknown): void {
		const { path, standsFor, note } = source;
		// A stand-in overrides the others, and the field's own operation reports a removal that finds nothing.
		if (
			standsFor &&
			(value !== undefined || getField(note.frontmatter, indexedFields(note), field) === undefined)
		)
			return;
		for (const shadow of this.of(standsFor ?? path)) {
			const record = this.core.index.record(shadow);
			if (shadow === path || !record || getField(record.properties, record.fields, field) === undefined)
				continue;
			if (value === undefined) source.leave(`The shadow note ${shadow} still lends “${field}”.`);
			else source.warn(`The shadow note ${shadow} overrides “${field}”.`);
		}
	}
}

export const shadowNotes: CoreFeature = { id: "shadows", install: (core) => new Shadows(core).install() };
