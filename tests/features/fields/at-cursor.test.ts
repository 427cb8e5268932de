import { expect, it } from "vitest";
import { inlineFieldAtEnd, propertyAtEnd } from "../../../src/features/fields/at-cursor";
import { locateItem } from "../../../src/features/fields/list-items";
import { scanNote } from "../../../src/syntax/markdown/scan";

const summary = (found, choice) => found && [found.field, found.typed, found.write(choice)];

it.each([
	["k:", "a", ["k", "", " a"]],
	["x: 1\nk: ca", "[[A]]", ["k", "ca", '"[[A]]"']],
	["k: well-kn", "2", ["k", "well-kn", "2"]],
	["k: a, b", "a, bc", ["k", "a, b", "a, bc"]],
	["k: [a, b", "b, c", ["k[1]", "b", '"b, c"']],
	["k: [a,", "b", ["k[1]", "", " b"]],
	["k:\n  - a\n  - ", "b", ["k[1]", "", "b"]],
	["k:\n  - role: 'o", "o'clock", ["k[0].role", "o", "o''clock"]],
	["k: 1\n---\nk: a", "a", undefined],
	["k: 1\n# k: a", "a", undefined],
	["ke", "a", undefined],
])("finds the property at the end of %j", (yaml, choice, expected) => {
	expect(summary(propertyAtEnd(`---\n${yaml}`), choice)).toEqual(expected);
});

it.each([
	["k::", ["k", "", " a"]],
	["> **k**:: b, c", ["k", "c", "a"]],
	["\t- [ ] task [x:: 1] (k:: b", ["k", "b", "a"]],
	["text [k:: b", ["k", "b", "a"]],
	["[k:: b] c", undefined],
	["k: b", undefined],
])("finds the inline field at the end of %j", (line, expected) => {
	expect(summary(inlineFieldAtEnd(line), "a")).toEqual(expected);
});

it("quotes a choice with a comma only as an item of an inline list", () => {
	const at = inlineFieldAtEnd("k:: a");
	expect([at?.write("a, b"), at?.write("a, b", true)]).toEqual(["a, b", '"a, b"']);
});

it("finds a list item that has moved, and refuses one that it cannot be sure of", () => {
	const shown = { line: 0, text: "oats [n:: 1] [m:: 1]", field: "n", value: 1 };
	expect(locateItem(scanNote("- rye [n:: 1]\n- [ ] oats [n:: 1] [m:: 2] ^a"), shown)).toEqual({
		itemLine: 1,
	});
	expect(() => locateItem(scanNote("- oats [n:: 2]"), shown)).toThrow("has changed");
	expect(() => locateItem(scanNote("\n- oats [n:: 1]\n- oats [n:: 1]"), shown)).toThrow("has changed");
});
