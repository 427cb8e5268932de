import { expect, it } from "vitest";
import { tagInfoJob, tagInfoOf } from "../../../src/features/bridges/tag-info";
import { renamedTag } from "../../../src/syntax/tag-name";
import { planFile } from "../../../src/vault/changes/plan-file";
import { VaultIndex } from "../../../src/vault/index/vault-index";

const info = (redirect = {}, alt = {}) => ({
	redirect: new Map(Object.entries(redirect)),
	alt: new Map(Object.entries(alt)),
});
const synced = (text, wanted) =>
	planFile({ path: "i.md", steps: tagInfoJob("i.md", wanted).steps, initialText: "" }, text).after;

const USERS =
	"---\r\n# mine\r\njs: { redirect: java }\r\nts:\r\n  redirect: typescript\r\nbook:\r\n  mark: 📌 # pinned\r\ntitle: Pins\r\n---\r\nBody\r\n";

it("adds beside the user's entries, and takes out only its own", () => {
	const wanted = info(
		{ js: "javascript", ts: "typescript", title: "x", constructor: "c" },
		{ book: "Books" },
	);
	const text = synced(USERS, wanted);
	expect(text).toBe(
		USERS.replace("pinned\r\n", "pinned\r\n  alt: Books\r\n  tagsmith-alt: Books\r\n").replace(
			"Pins\r\n",
			"Pins\r\nconstructor:\r\n  redirect: c\r\n  tagsmith-redirect: c\r\n",
		),
	);
	expect(synced(text, wanted)).toBe(text);
	expect(synced(text, undefined)).toBe(USERS);
});

it("follows the config, until the user changes or deletes a value", () => {
	const text = synced(undefined, info({ js: "a" }));
	expect(synced(text, info({ js: "b" }))).toBe("---\njs:\n  redirect: b\n  tagsmith-redirect: b\n---\n");
	const changed = text.replace(" redirect: a", " redirect: mine");
	const deleted = text.replace("  redirect: a\n", "");
	for (const edited of [changed, deleted]) expect(synced(edited, info({ js: "b" }))).toBe(edited);
	expect(synced(changed, undefined)).toBe("---\njs:\n  redirect: mine\n---\n");
});

it("creates no note for nothing, and refuses invalid YAML", () => {
	expect(synced(undefined, info())).toBeUndefined();
	expect(() => synced("---\na: [\n---\n", info({ js: "a" }))).toThrow(/line/);
});

it("redirects each spelling and child in use, and labels last segments", () => {
	const index = new VaultIndex();
	index.derive({ stage: 5, meaning: (name) => renamedTag(name, "js", "code/javascript") ?? name });
	const names = {
		aliases: new Map([["js", "code/javascript"]]),
		labels: new Map([["my-work/big-ideas", "my work/big ideas"]]),
	};
	expect(tagInfoOf(index, names, ["JS", "js/dom", "other", "my-work/Big-Ideas/x"])).toEqual(
		info(
			{ js: "code/javascript", JS: "code/javascript", "js/dom": "code/javascript/dom" },
			{ "big-ideas": "big ideas", "Big-Ideas": "big ideas" },
		),
	);
});
