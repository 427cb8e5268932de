import { expect, it } from "vitest";
import { openVault } from "../../src";
import { DiskFiles } from "../../src/node/platform/disk-files";
import { VaultIndex } from "../../src/vault/index/vault-index";
import { makeVault, readFiles } from "../support/folders";

/** Under Node, notes up to this size share their buffers. */
const SHARED_BYTES = 256 * 1024;

it.each(["a", "é", "語", "📕"])(
	"keeps every %s of long and short notes that follow each other",
	async (character) => {
		const sizes = [SHARED_BYTES / 3, SHARED_BYTES].flatMap((edge) =>
			[-9, -6, -5, -4, 0].flatMap((off) => [edge + off, 9]),
		);
		const notesWith = (tag) =>
			Object.fromEntries(
				sizes.map((size, number) => [
					`${100 + number}.md`,
					`${character.repeat(size / Buffer.byteLength(character))} #${tag}`,
				]),
			);
		const folder = makeVault(notesWith("old"));
		const differing = (tag) => {
			const found = readFiles(folder);
			return Object.entries(notesWith(tag)).flatMap(([path, text]) => (found[path] === text ? [] : path));
		};
		const api = await openVault(folder);
		await api.tags.rename("old", "newer");
		expect(differing("newer")).toEqual([]);
		await api.history.undo();
		expect(differing("old")).toEqual([]);
	},
);

it("leaves the bytes that it has handed out alone when it reads on", async () => {
	const files = new DiskFiles(makeVault({ "a.md": "first", "b.md": "second" }), new VaultIndex(), ".config");
	const found = [await files.readBytes("a.md"), await files.readBytes("b.md")];
	expect(found.map((bytes) => new TextDecoder().decode(bytes))).toEqual(["first", "second"]);
});
