import { expect, it } from "vitest";
import { addContextJob, Glossary, meaningsFor } from "../../../src/features/glossary/glossary";
import { openCore } from "../../../src/node/platform/open-core";
import { makeVault, readFiles } from "../../support/folders";

const FILES = {
	"BM.md":
		'---\ntags: abbreviation\ncontexts:\n  - term: "[[Base map]]"\n    fileContexts: ["[[Atlas]]"] # maps\n  - term: Bench mark\n    fileContexts:\n      - "[[Survey]]"\n  - term: Best man\n    fileContexts: "[[Toast]]"\n---\n',
	"RD 2.md": "---\ntags: acronym, work\nacronym: R&D\ndefinition: Research\n---\n",
	"Base map.md": "summary:: Under the layers",
	"Maps/Atlas.md": "",
	"Maps/Field/Survey.md": "",
	"Maps/Field/Day one.md": "",
	"Maps/Field/Day two.md": "See [[Atlas]].",
	"Toast.md": "",
	"Loose.md": "",
};

async function open() {
	const folder = makeVault(FILES);
	const core = await openCore(folder);
	return { folder, core, glossary: new Glossary(core) };
}

it("picks the meaning of the nearest context", async () => {
	const { core, glossary } = await open();
	const meanings = await glossary.meaningsAt("the (BMs) here", 6);
	const termsFor = (path) =>
		meaningsFor(core.index, meanings, path)
			.map(({ term }) => term)
			.join();
	expect(meanings[0]).toMatchObject({ abbreviation: "BM", term: "Base map", summary: "Under the layers" });
	expect(["Toast.md", "Maps/Field/Day one.md", "Maps/Field/Day two.md", "Loose.md"].map(termsFor)).toEqual([
		"Best man",
		"Bench mark",
		"Base map",
		"Base map,Bench mark,Best man",
	]);
	expect(await glossary.meaningsAt("SUBMIT bm", 3)).toEqual([]);
	expect(await glossary.usedIn("Our R&D, and the BM's use.")).toEqual(["R&D", "BM"]);
});

it("adds a context to both forms of note, once", async () => {
	const { folder, core, glossary } = await open();
	await core.run(addContextJob(core, [...(await glossary.all()).values()].flat(), "Maps/Field/Survey.md"));
	expect(readFiles(folder)).toEqual({
		...FILES,
		"BM.md": FILES["BM.md"]
			.replace('"[[Atlas]]"', '$&, "[[Survey]]"')
			.replace(' "[[Toast]]"', '\n      - "[[Toast]]"\n      - "[[Survey]]"'),
		"RD 2.md": FILES["RD 2.md"].replace("Research\n", '$&fileContexts:\n  - "[[Survey]]"\n'),
	});
});
