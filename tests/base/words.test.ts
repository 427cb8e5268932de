import { expect, it } from "vitest";
import { foldCase, normalized } from "../../src/base/words";
import { sortKey } from "../../src/domain/query/order";
import { nameKey } from "../../src/features/shadows/shadow-links";
import { fileKey } from "../../src/vault/index/link-targets";
import { VaultIndex } from "../../src/vault/index/vault-index";

it("encodes accents in one way", () => {
	expect(normalized("e\u0301")).toBe("\u00E9");
	expect(normalized("\u00E9", "NFD")).toBe("e\u0301");
	expect(foldCase("CAFE\u0301")).toBe("caf\u00E9");
});

it("does not sort an endless run of accents, in a name, a link or a value", () => {
	// Out of their canonical order, so that sorting would show.
	const text = `a${"\u05AE\u05B0".repeat(100)}`;
	expect(text.normalize()).not.toBe(text);
	expect([normalized(text), foldCase(text), nameKey(text), sortKey(text)]).toEqual(Array(4).fill(text));
	expect(fileKey(new VaultIndex(), text, "")).toBe(`?${text}`);
});
