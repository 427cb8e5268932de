import { causeOf, InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { cleanPath, noteNameOf, vaultPath } from "../../base/paths";
import { isList, isRecord } from "../../base/values";
import { adding, EDITED_FACTS } from "../../syntax/facts/allowance";
import { aliasesOfProperties } from "../../syntax/frontmatter/tags";
import { editFrontmatter, frontmatterEdits, type Properties } from "../../syntax/frontmatter-edits";
import { tagKey } from "../../syntax/tag-name";
import type { Job } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { SettingsSection } from "../../vault/settings";
import { FOLDER_FOR_NEW_NOTES, NOTE } from "../../vault/settings-specs";
import { findFolder, findTypedFile } from "../../vault/typed-paths";

export interface TagPageSettings {
	/** Empty for the app's own place for new notes. */
	folder: string;
	template: string;
	listUnusedTags: boolean;
}

export const TAG_PAGE_SETTINGS: SettingsSection<TagPageSettings> = {
	key: "tagPages",
	defaults: { folder: "", template: "", listUnusedTags: true },
	specs: { folder: FOLDER_FOR_NEW_NOTES, template: NOTE },
};

/** The folder that the settings choose for new pages, in the vault's own spelling. Undefined if they choose none. */
export function pageFolder({ platform, settings }: Core): string | undefined {
	const { folder } = settings.get(TAG_PAGE_SETTINGS);
	return folder.trim() === "" ? undefined : (findFolder(platform, folder) ?? vaultPath(cleanPath(folder)));
}

const PLACEHOLDER = /{{\s*(?:(tag|title)|(date|time)(?::([^{}\n]*))?)\s*}}/gi;
/** Matches the plain words that replace `{{tag}}` and `{{title}}` while the YAML is parsed. */
const NAME_MARKER = /tagsmith_(tag|title)_placeholder/g;

function addAlias(properties: Properties, tag: string): void {
	// Obsidian no longer reads the singular key, so a new alias never goes there.
	const key = Object.keys(properties).find((each) => each.toLowerCase() === "aliases") ?? "aliases";
	const value = properties[key] ?? [];
	if (isRecord(value)) throw new InputError(outcome("alias-into-map", { key }));
	const present = aliasesOfProperties({ aliases: value });
	if (present.some((alias) => tagKey(alias) === tagKey(`#${tag}`))) return;
	const items = isList(value) ? value : typeof value === "string" ? present : [value];
	properties[key] = [...items, `#${tag}`];
}

function fillValues(container: Record<string, unknown>, fill: (text: string) => string): void {
	for (const [key, value] of Object.entries(container)) {
		if (typeof value === "string") container[key] = fill(value);
		else if (isRecord(value) || isList(value)) fillValues(value as Record<string, unknown>, fill);
	}
}

/** Fills a template's placeholders and adds the alias. Names pass through the YAML writer, so `true` stays text. */
export function pageText(
	template: string,
	names: { tag: string; title: string },
	formatNow: (format: string) => string,
): string {
	const marked = template.replace(PLACEHOLDER, (_, name?: string, clock?: string, format?: string) =>
		name
			? `tagsmith_${name.toLowerCase()}_placeholder`
			: formatNow(format?.trim() || (clock?.toLowerCase() === "date" ? "YYYY-MM-DD" : "HH:mm")),
	);
	const fill = (text: string): string => text.replace(NAME_MARKER, (_, name: "tag" | "title") => names[name]);
	return fill(
		editFrontmatter(marked, (properties) => {
			fillValues(properties, fill);
			addAlias(properties, names.tag);
		}),
	);
}

async function filledTemplate(
	{ index, platform, settings }: Core,
	tag: string,
	title: string,
): Promise<string> {
	const { template } = settings.get(TAG_PAGE_SETTINGS);
	try {
		const path = template && findTypedFile(index, template);
		const text = path && (await platform.files.read(path));
		if (text === undefined)
			throw new InputError("There is no such note. Choose another in Tagsmith's settings.");
		return pageText(text, { tag, title }, (format) => platform.moment(platform.now()).format(format));
	} catch (error) {
		throw new InputError(`The template ${template} cannot be used. ${causeOf(error)}`);
	}
}

export async function newPageJob(core: Core, tag: string, path: string): Promise<Job> {
	const insert = await filledTemplate(core, tag, noteNameOf(path));
	return {
		title: `Create the page of #${tag}`,
		steps: [
			{
				paths: [path],
				initialText: "",
				// The page starts as a copy of the template, whatever that holds.
				changes: adding(EDITED_FACTS),
				operation({ exists }) {
					if (exists) throw new InputError(outcome("note-exists"));
					return [{ from: 0, to: 0, insert }];
				},
			},
		],
	};
}

export function adoptPageJob(tag: string, path: string): Job {
	return {
		title: `Make ${noteNameOf(path)} the page of #${tag}`,
		steps: [
			{
				paths: [path],
				operation: ({ text }) => frontmatterEdits(text, (properties) => addAlias(properties, tag)),
			},
		],
	};
}
