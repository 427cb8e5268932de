import { describe, expect, test } from "vitest";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { referenceTags } from "../../host/markdown/reference-tags";
import { hasCorpora, readCorpus, unpackVault, VAULTS } from "../../support/corpora";
import { readNotes } from "../../support/folders";

const spanOf = ({ position }) => [position.start.offset, position.end.offset];

describe.skipIf(!hasCorpora)("what was recorded from the app", () => {
	test("the tags of all snippets", () => {
		const snippets = readCorpus("recorded-tags.json");
		const misses = snippets.filter(({ markdown, tags }) => {
			const found = new Set(scanNote(markdown).bodyTags.map(({ name }) => `#${name}`));
			return [...found].sort().join() !== [...tags].sort().join();
		});
		expect(snippets).toHaveLength(381);
		expect(misses).toEqual([]);
	});

	test.each<{ id; markdown; cache }>(readCorpus("recorded-caches.json"))(
		"the cache of $id",
		({ markdown, cache }) => {
			const note = scanNote(markdown);
			const { tags = [], headings = [], sections = [], listItems = [], links = [], embeds = [] } = cache;
			const slice = ({ from, to }) => markdown.slice(from, to);
			const linksOf = (embed) =>
				note.links
					.filter((link) => link.embed === embed && !slice(link.target).includes("://"))
					.map((link) => [decodeURI(slice(link.target)), link.from, link.to]);

			expect(note.bodyTags.map(({ name, from, to }) => [`#${name}`, from, to])).toEqual(
				tags.map((tag) => [tag.tag, ...spanOf(tag)]),
			);
			expect(note.headings.map(({ content, level, from, to }) => [slice(content), level, from, to])).toEqual(
				headings.map((heading) => [heading.heading, heading.level, ...spanOf(heading)]),
			);
			expect(note.sections.map(({ kind, from, to }) => [kind, from, to])).toEqual(
				sections.filter(({ type }) => type !== "yaml").map((section) => [section.type, ...spanOf(section)]),
			);
			expect(linksOf(false)).toEqual(links.map((link) => [link.link, ...spanOf(link)]));
			expect(linksOf(true)).toEqual(embeds.map((link) => [link.link, ...spanOf(link)]));
			expect(note.blockIds.map(({ id }) => id)).toEqual(Object.keys(cache.blocks ?? {}));
			// The cache's items take in some of the white space around them.
			expect(
				note.listItems.map((item) => [
					item.line,
					item.task,
					slice(item).trim(),
					note.listItems[item.parent ?? -1]?.line,
				]),
			).toEqual(
				listItems.map((item) => [
					item.position.start.line,
					item.task,
					markdown.slice(...spanOf(item)).trim(),
					item.parent < 0 ? undefined : item.parent,
				]),
			);
		},
	);
});

describe.skipIf(!hasCorpora)("remark-parse 8", () => {
	test.each(VAULTS)("finds the same tags in every note of %s", (vault) => {
		const notes = readNotes(unpackVault(vault));
		expect(notes.length).toBeGreaterThan(0);
		for (const [path, text] of notes) {
			const found = scanNote(text).bodyTags.map(({ name, from, to }) => ({ tag: `#${name}`, from, to }));
			expect(found, path).toEqual(referenceTags(text));
		}
	});
});
