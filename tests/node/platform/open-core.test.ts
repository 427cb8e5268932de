import { afterEach, expect, it, vi } from "vitest";
import { createApi } from "../../../src/api";
import { DiskFeed } from "../../../src/node/platform/disk-feed";
import { openCore } from "../../../src/node/platform/open-core";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

afterEach(() => vi.restoreAllMocks());

it.each([["rename", "fern", "moss"], ["undo"], ["check"]])("lists the vault once for %s", async (...argv) => {
	const folder = makeVault({ "a.md": "#fern #a" });
	await tagsmith(folder, ["rename", "a", "b"]);
	vi.spyOn(performance, "now").mockReturnValue(0);
	const listing = vi.spyOn(DiskFeed.prototype, "refreshAll");
	await tagsmith(folder, argv);
	expect(listing).toHaveBeenCalledOnce();
});

it.each([
	["another run", (folder) => tagsmith(folder, ["rename", "ivy", "fern", "--yes"])],
	[
		"a wait",
		(folder) => {
			writeFiles(folder, { "b.md": "#fern" });
			vi.spyOn(performance, "now").mockReturnValue(performance.now() + 2000);
		},
	],
])("lists it again after %s", async (_name, comeBetween) => {
	const folder = makeVault({ "a.md": "#fern", "b.md": "#ivy" });
	const core = await openCore(folder, {}, true);
	await comeBetween(folder);
	await createApi(core).tags.rename("fern", "moss");
	expect(readFiles(folder)).toEqual({ "a.md": "#moss", "b.md": "#moss" });
});
