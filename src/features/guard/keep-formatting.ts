import { applyEdits } from "../../base/text";
import { bodyStartOf, locateFrontmatter } from "../../syntax/frontmatter/locate";
import { parseYamlText, yamlValue } from "../../syntax/frontmatter/parse";
import { frontmatterEditsTo } from "../../syntax/frontmatter-edits";
import { type Data, type DataMap, fingerprint, toData } from "../../syntax/frontmatter-edits/data";

/**
 * The note `before` with the properties of `after`, which is the app's rewrite of it.
 * `redump` parses and dumps YAML as the app does. Throws if the rewrite is not just a change of properties.
 */
export function keepFormatting(before: string, after: string, redump: (yaml: string) => string): string {
	const old = partsOf(before);
	const rewritten = partsOf(after);
	// This also notices when the app sees the block elsewhere, and so has never read its properties.
	if (old.body !== rewritten.body) throw new Error("More than the properties has changed.");
	const wanted = withoutRoundTripChanges(read(rewritten.yaml), read(redump(old.yaml)), read(old.yaml));
	return applyEdits(before, frontmatterEditsTo(before, Object.fromEntries(wanted as DataMap)));
}

function partsOf(text: string): { yaml: string; body: string } {
	const block = locateFrontmatter(text);
	return {
		yaml: block ? text.slice(block.content.from, block.content.to) : "",
		body: text.slice(bodyStartOf(text, block)).replaceAll("\r\n", "\n").trimStart(),
	};
}

function read(yaml: string): Data {
	return toData(yamlValue(parseYamlText(yaml)) ?? {});
}

/**
 * The app's parse and dump alters some values that nobody changed: `!!timestamp 2022-01-25` gains a time.
 * `roundTripped` is what the app makes of `old`, so a value that equals it was not edited and gets its old form back.
 */
function withoutRoundTripChanges(wanted: Data, roundTripped: Data | undefined, old: Data | undefined): Data {
	if (roundTripped === undefined || old === undefined || fingerprint(roundTripped) === fingerprint(old))
		return wanted;
	if (fingerprint(wanted) === fingerprint(roundTripped)) return old;
	const [wantedParts, roundTrippedParts, oldParts] = [wanted, roundTripped, old].map(partsByKey);
	if (!wantedParts || !roundTrippedParts || !oldParts) return wanted;
	// A value that is no longer under its key may have moved to another.
	const moved = new Map<string, Data | undefined>();
	for (const [key, value] of roundTrippedParts) {
		const now = wantedParts.get(key);
		if (now === undefined || fingerprint(now) !== fingerprint(value))
			moved.set(fingerprint(value), oldParts.get(key));
	}
	const parts = [...wantedParts].map(([key, value]): [string, Data] => [
		key,
		moved.get(fingerprint(value)) ??
			withoutRoundTripChanges(value, roundTrippedParts.get(key), oldParts.get(key)),
	]);
	return Array.isArray(wanted) ? parts.map(([, value]) => value) : new Map(parts);
}

function partsByKey(data: Data): DataMap | undefined {
	if (Array.isArray(data)) return new Map(Object.entries(data));
	return data instanceof Map ? data : undefined;
}
