import { lineStart } from "../../base/text";
import { addToList } from "../../base/values";
import { foldCase } from "../../base/words";
import { scanNote } from "../../syntax/markdown/scan";

export interface NoteText {
	path: string;
	text: string;
}

/** A heading with its own text, up to the next heading of any level. Level 0 is what precedes all headings. */
export interface Section extends NoteText {
	level: number;
	title: string;
	/** What follows the heading. */
	body: string;
	parent?: Section;
	/** Set when it comes from a shadow note. */
	change?: "changed" | "added";
	/** The section of the original that this one replaces. */
	replaces?: Section;
}

function sectionsOf({ path, text }: NoteText): Section[] {
	const note = scanNote(text);
	const headings = note.headings.filter(({ depth }) => depth === 0);
	const startOf = (position: number): number => {
		const heading = headings[position];
		return heading ? lineStart(text, heading.from) : text.length;
	};
	const opening = text.slice(note.bodyStart, startOf(0));
	const sections: Section[] = [{ path, text: opening, body: opening.trim(), level: 0, title: "" }];
	for (const [position, { level, content, to }] of headings.entries()) {
		let parent = sections.at(-1);
		while (parent && parent.level >= level) parent = parent.parent;
		const end = startOf(position + 1);
		sections.push({
			path,
			level,
			parent,
			text: text.slice(startOf(position), end),
			body: text.slice(to, end).replaceAll("\r", "").trim(),
			title: foldCase(text.slice(content.from, content.to)).replace(/\s+/g, " "),
		});
	}
	return sections;
}

/** The keys under which a heading is looked up: first below its parent, then anywhere. */
function keysOf({ title, parent }: Section): string[] {
	return [`${parent?.title}\n${title}`, title];
}

/** Pairs each of the shadow note's headings with one of the original's. Repeated headings pair in order. */
function pairHeadings(original: readonly Section[], shadow: readonly Section[]): Map<Section, Section> {
	const waiting = new Map<string, Section[]>();
	for (const section of original.filter(({ level }) => level > 0).reverse()) {
		for (const key of keysOf(section)) addToList(waiting, key, section);
	}
	const pairs = new Map<Section, Section>();
	const taken = new Set<Section>();
	for (const section of shadow.slice(1)) {
		for (const key of keysOf(section)) {
			let match = waiting.get(key)?.pop();
			while (match && taken.has(match)) match = waiting.get(key)?.pop();
			if (!match) continue;
			taken.add(match);
			pairs.set(section, match);
			break;
		}
	}
	return pairs;
}

function overlaid(original: readonly Section[], shadow: readonly Section[]): Section[] {
	const pairs = pairHeadings(original, shadow);
	const changed = new Map<Section, Section>();
	/** New sections, by the section whose subsections they follow. The others go last. */
	const added = new Map<Section | undefined, Section[]>();
	const result: Section[] = [];
	for (const [position, section] of shadow.entries()) {
		const match = pairs.get(section);
		if (section.level === 0) {
			if (section.body !== "") result.push({ ...section, change: "added" });
		} else if (match) {
			// A heading with only subheadings below it just says where those belong.
			const isOnlyParent = section.body === "" && shadow[position + 1]?.parent === section;
			if (isOnlyParent || section.body === match.body) continue;
			const replaces = match.change ? match.replaces : match;
			changed.set(match, {
				...section,
				level: match.level,
				parent: match.parent,
				change: replaces ? "changed" : "added",
				replaces,
			});
		} else {
			let { parent } = section;
			while (parent && !pairs.has(parent)) parent = parent.parent;
			const originalParent = parent && pairs.get(parent);
			const fresh: Section = { ...section, change: "added" };
			addToList(added, originalParent, fresh);
		}
	}
	const open: Section[] = [];
	const closeDownTo = (level: number): void => {
		while ((open.at(-1)?.level ?? -1) >= level)
			for (const fresh of added.get(open.pop()) ?? []) result.push(fresh);
	};
	for (const section of original) {
		closeDownTo(section.level);
		open.push(section);
		result.push(changed.get(section) ?? section);
	}
	closeDownTo(0);
	return result.concat(added.get(undefined) ?? []);
}

/** The original's body with the sections that its shadow notes override or add. Later notes win. */
export function overlay(original: NoteText, shadows: readonly NoteText[]): Section[] {
	const parts: Section[] = [];
	for (const section of shadows.map(sectionsOf).reduce(overlaid, sectionsOf(original))) {
		const last = parts.at(-1);
		// Adjacent unchanged sections are rendered together, so that their footnotes keep working.
		if (last && !last.change && !section.change) last.text += section.text;
		else if (section.text.trim() !== "") parts.push({ ...section });
	}
	return parts;
}
