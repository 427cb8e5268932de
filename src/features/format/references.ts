import { addField, addTags, addValues, entriesOf, fieldNamed } from "../../domain/references/data-names";
import { asIs } from "../../domain/references/reference";
import { type SettingsFile, settingsSource } from "../../domain/references/settings-source";
import { type Found, readOrList, type ReferenceSource } from "../../domain/references/source";
import { childOf, type DataNode, textOf, yamlTree } from "../../syntax/data-tree";
import { holderOf } from "../../syntax/frontmatter/tags";
import type { Passage } from "../../syntax/passage";
import type { Core } from "../../vault/core";
import { findRule } from "./choose-rules";
import { formatSettings } from "./settings";

function findInProperties(found: Found, yaml: Passage): void {
	const visit = ({ children }: DataNode, above: readonly string[]): void => {
		for (const child of children) {
			const { key, kind } = child;
			const keys = key ? [...above, key.text] : above;
			if (key)
				found.add({ kind: "field", name: fieldNamed(...keys), passage: key, role: "setting", rewrite: asIs });
			if (keys.length === 1 && key && holderOf(key.text) === "tags") addTags(found, child, "setting");
			else if (key && kind !== "map") addValues(found, child, fieldNamed(...keys));
			visit(child, keys);
		}
	};
	readOrList(yaml, found, "invalid-yaml", () => visit(yamlTree(yaml), []));
}

/** `path` leads to the rule's entry in the file. */
function findInRule(file: SettingsFile, found: Found, entry: DataNode, path: readonly string[]): void {
	const isOn =
		entry.kind === "map" ? textOf(childOf(entry, "enabled")) !== "false" : textOf(entry) === "true";
	for (const [key, option] of Object.entries(findRule(entry.key?.text ?? "")?.options ?? {})) {
		const stored = childOf(entry, key);
		if (option.holds === "properties" && stored?.isString) findInProperties(found, stored.text);
		if (option.holds !== "field") continue;
		for (const { passage } of entriesOf(stored)) addField(found, passage);
		if (stored || !isOn) continue;
		// A rule that is on would go on writing its default key beside the renamed one.
		const place =
			entry.kind === "map" ? file.unstored([...path, key]) : file.unstored(path, (name) => ({ [key]: name }));
		found.add({ ...place, kind: "field", name: fieldNamed(String(option.default)) });
	}
}

/** The fields, values and tags that the options of formatting rules name. */
export function ruleOptionsSource(core: Core): ReferenceSource {
	return settingsSource(core, (file, found) => {
		const visit = (rules: DataNode | undefined, ...path: string[]): void => {
			for (const entry of rules?.children ?? [])
				findInRule(file, found, entry, [formatSettings.key, ...path, entry.key?.text ?? ""]);
		};
		visit(file.node(formatSettings, "rules"), "rules");
		for (const rules of file.node(formatSettings, "folderRules")?.children ?? [])
			visit(rules, "folderRules", rules.key?.text ?? "");
	});
}
