/** What is between the brackets, if the value is one wikilink and nothing else. */
export function linkTarget(value: unknown): string | undefined {
	return typeof value === "string" ? /^!?\[\[([^[\]\n]*)\]\]$/.exec(value)?.[1] : undefined;
}

/** Splits text at its wikilinks: the pieces at odd positions are what is between the brackets. */
export function splitAtLinks(text: string): string[] {
	return text.split(/!?\[\[([^[\]\n]+)\]\]/);
}

/** What a link shows: its alias, else its target without folders. */
export function linkLabel(target: string): string {
	const bar = target.indexOf("|");
	return bar >= 0 ? target.slice(bar + 1) : target.replace(/^[^#]*\/|^#/, "");
}
